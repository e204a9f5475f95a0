#include <fmt/core.h>

#include "io/formats.hpp"
#include "io/json/json_fields.hpp"
#include "io/suggest.hpp"
#include "model/instance_fields.hpp"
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

template <typename Record>
std::vector<std::string_view> known_fields(std::vector<std::string_view> names) {
    model::each_declaration<Record>([&](const auto& field) { names.push_back(field.name); });
    return names;
}

void read_declared(const JsonFields& fields, auto& record) {
    model::each_field(record, [&](const model::InstanceField& field, auto& member) {
        field.in_file == model::InFile::required ? fields.read_required(field.name, member)
                                                 : fields.read(field.name, member);
    });
}

Vehicle vehicle_from_json(const Json& object) {
    const JsonFields fields(object, "vehicle");
    fields.allow_only(known_fields<Vehicle>({}));
    Vehicle vehicle;
    read_declared(fields, vehicle);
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

/// Without an id, the places are named `letter` and their number.
template <typename Place>
std::vector<Place> places_from_json(std::span<const Json> objects, std::string_view kind,
                                    char letter, PlaceReader& reader) {
    const auto known = known_fields<Place>({"id", "x", "y", "lat", "lon"});
    std::vector<Place> places;
    for (const Json& object : objects) {
        Place& place = places.emplace_back();
        place.id = fmt::format("{}{}", letter, places.size());
        const JsonFields fields = PlaceReader::identify(object, kind, places.size(), place.id);
        fields.allow_only(known);
        place.position = reader.position(fields, object);
        read_declared(fields, place);
    }
    return places;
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
    instance.depots = places_from_json<Depot>(fields.list("depots"), "depot", 'D', places);
    instance.customers =
        places_from_json<Customer>(fields.list("customers"), "customer", 'C', places);
    instance.geographic = places.geographic();
    if (const Json* travel = fields.find("travel")) {
        instance.travel =
            travel_from_json(*travel, instance.depots.size() + instance.customers.size());
    }
    return instance;
}

}  // namespace depotwise::io
