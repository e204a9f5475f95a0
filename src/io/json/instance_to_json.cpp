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
        const bool differs =
            std::optional<double>(member) != *usual++ ||
            (field.per_load != model::PerLoad::no && !model::other_loads(record, field).empty());
        if (differs || field.in_file != model::InFile::unless_default) take(field, member);
    });
}

void put_declared(JsonWriter& json, const auto& record, std::size_t loads) {
    each_written(record, [&](const model::InstanceField& field, const auto& member) {
        if (loads > 1 && field.per_load != model::PerLoad::no) {
            json.field(field.name, model::per_load(record, field, member, loads));
        } else {
            json.field(field.name, member);
        }
    });
}

/// The oldest that holds the instance, so that earlier releases read whatever they can.
int version_for(const Instance& instance) {
    const Travel& travel = instance.travel;
    if (!instance.vehicles.empty() || !instance.vehicle.id.empty() || !instance.loads.empty() ||
        instance.max_depots || instance.split_large_orders || instance.gamma ||
        !travel.times.empty() || travel.time_deviation > 0 || travel.cost_deviation > 0 ||
        travel.gamma) {
        return 2;
    }
    int version = 1;
    const auto raise = [&](const model::InstanceField& field, const auto&) {
        version = std::max(version, field.version);
    };
    const auto raise_for_places = [&](const auto& places) {
        for (const auto& place : places) {
            each_written(place, raise);
            if (place.window != Window{} || !place.name.empty()) version = std::max(version, 2);
        }
    };
    each_written(instance.vehicle, raise);
    raise_for_places(instance.depots);
    raise_for_places(instance.customers);
    return version;
}

void put_types(JsonWriter& json, const Instance& instance) {
    const auto put_type = [&](const Vehicle& type) {
        json.begin_object();
        put_unless(json, "id", type.id);
        put_declared(json, type, instance.loads.size());
        json.end();
    };
    json.key(instance.vehicles.empty() ? "vehicle" : "vehicles");
    if (instance.vehicles.empty()) return put_type(instance.vehicle);
    json.begin_list(JsonWriter::Layout::line_each);
    for (const Vehicle& type : instance.vehicles) put_type(type);
    json.end();
}

template <typename Place>
void begin_place(JsonWriter& json, const Place& place, bool geographic) {
    json.begin_object();
    json.field("id", place.id);
    put_unless(json, "name", place.name);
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
void put_places(JsonWriter& json, const std::vector<Place>& places, const Instance& instance) {
    json.begin_list(JsonWriter::Layout::line_each);
    for (const auto& place : places) {
        begin_place(json, place, instance.geographic);
        put_declared(json, place, instance.loads.size());
        if (place.window != Window{})
            json.field("window", std::vector{place.window.earliest, place.window.latest});
        if constexpr (base::Is<Place, Customer>) put_unless(json, "vehicles", place.vehicles);
        json.end();
    }
    json.end();
}

void put_matrix(JsonWriter& json, std::string_view name, const std::vector<double>& matrix,
                std::size_t places) {
    if (matrix.empty()) return;
    json.key(name).begin_list(JsonWriter::Layout::line_each);
    for (std::size_t row = 0; row < matrix.size(); row += places) {
        json.begin_list();
        for (std::size_t entry = row; entry < row + places; ++entry) json.value(matrix[entry]);
        json.end();
    }
    json.end();
}

void put_travel(JsonWriter& json, const Travel& travel, std::size_t places) {
    const bool brief = travel.matrix.empty() && travel.times.empty();
    json.key("travel").begin_object(brief ? JsonWriter::Layout::one_line
                                          : JsonWriter::Layout::line_each);
    json.field("scale", travel.scale);
    json.field("rounding", travel.rounding);
    put_unless(json, "time_deviation", travel.time_deviation);
    put_unless(json, "cost_deviation", travel.cost_deviation);
    put_unless(json, "gamma", travel.gamma);
    put_matrix(json, "matrix", travel.matrix, places);
    put_matrix(json, "times", travel.times, places);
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
    put_unless(json, "loads", instance.loads);
    put_types(json, instance);
    put_unless(json, "max_depots", instance.max_depots);
    put_unless(json, "split_large_orders", instance.split_large_orders);
    put_unless(json, "gamma", instance.gamma);
    put_places(json.key("depots"), instance.depots, instance);
    put_places(json.key("customers"), instance.customers, instance);
    put_travel(json, instance.travel, instance.depots.size() + instance.customers.size());
    json.end();
    return json.finish();
}

void write(const Instance& instance, const std::filesystem::path& path) {
    io::write_file(path, to_json(instance));
}

}  // namespace depotwise
