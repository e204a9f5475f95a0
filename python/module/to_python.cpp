#include <algorithm>
#include <cmath>

#include "documents.hpp"
#include "io/json/result_fields.hpp"
#include "io/names.hpp"
#include "model/fleet.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::python {
namespace {

/// As Python would read it from our files: a whole number is an int, and infinity is None.
nb::object number_object(double number) {
    if (!std::isfinite(number)) return nb::none();
    if (number == std::floor(number) && std::abs(number) < 0x1p53)
        return nb::int_(static_cast<std::int64_t>(number));
    return nb::float_(number);
}

struct DocumentWriter {
    nb::dict fields;

    void operator()(std::string_view name, const auto& member, io::Need = {}) const {
        fields[text_of(name)] = object_of(member);
    }

    template <typename Value>
    static nb::object object_of(const Value& value) {
        if constexpr (io::Record<Value>) {
            const DocumentWriter writer;
            io::each_field(value, writer);
            return writer.fields;
        } else if constexpr (std::is_enum_v<Value>) {
            return text_of(io::name_of(value));
        } else if constexpr (std::is_integral_v<Value>) {
            return nb::cast(value);
        } else if constexpr (std::is_floating_point_v<Value>) {
            return number_object(value);
        } else {
            return text_of(value);
        }
    }
    template <typename Value>
    static nb::object object_of(const std::optional<Value>& maybe) {
        return maybe ? object_of(*maybe) : nb::none();
    }
    template <typename Value>
    static nb::object object_of(const std::vector<Value>& values) {
        nb::list list;
        for (const Value& value : values) list.append(object_of(value));
        return list;
    }
    template <typename Value>
    static nb::object object_of(const std::map<std::string, Value>& values) {
        nb::dict named;
        for (const auto& [name, value] : values) named[text_of(name)] = object_of(value);
        return named;
    }
};

DocumentWriter declared_fields(const auto& record, std::size_t loads) {
    DocumentWriter writer;
    model::each_field(record, [&](const model::InstanceField& field, const auto& member) {
        if (loads <= 1 || field.per_load == model::PerLoad::no) return writer(field.name, member);
        const auto amounts = model::per_load(record, field, member, loads);
        const bool unlimited = std::ranges::count(amounts, model::infinity) == std::ssize(amounts);
        writer(field.name, unlimited ? std::nullopt : std::optional(amounts));
    });
    return writer;
}

/// None in place of what is empty.
template <typename Value>
std::optional<Value> if_any(const Value& value) {
    return value.empty() ? std::nullopt : std::optional(value);
}

nb::dict type_document(const Vehicle& type, std::size_t loads) {
    const DocumentWriter field = declared_fields(type, loads);
    field("id", if_any(type.id));
    return field.fields;
}

nb::list place_documents(const auto& places, const Instance& instance) {
    const bool geographic = instance.geographic;
    nb::list list;
    for (const auto& place : places) {
        const DocumentWriter field = declared_fields(place, instance.loads.size());
        field("id", place.id);
        field("name", if_any(place.name));
        const Window& window = place.window;
        field("window", window == Window{}
                            ? std::nullopt
                            : std::optional(std::vector{window.earliest, window.latest}));
        if constexpr (requires { place.vehicles; }) field("vehicles", if_any(place.vehicles));
        if (place.position) {
            field(geographic ? "lon" : "x", place.position->x);
            field(geographic ? "lat" : "y", place.position->y);
        }
        list.append(field.fields);
    }
    return list;
}

}  // namespace

nb::object text_of(std::string_view bytes) {
    PyObject* text = PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "replace");
    if (text == nullptr) throw nb::python_error();
    return nb::steal(text);
}

nb::object document_of(const Instance& instance) {
    const DocumentWriter travel;
    travel("scale", instance.travel.scale);
    travel("rounding", instance.travel.rounding);
    travel("time_deviation", instance.travel.time_deviation);
    travel("cost_deviation", instance.travel.cost_deviation);
    travel("gamma", instance.travel.gamma);
    const DocumentWriter field;
    field("gamma", instance.gamma);
    field("name", instance.name);
    field("units", instance.units);
    field("loads", if_any(instance.loads));
    field("max_depots", instance.max_depots);
    field("split_large_orders", instance.split_large_orders);
    nb::list types;
    for (const Vehicle& type : model::types_of(instance))
        types.append(type_document(type, instance.loads.size()));
    if (instance.vehicles.empty()) {
        field.fields["vehicle"] = types[0];
    } else {
        field.fields["vehicles"] = types;
    }
    field.fields["depots"] = place_documents(instance.depots, instance);
    field.fields["customers"] = place_documents(instance.customers, instance);
    field.fields["travel"] = travel.fields;
    return field.fields;
}

nb::object document_of(const Result& result) {
    return DocumentWriter::object_of(result);
}

nb::object document_of(const Plan& plan) {
    return DocumentWriter::object_of(plan);
}

nb::object document_of(const DataTable& table) {
    nb::dict columns;
    for (const DataColumn& column : table.columns) {
        nb::list cells;
        for (std::size_t row = 0; row < column.texts.size(); ++row) {
            if (!column.texts[row].empty()) {
                cells.append(text_of(column.texts[row]));
            } else if (std::isnan(column.numbers[row])) {
                cells.append(nb::none());
            } else {
                cells.append(column.numbers[row]);
            }
        }
        columns[text_of(column.name)] = cells;
    }
    return columns;
}

}  // namespace depotwise::python
