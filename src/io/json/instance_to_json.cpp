#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/json/json_writer.hpp"
#include "model/instance_fields.hpp"
#include "model/validate.hpp"

namespace depotwise {
namespace {

using io::JsonWriter;

/// Leaves out a field that has its default.
template <typename Value>
void put_unless(JsonWriter& json, std::string_view name, const Value& value) {
    if (value != Value{}) json.field(name, value);
}

/// Calls `take(declaration, member)` for each field that the file is to hold.
template <typename Record>
void each_written(const Record& record, const auto& take) {
    static const auto defaults = [] {
        std::vector<std::optional<double>> values;
        const Record usual;
        model::each_field(usual, [&](const model::InstanceField&, std::optional<double> value) {
            values.push_back(value);
        });
        return values;
    }();
    auto usual = defaults.begin();
    model::each_field(record, [&](const model::InstanceField& field, const auto& member) {
        const bool differs = std::optional<double>(member) != *usual++;
        if (differs || field.in_file != model::InFile::unless_default) take(field, member);
    });
}

void put_declared(JsonWriter& json, const auto& record) {
    each_written(record, [&](const model::InstanceField& field, const auto& member) {
        json.field(field.name, member);
    });
}

/// The oldest that holds the instance, so that earlier releases read whatever they can.
int version_for(const Instance& instance) {
    int version = 1;
    const auto raise = [&](const model::InstanceField& field, const auto&) {
        version = std::max(version, field.version);
    };
    each_written(instance.vehicle, raise);
    for (const Depot& depot : instance.depots) each_written(depot, raise);
    for (const Customer& customer : instance.customers) each_written(customer, raise);
    return version;
}

template <typename Place>
void begin_place(JsonWriter& json, const Place& place, bool geographic) {
    json.begin_object();
    json.field("id", place.id);
    if (!place.position) return;
    if (geographic) {
        json.field("lat", place.position->y);
        json.field("lon", place.position->x);
    } else {
        json.field("x", place.position->x);
        json.field("y", place.position->y);
    }
}

void put_units(JsonWriter& json, const Units& units) {
    if (units == Units{}) return;
    json.key("units").begin_object();
    put_unless(json, "currency", units.currency);
    put_unless(json, "load", units.load);
    put_unless(json, "distance", units.distance);
    put_unless(json, "time", units.time);
    put_unless(json, "days_per_year", units.days_per_year);
    json.end();
}

template <typename Place>
void put_places(JsonWriter& json, const std::vector<Place>& places, bool geographic) {
    json.begin_list(JsonWriter::Layout::line_each);
    for (const auto& place : places) {
        begin_place(json, place, geographic);
        put_declared(json, place);
        json.end();
    }
    json.end();
}

void put_travel(JsonWriter& json, const Travel& travel, std::size_t places) {
    const auto& matrix = travel.matrix;
    json.key("travel").begin_object(matrix.empty() ? JsonWriter::Layout::one_line
                                                   : JsonWriter::Layout::line_each);
    json.field("scale", travel.scale);
    json.field("rounding", travel.rounding);
    if (!matrix.empty()) {
        json.key("matrix").begin_list(JsonWriter::Layout::line_each);
        for (std::size_t row = 0; row < matrix.size(); row += places) {
            json.begin_list();
            for (std::size_t entry = row; entry < row + places; ++entry) json.value(matrix[entry]);
            json.end();
        }
        json.end();
    }
    json.end();
}

}  // namespace

std::string to_json(const Instance& instance) {
    model::validate(instance);
    JsonWriter json;
    json.begin_object(JsonWriter::Layout::line_each);
    json.field("version", version_for(instance));
    json.field("name", instance.name);
    put_units(json, instance.units);
    json.key("vehicle").begin_object();
    put_declared(json, instance.vehicle);
    json.end();
    put_places(json.key("depots"), instance.depots, instance.geographic);
    put_places(json.key("customers"), instance.customers, instance.geographic);
    put_travel(json, instance.travel, instance.depots.size() + instance.customers.size());
    json.end();
    return json.finish();
}

void write(const Instance& instance, const std::filesystem::path& path) {
    io::write_file(path, to_json(instance));
}

}  // namespace depotwise
