#include "depotwise/depotwise.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "io/json/json_writer.hpp"
#include "model/validate.hpp"

namespace depotwise {
namespace {

using io::JsonWriter;

/// Leaves out a field that has its default.
template <typename Value>
void put_unless(JsonWriter& json, std::string_view name, const Value& value,
                const std::type_identity_t<Value>& usual = {}) {
    if (value != usual) json.field(name, value);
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

void put_vehicle(JsonWriter& json, const Vehicle& vehicle) {
    json.key("vehicle").begin_object();
    json.field("capacity", vehicle.capacity);
    json.field("cost", vehicle.cost);
    put_unless(json, "max_duration", vehicle.max_duration);
    put_unless(json, "speed", vehicle.speed, 1);
    json.end();
}

void put_depots(JsonWriter& json, const Instance& instance) {
    json.key("depots").begin_list(JsonWriter::Layout::line_each);
    for (const auto& depot : instance.depots) {
        begin_place(json, depot, instance.geographic);
        put_unless(json, "capacity", depot.capacity);
        json.field("opening_cost", depot.opening_cost);
        put_unless(json, "vehicle_cost", depot.vehicle_cost);
        put_unless(json, "max_vehicles", depot.max_vehicles);
        put_unless(json, "open", depot.open);
        json.end();
    }
    json.end();
}

void put_customers(JsonWriter& json, const Instance& instance) {
    json.key("customers").begin_list(JsonWriter::Layout::line_each);
    for (const auto& customer : instance.customers) {
        begin_place(json, customer, instance.geographic);
        json.field("demand", customer.demand);
        put_unless(json, "deviation", customer.deviation);
        put_unless(json, "penalty", customer.penalty);
        put_unless(json, "expected", customer.expected, true);
        put_unless(json, "probability", customer.probability);
        put_unless(json, "service_time", customer.service_time);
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
    json.field("version", io::instance_version);
    json.field("name", instance.name);
    put_units(json, instance.units);
    put_vehicle(json, instance.vehicle);
    put_depots(json, instance);
    put_customers(json, instance);
    put_travel(json, instance.travel, instance.depots.size() + instance.customers.size());
    json.end();
    return json.finish();
}

void write(const Instance& instance, const std::filesystem::path& path) {
    io::write_file(path, to_json(instance));
}

}  // namespace depotwise
