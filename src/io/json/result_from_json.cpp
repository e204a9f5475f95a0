#include <fmt/format.h>

#include <limits>

#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/json/json_fields.hpp"
#include "io/json/result_fields.hpp"
#include "io/text.hpp"

namespace depotwise {
namespace io {
namespace {

/// Unknown fields are passed over, because later releases and other programs may add their own.
struct ResultReader {
    JsonFields fields;

    template <Record Type>
    void read(Type& record) {
        FieldNames known;
        each_field(record, known);
        fields.refuse_misspellings_of(known.names);
        each_field(record, *this);
        if constexpr (Is<Type, OpenDepot>) {
            if (fields.find("vehicles") == nullptr) record.vehicles = sum_of(record.fleet);
        }
    }

    int sum_of(const std::map<std::string, int>& fleet) const {
        std::int64_t sum = 0;
        for (const auto& [type, vehicles] : fleet) sum += vehicles;
        if (sum > std::numeric_limits<int>::max())
            fields.refuse(fields.require("fleet"), "the fleet is too large; give fewer vehicles");
        return static_cast<int>(sum);
    }

    void operator()(std::string_view name, auto& member, Need need = Need::optional) const {
        // A depot's fleet says how many vehicles it has.
        if (name == "vehicles" && fields.find("fleet") != nullptr) need = Need::optional;
        const Json* value = need == Need::required ? &fields.require(name) : fields.find(name);
        if (value != nullptr) take(*value, name, member);
    }

    template <typename Value>
    void take(const Json& value, std::string_view name, Value& target) const {
        if constexpr (Record<Value>) {
            const std::string& within = fields.subject();
            ResultReader{{value, fmt::format("{}{}{}", within, within.empty() ? "" : ".", name)}}
                .read(target);
        } else {
            fields.convert(value, name, target);
        }
    }
    template <typename Value>
    void take(const Json& value, std::string_view name, std::optional<Value>& target) const {
        take(value, name, target.emplace());
    }
    void take(const Json& value, std::string_view name, std::map<std::string, int>& counts) const {
        const JsonFields named(value, fmt::format("{}.{}", fields.subject(), name));
        for (const std::string& key : value.parts->keys) named.read(key, counts[key]);
    }
    void take(const Json& value, std::string_view name,
              std::map<std::string, std::vector<double>>& orders) const {
        const ResultReader named{{value, fmt::format("{}.{}", fields.subject(), name)}};
        for (const std::string& key : value.parts->keys) named(key, orders[key]);
    }
    template <typename Value>
    void take(const Json&, std::string_view name, std::vector<Value>& list) const {
        for (const Json& item : fields.list(name)) {
            const std::string place = fmt::format("{}[{}]", name, list.size());
            take(item, place, list.emplace_back());
        }
    }
};

}  // namespace

Result result_from_json(const Json& document) {
    ResultReader reader{{document, ""}};
    const JsonFields& fields = reader.fields;
    fields.require_version(result_version);
    if (fields.find("customers") != nullptr) {
        fields.refuse(document, "this is an instance; give a result or a design here");
    }
    Result result;
    if (fields.find("plans") == nullptr && fields.find("depots") != nullptr) {
        reader("depots", result.plans.emplace_back().depots);
    } else {
        if (fields.find("plans") == nullptr)
            fields.refuse_misspellings_of(words("plans", "depots"));
        reader.read(result);
    }
    return result;
}

}  // namespace io

Result read_result(const std::filesystem::path& path) {
    std::string bytes = io::read_file(path);
    return io::naming_file(
        path, [&] { return io::result_from_json(io::parse_json(io::text_of(std::move(bytes)))); });
}

}  // namespace depotwise
