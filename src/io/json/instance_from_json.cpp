#include <fmt/format.h>

#include <algorithm>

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

/// The items of a list of numbers, in which null stands for `unlimited`.
std::vector<double> numbers_in(const JsonFields& fields, std::string_view name,
                               std::optional<double> unlimited) {
    std::vector<double> numbers;
    for (const Json& item : fields.list(name)) {
        double& number = numbers.emplace_back(unlimited.value_or(0));
        if (item.kind == Json::Kind::null && unlimited) continue;
        fields.convert(item, fmt::format("entry {} of {}", numbers.size(), name), number);
    }
    return numbers;
}

void read_per_load(const JsonFields& fields, const model::InstanceField& field, std::size_t loads,
                   std::optional<double>& first, std::vector<double>& others) {
    const Json& given = fields.require(field.name);
    const bool is_capacity = field.per_load == model::PerLoad::capacity;
    const double usual = model::usual_for_a_load(field);
    std::vector<double> values;
    if (given.kind == Json::Kind::list) {
        values = numbers_in(fields, field.name, is_capacity ? std::optional(usual) : std::nullopt);
    } else if (given.kind == Json::Kind::number && given.number == usual) {
        values.assign(loads, usual);
    }
    if (values.size() != loads) {
        const std::string found = given.kind == Json::Kind::list
                                      ? fmt::format("is a list of {}", values.size())
                                      : "is " + given.described();
        fields.refuse(given, fmt::format("{} {}; give a list of {}, in the order of \"loads\"",
                                         field.name, found, loads));
    }
    const bool required = field.in_file == model::InFile::required;
    if (required || values.front() != usual) first = values.front();
    others.assign(values.begin() + 1, values.end());
    if (!required && std::ranges::count(others, usual) == std::ssize(others)) others.clear();
}

/// `loads` counts the names that the file lists.
void read_declared(const JsonFields& fields, auto& record, std::size_t loads) {
    model::each_field(record, [&](const model::InstanceField& field, auto& member) {
        const Json* given = field.in_file == model::InFile::required ? &fields.require(field.name)
                                                                     : fields.find(field.name);
        if (given == nullptr) return;
        const bool is_list = given->kind == Json::Kind::list;
        if (field.per_load == model::PerLoad::no || (loads <= 1 && !is_list))
            return fields.convert(*given, field.name, member);
        if (loads == 0) {
            fields.refuse(*given, fmt::format("{} is a list; give a number, or name the loads at "
                                              "the top, as in \"loads\": [\"pallets\", \"kg\"]",
                                              field.name));
        }
        std::optional<double> first;
        read_per_load(fields, field, loads, first, model::other_loads(record, field));
        if (first) member = *first;
    });
}

void read_window(const JsonFields& fields, Window& window) {
    const Json* given = fields.find("window");
    if (given == nullptr) return;
    if (given->kind != Json::Kind::list || given->parts->items.size() != 2) {
        fields.refuse(*given,
                      "window must be a list of two times, as in [8, 12], or [8, null] "
                      "for no end");
    }
    const std::vector<double> ends = numbers_in(fields, "window", model::infinity);
    window = {given->parts->items[0].kind == Json::Kind::null ? 0 : ends[0], ends[1]};
}

std::vector<std::string> names_in(const JsonFields& fields, std::string_view name) {
    std::vector<std::string> names;
    for (const Json& item : fields.list(name)) {
        std::string& text = names.emplace_back();
        fields.convert(item, fmt::format("entry {} of {}", names.size(), name), text);
    }
    return names;
}

void read_allowed_types(const JsonFields& fields, Customer& customer) {
    const Json* given = fields.find("vehicles");
    if (given == nullptr) return;
    customer.vehicles = names_in(fields, "vehicles");
    if (!customer.vehicles.empty()) return;
    fields.refuse(*given,
                  "vehicles is empty, so nothing could visit; name a type, or leave the "
                  "field out to allow all");
}

void read_type(const JsonFields& fields, std::size_t loads, Vehicle& type) {
    fields.allow_only(known_fields<Vehicle>({"id"}));
    fields.read("id", type.id);
    read_declared(fields, type, loads);
}

