#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/json/json_writer.hpp"
#include "io/json/result_fields.hpp"

namespace depotwise {
namespace io {
namespace {

/// Records that hold other records take a line for each field.
template <typename Type>
constexpr bool holds_records =
    Is<Type, Plan> || Is<Type, Evaluation> || Is<Type, Recommendation> || Is<Type, ExampleDay>;

struct ResultWriter {
    JsonWriter json;

    void operator()(std::string_view name, const auto& member, Need need = {}) {
        if constexpr (requires { member.empty(); }) {
            if (need == Need::unless_empty && member.empty()) return;
        } else if constexpr (requires { member.has_value(); }) {
            if (need == Need::unless_empty && !member) return;
        }
        json.key(name);
        put(member);
    }
    /// Only a run that asked for a recommendation mentions one.
    void operator()(std::string_view name, const std::optional<Recommendation>& advice) {
        if (advice) (*this)(name, *advice);
    }

    template <typename Value>
    void put(const Value& value) {
        if constexpr (Record<Value>) {
            json.begin_object(layout(holds_records<Value>));
            each_field(value, *this);
            json.end();
        } else {
            json.value(value);
        }
    }
    template <typename Value>
    void put(const std::optional<Value>& maybe) {
        maybe ? put(*maybe) : json.null();
    }
    template <typename Value>
    void put(const std::vector<Value>& list) {
        json.begin_list(layout(Record<Value>));
        for (const Value& value : list) put(value);
        json.end();
    }
    void put(const std::map<std::string, std::vector<double>>& orders) {
        json.begin_object(JsonWriter::Layout::one_line);
        for (const auto& [customer, loads] : orders) (*this)(customer, loads);
        json.end();
    }

    static JsonWriter::Layout layout(bool line_each) {
        return line_each ? JsonWriter::Layout::line_each : JsonWriter::Layout::one_line;
    }
};

}  // namespace
}  // namespace io

std::string to_json(const Result& result) {
    io::ResultWriter writer;
    writer.json.begin_object(io::JsonWriter::Layout::line_each);
    writer.json.field("version", io::result_version);
    io::each_field(result, writer);
    writer.json.end();
    return writer.json.finish();
}

void write(const Result& result, const std::filesystem::path& path) {
    io::write_file(path, to_json(result));
}

}  // namespace depotwise
