#include "model/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_set>

#include "depotwise/errors.hpp"
#include "model/fleet.hpp"
#include "model/instance_fields.hpp"
#include "model/vehicle.hpp"

namespace depotwise::model {
namespace {

// Products and sums of such values stay finite.
constexpr double largest_value = 1e100;

/// Checks the fields of one vehicle, depot or customer.
struct Fields {
    std::string_view kind;
    std::string_view id = {};

    [[noreturn]] void refuse(std::string_view problem) const {
        if (id.empty()) throw InputError(fmt::format("{}: {}", kind, problem));
        throw InputError(fmt::format("{} \"{}\": {}", kind, id, problem));
    }
    void within(std::string_view field, double value, double low, double high) const {
        if (value >= low && value <= high) return;
        refuse(fmt::format("{} is {}; give a number from {} to {}", field, value, low, high));
    }
    void non_negative(std::string_view field, std::optional<double> value) const {
        if (!value) return;
        if (*value < 0) refuse(fmt::format("{} is {}; it must not be negative", field, *value));
        if (!(*value <= largest_value)) {
            refuse(fmt::format("{} is {}; give a finite number of at most {}", field, *value,
                               largest_value));
        }
    }
    void positive(std::string_view field, std::optional<double> value) const {
        non_negative(field, value);
        if (value && *value < 1 / largest_value) {
            refuse(fmt::format("{} is {}; it must be above zero", field, *value));
        }
    }
    void declared(const auto& record, const std::vector<std::string>& loads) const {
        each_field(record, [&](const InstanceField& field, std::optional<double> value) {
            if (field.per_load != PerLoad::no) {
                one_for_each_load(field, other_loads(record, field).size(), loads);
                if (loads.size() > 1)
                    return amounts(field, per_load(record, field, value, loads.size()), loads);
            }
            if (field.values == Values::non_negative) non_negative(field.name, value);
            if (field.values == Values::positive) positive(field.name, value);
            if (field.values == Values::probability && value) within(field.name, *value, 0, 1);
        });
    }
    void one_for_each_load(const InstanceField& field, std::size_t others,
                           const std::vector<std::string>& loads) const {
        const std::size_t needed = std::max<std::size_t>(1, loads.size());
        if (others + 1 == needed || (others == 0 && field.in_file != InFile::required)) return;
        refuse(fmt::format(
            "{} has {} values, but the instance has {}; give one for each of \"loads\"", field.name,
            others + 1, needed == 1 ? "one load" : fmt::format("{} loads", needed)));
    }
    /// A vehicle may have no room for some of the loads, but not for all.
    void amounts(const InstanceField& field, const std::vector<double>& values,
                 const std::vector<std::string>& loads) const {
        for (std::size_t load = 0; load < loads.size(); ++load) {
            const double value = values[load];
            if (value == usual_for_a_load(field) || value == 0) continue;
            if (value >= 1 / largest_value && value <= largest_value) continue;
            const std::string name = fmt::format("{} ({})", field.name, loads[load]);
            non_negative(name, value);
            if (field.values == Values::positive) positive(name, value);
        }
        if (field.values == Values::positive && std::ranges::max(values) == 0)
            refuse(fmt::format("{} is 0 in every load; it must be above zero in one", field.name));
    }
    void window(const Window& window) const {
        non_negative("the window's start", window.earliest);
        if (window.latest != infinity) non_negative("the window's end", window.latest);
        if (window.earliest <= window.latest) return;
        refuse(
            fmt::format("its window ends at {}, before it starts at {}; for one that passes "
                        "midnight, count on from the first day, as in 22 to 26",
                        window.latest, window.earliest));
    }
    void position(const std::optional<Position>& at, const Instance& instance) const {
        if (!at) {
            if (!instance.travel.matrix.empty()) return;
            refuse("it has no position; give x and y, or lat and lon, or a travel matrix");
        }
        if (instance.geographic) {
            if (std::abs(at->y) > 90 && std::abs(at->y) <= 180 && std::abs(at->x) <= 90) {
                refuse(fmt::format(
                    "lat is {}; give a number from -90 to 90; lat and lon look swapped", at->y));
            }
            within("lat", at->y, -90, 90);
            within("lon", at->x, -180, 180);
        } else {
            within("x", at->x, -largest_value, largest_value);
            within("y", at->y, -largest_value, largest_value);
        }
    }
};

template <typename Place>
void validate_ids(const std::vector<Place>& places, std::string_view kind) {
    std::unordered_set<std::string_view> seen(places.size());
    for (const auto& place : places) {
        if (place.id.empty()) {
            throw InputError(
                fmt::format("{} number {}: its id is empty; give it one", kind, seen.size() + 1));
        }
        if (!seen.insert(place.id).second) {
            Fields{kind, place.id}.refuse("this id is repeated; give each its own");
        }
    }
}

void validate_matrix(const Instance& instance, std::string_view name,
                     const std::vector<double>& matrix) {
    const std::size_t depots = instance.depots.size();
    const std::size_t places = depots + instance.customers.size();
    if (matrix.empty()) return;
    if (matrix.size() != places * places) {
        Fields{"travel"}.refuse(fmt::format(
            "{} has {} entries; it needs {} rows of {}, depots first and then customers", name,
            matrix.size(), places, places));
    }
    const auto id_of = [&](std::size_t place) {
        return place < depots ? instance.depots[place].id : instance.customers[place - depots].id;
    };
    for (std::size_t entry = 0; entry < matrix.size(); ++entry) {
        const double length = matrix[entry];
        if (length >= 0 && (length <= largest_value || std::isinf(length))) continue;
        Fields{"travel"}.non_negative(fmt::format("the {} entry from \"{}\" to \"{}\"", name,
                                                  id_of(entry / places), id_of(entry % places)),
                                      length);
    }
}

void validate_loads(const std::vector<std::string>& loads) {
    std::unordered_set<std::string_view> seen;
    for (const std::string& name : loads) {
        if (name.empty()) Fields{"loads"}.refuse("a name is empty; give each load one, such as kg");
        if (!seen.insert(name).second)
            Fields{"load", name}.refuse("this name is repeated; give each its own");
    }
}

void validate_types(const Instance& instance) {
    if (std::ssize(instance.vehicles) > most_vehicle_types) {
        Fields{"vehicles"}.refuse(fmt::format(
            "there are {} types, and the most is {}; list equal vehicles once, with a count",
            instance.vehicles.size(), most_vehicle_types));
    }
    validate_ids(instance.vehicles, "vehicle");
    for (const Vehicle& type : types_of(instance)) {
        const Fields fields{"vehicle", type.id};
        fields.declared(type, instance.loads);
        if (type.max_hired > 0 && !type.hire_cost)
            fields.refuse("it has a max_hired but no hire_cost; give what one costs for a day");
    }
}

void validate_allowed_types(const Instance& instance, const Customer& customer) {
    const std::span<const Vehicle> types = types_of(instance);
    for (const std::string& id : customer.vehicles) {
        if (!id.empty() && std::ranges::count(types, id, &Vehicle::id) > 0) continue;
        Fields{"customer", customer.id}.refuse(
            fmt::format("its vehicles name \"{}\", which is no type of vehicle; {}", id,
                        remedy_for_unknown_type(instance)));
    }
}

void validate_max_depots(const Instance& instance) {
    if (!instance.max_depots) return;
    const int most = *instance.max_depots;
    if (most < 1) throw InputError(fmt::format("max_depots is {}; give 1 or more", most));
    const auto forced = std::ranges::count(instance.depots, true, &Depot::open);
    if (forced <= most) return;
    throw InputError(
        fmt::format("max_depots is {}, but {} depots must be open; raise it, or force fewer open",
                    most, forced));
}

}  // namespace

std::string remedy_for_unknown_type(const Instance& instance) {
    std::string known;
    for (const Vehicle& type : types_of(instance)) {
        if (type.id.empty()) return "the instance's only vehicle has no id";
        known += fmt::format("{}\"{}\"", known.empty() ? "" : ", ", type.id);
    }
    return "give one of " + known;
}

void validate(const Instance& instance) {
    validate_so_far(instance);
    if (instance.depots.empty()) Fields{"depots"}.refuse("there are none; give at least one site");
}

void validate_so_far(const Instance& instance) {
    validate_loads(instance.loads);
    validate_types(instance);
    Fields{"travel"}.positive("scale", instance.travel.scale);
    Fields{"travel"}.non_negative("time_deviation", instance.travel.time_deviation);
    Fields{"travel"}.non_negative("cost_deviation", instance.travel.cost_deviation);
    Fields{"travel"}.non_negative("gamma", instance.travel.gamma);
    Fields{"the instance"}.non_negative("gamma", instance.gamma);

    validate_ids(instance.depots, "depot");
    validate_ids(instance.customers, "customer");
    for (const auto& depot : instance.depots) {
        const Fields fields{"depot", depot.id};
        fields.position(depot.position, instance);
        fields.declared(depot, instance.loads);
        fields.window(depot.window);
        if (depot.vehicle_cost && instance.vehicles.size() > 1) {
            fields.refuse(
                "it has a vehicle_cost, but there are several types of vehicle; remove "
                "it, and give each type its cost");
        }
    }
    for (const auto& customer : instance.customers) {
        const Fields fields{"customer", customer.id};
        fields.position(customer.position, instance);
        fields.declared(customer, instance.loads);
        fields.window(customer.window);
        validate_allowed_types(instance, customer);
    }
    validate_matrix(instance, "matrix", instance.travel.matrix);
    validate_matrix(instance, "times", instance.travel.times);
    validate_max_depots(instance);
}

}  // namespace depotwise::model