void read_types(const JsonFields& fields, Instance& instance) {
    const Json* several = fields.find("vehicles");
    if (several == nullptr)
        return read_type({fields.require("vehicle"), "vehicle"}, instance.loads.size(),
                         instance.vehicle);
    if (fields.find("vehicle") != nullptr)
        fields.refuse(*several,
                      R"(both "vehicle" and "vehicles" are given; list all in "vehicles")");
    for (const Json& object : fields.list("vehicles")) {
        Vehicle& type = instance.vehicles.emplace_back();
        type.id = fmt::format("V{}", instance.vehicles.size());
        read_type(PlaceReader::identify(object, "vehicle", instance.vehicles.size(), type.id),
                  instance.loads.size(), type);
    }
    if (instance.vehicles.empty())
        fields.refuse(*several, "vehicles is empty; give at least one type");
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
                                    char letter, std::size_t loads, PlaceReader& reader) {
    auto known = known_fields<Place>({"id", "x", "y", "lat", "lon", "name", "window"});
    if constexpr (base::Is<Place, Customer>) known.emplace_back("vehicles");
    std::vector<Place> places;
    for (const Json& object : objects) {
        Place& place = places.emplace_back();
        place.id = fmt::format("{}{}", letter, places.size());
        const JsonFields fields = PlaceReader::identify(object, kind, places.size(), place.id);
        fields.allow_only(known);
        fields.read("name", place.name);
        place.position = reader.position(fields, object);
        read_declared(fields, place, loads);
        read_window(fields, place.window);
        if constexpr (base::Is<Place, Customer>) read_allowed_types(fields, place);
    }
    return places;
}

std::vector<double> matrix_from_json(const JsonFields& travel, std::string_view field,
                                     std::size_t places) {
    const auto require_size = [&](const Json& list, std::string_view name, std::string_view unit) {
        const bool is_list = list.kind == Json::Kind::list;
        if (is_list && list.parts->items.size() == places) return;
        const std::string found = is_list ? fmt::format("has {} {}", list.parts->items.size(), unit)
                                          : "is " + list.described();
        travel.refuse(list, fmt::format("{} {}; it needs {} {}, depots first and then customers",
                                        name, found, places, unit));
    };
    require_size(travel.require(field), field, "rows");
    const auto rows = travel.list(field);
    for (std::size_t row = 0; row < places; ++row) {
        require_size(rows[row], fmt::format("{} row {}", field, row + 1), "entries");
    }
    std::vector<double> matrix;
    matrix.reserve(places * places);
    for (const Json& row : rows) {
        for (const Json& entry : row.parts->items) {
            if (entry.kind != Json::Kind::number && entry.kind != Json::Kind::null) {
                travel.refuse(entry, fmt::format("{} row {}, entry {} is {}; give a number, or "
                                                 "null for no arc",
                                                 field, matrix.size() / places + 1,
                                                 matrix.size() % places + 1, entry.described()));
            }
            matrix.push_back(entry.kind == Json::Kind::null ? model::infinity : entry.number);
        }
    }
    return matrix;
}

Travel travel_from_json(const Json& object, std::size_t places) {
    const JsonFields fields(object, "travel");
    fields.allow_only(
        {"scale", "rounding", "matrix", "times", "time_deviation", "cost_deviation", "gamma"});
    Travel travel;
    fields.read("scale", travel.scale);
    fields.read("rounding", travel.rounding);
    fields.read("time_deviation", travel.time_deviation);
    fields.read("cost_deviation", travel.cost_deviation);
    fields.read("gamma", travel.gamma);
    if (fields.find("matrix") != nullptr)
        travel.matrix = matrix_from_json(fields, "matrix", places);
    if (fields.find("times") != nullptr) travel.times = matrix_from_json(fields, "times", places);
    return travel;
}

}  // namespace

Instance instance_from_json(const Json& document) {
    const JsonFields fields(document, "");
    if (fields.find("plans") != nullptr) {
        fields.refuse(document, "this is a result, not an instance; name the instance first");
    }
    fields.require_version(instance_version);
    fields.allow_only({"version", "name", "vehicle", "depots", "customers", "travel", "units",
                       "vehicles", "loads", "max_depots", "split_large_orders", "gamma"});
    Instance instance;
    fields.read("name", instance.name);
    if (const Json* units = fields.find("units")) instance.units = units_from_json(*units);
    instance.loads = names_in(fields, "loads");
    read_types(fields, instance);
    fields.read("max_depots", instance.max_depots);
    fields.read("split_large_orders", instance.split_large_orders);
    fields.read("gamma", instance.gamma);
    fields.require("customers");
    PlaceReader places;
    instance.depots =
        places_from_json<Depot>(fields.list("depots"), "depot", 'D', instance.loads.size(), places);
    instance.customers = places_from_json<Customer>(fields.list("customers"), "customer", 'C',
                                                    instance.loads.size(), places);
    instance.geographic = places.geographic();
    if (const Json* travel = fields.find("travel")) {
        instance.travel =
            travel_from_json(*travel, instance.depots.size() + instance.customers.size());
    }
    return instance;
}

}  // namespace depotwise::io
