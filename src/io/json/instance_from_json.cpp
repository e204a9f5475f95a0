#include <fmt/core.h>

#include "io/formats.hpp"
#include "io/json/json_fields.hpp"
#include "io/suggest.hpp"
#include "model/tolerance.hpp"

namespace depotwise::io {
namespace {

/// Reads the id and position of each place, and holds all places to one kind of coordinates.
class PlaceReader {
public:
    bool geographic() const { return geographic_.value_or(false); }

    /// A place without an id keeps the one that it has.
    static JsonFields identify(const Json& object, std::string_view kind, std::size_t number,
                               std::string& id) {
        JsonFields(object, fmt::format("{} number {}", kind, number)).read("id", id);
        return {object, fmt::format("{} \"{}\"", kind, excerpt(id))};
    }

    std::optional<Position> position(const JsonFields& fields, const Json& object) {
        const bool plane = fields.find("x") != nullptr || fields.find("y") != nullptr;
        const bool globe = fields.find("lat") != nullptr || fields.find("lon") != nullptr;
        if (!plane && !globe) return std::nullopt;
        if (plane == globe || geographic_.value_or(globe) != globe) {
            fields.refuse(object,
                          "x and y are mixed with lat and lon; use one pair for all places");
        }
        geographic_ = globe;
        Position position;
        fields.read_required(globe ? "lon" : "x", position.x);
        fields.read_required(globe ? "lat" : "y", position.y);
        return position;
    }

private:
    std::optional<bool> geographic_;
};

Vehicle vehicle_from_json(const Json& object) {
    const JsonFields fields(object, "vehicle");
    fields.allow_only({"capacity", "cost", "max_duration", "speed"});
    Vehicle vehicle;
    fields.read_required("capacity", vehicle.capacity);
    fields.read("cost", vehicle.cost);
    fields.read("max_duration", vehicle.max_duration);
    fields.read("speed", vehicle.speed);
    return vehicle;
}

Units units_from_json(const Json& object) {
    const JsonFields fields(object, "units");
    fields.allow_only({"currency", "load", "distance", "time", "days_per_year"});
    Units units;
    fields.read("currency", units.currency);
    fields.read("load", units.load);
    fields.read("distance", units.distance);
    fields.read("time", units.time);
    fields.read("days_per_year", units.days_per_year);
    if (units.days_per_year && *units.days_per_year <= 0) {
        fields.refuse(object, "days_per_year must be above zero");
    }
    return units;
}

Depot depot_from_json(const Json& object, std::size_t number, PlaceReader& places) {
    Depot depot{fmt::format("D{}", number)};
    const JsonFields fields = PlaceReader::identify(object, "depot", number, depot.id);
    fields.allow_only({"id", "x", "y", "lat", "lon", "capacity", "opening_cost", "vehicle_cost",
                       "max_vehicles", "open"});
    depot.position = places.position(fields, object);
    fields.read("capacity", depot.capacity);
    fields.read("opening_cost", depot.opening_cost);
    fields.read("vehicle_cost", depot.vehicle_cost);
    fields.read("max_vehicles", depot.max_vehicles);
    fields.read("open", depot.open);
    return depot;
}

Customer customer_from_json(const Json& object, std::size_t number, PlaceReader& places) {
    Customer customer{fmt::format("C{}", number)};
    const JsonFields fields = PlaceReader::identify(object, "customer", number, customer.id);
    fields.allow_only({"id", "x", "y", "lat", "lon", "demand", "deviation", "penalty", "expected",
                       "probability", "service_time"});
    customer.position = places.position(fields, object);
    fields.read_required("demand", customer.demand);
    fields.read("deviation", customer.deviation);
    fields.read("penalty", customer.penalty);
    fields.read("expected", customer.expected);
    fields.read("probability", customer.probability);
    fields.read("service_time", customer.service_time);
    return customer;
}

std::vector<double> matrix_from_json(const JsonFields& travel, std::size_t places) {
    const auto require_size = [&](const Json& list, std::string_view name, std::string_view unit) {
        const bool is_list = list.kind == Json::Kind::list;
        if (is_list && list.parts->items.size() == places) return;
        const std::string found = is_list ? fmt::format("has {} {}", list.parts->items.size(), unit)
                                          : "is " + list.described();
        travel.refuse(list, fmt::format("{} {}; it needs {} {}, depots first and then customers",
                                        name, found, places, unit));
    };
    require_size(travel.require("matrix"), "matrix", "rows");
    const auto rows = travel.list("matrix");
    for (std::size_t row = 0; row < places; ++row) {
        require_size(rows[row], fmt::format("matrix row {}", row + 1), "entries");
    }
    std::vector<double> matrix;
    matrix.reserve(places * places);
    for (const Json& row : rows) {
        for (const Json& entry : row.parts->items) {
            if (entry.kind != Json::Kind::number && entry.kind != Json::Kind::null) {
                travel.refuse(entry, fmt::format("matrix row {}, entry {} is {}; give a number, or "
                                                 "null for no arc",
                                                 matrix.size() / places + 1,
                                                 matrix.size() % places + 1, entry.described()));
            }
            matrix.push_back(entry.kind == Json::Kind::null ? model::infinity : entry.number);
        }
    }
    return matrix;
}

Travel travel_from_json(const Json& object, std::size_t places) {
    const JsonFields fields(object, "travel");
    fields.allow_only({"scale", "rounding", "matrix"});
    Travel travel;
    fields.read("scale", travel.scale);
    fields.read("rounding", travel.rounding);
    if (fields.find("matrix") != nullptr) travel.matrix = matrix_from_json(fields, places);
    return travel;
}

}  // namespace

Instance instance_from_json(const Json& document) {
    const JsonFields fields(document, "");
    if (fields.find("plans") != nullptr) {
        fields.refuse(document, "this is a result, not an instance; name the instance first");
    }
    fields.require_version(instance_version);
    fields.allow_only({"version", "name", "vehicle", "depots", "customers", "travel", "units"});
    Instance instance;
    fields.read("name", instance.name);
    if (const Json* units = fields.find("units")) instance.units = units_from_json(*units);
    instance.vehicle = vehicle_from_json(fields.require("vehicle"));
    fields.require("customers");
    PlaceReader places;
    for (const Json& object : fields.list("depots")) {
        instance.depots.push_back(depot_from_json(object, instance.depots.size() + 1, places));
    }
    for (const Json& object : fields.list("customers")) {
        instance.customers.push_back(
            customer_from_json(object, instance.customers.size() + 1, places));
    }
    instance.geographic = places.geographic();
    if (const Json* travel = fields.find("travel")) {
        instance.travel =
            travel_from_json(*travel, instance.depots.size() + instance.customers.size());
    }
    return instance;
}

}  // namespace depotwise::io
