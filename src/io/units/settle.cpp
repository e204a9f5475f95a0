#include "io/units/settle.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <type_traits>
#include <vector>

#include "io/cells/words.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"
#include "io/units/times.hpp"
#include "model/fleet.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::io {
namespace {

template <typename Member>
void multiply(Member& member, double factor) {
    if constexpr (std::is_same_v<Member, double>) {
        member *= factor;
    } else if constexpr (std::is_same_v<Member, std::optional<double>>) {
        if (member) *member *= factor;
    }
}

/// Multiplies each type's fields of one quantity by `factor_of(stated, value)`.
void convert_types(Instance& instance, Quantity quantity, Reading& reading, const auto& factor_of) {
    const auto types = model::types_of(instance);
    for (std::size_t type = 0; type < types.size(); ++type) {
        model::each_field(types[type], [&](const model::InstanceField& field, auto& member) {
            const std::optional<double> value = member;
            if (field.quantity != quantity || !value) return;
            multiply(member, factor_of(reading.stated().types[type][field.name], *value));
        });
    }
}

/// `others`, and then what each type states for the fields in `names`.
std::vector<const Stated*> with_those_of_types(std::vector<const Stated*> others,
                                               std::string_view names, const StatedUnits& stated) {
    for (const auto name : words_in(names)) {
        for (const StatedVehicle& type : stated.types) {
            if (const auto found = type.find(name); found != type.end())
                others.push_back(&found->second);
        }
    }
    return others;
}

/// The unit that the instance names, if we know it.
const Measure* declared(const std::string& name) {
    return parse_unit(name).value_or(Unit{}).of;
}

/// A name that we do not know is a mere label, until something must be converted to it.
void refuse_unknown_label(const std::string& label, const Stated& other, Reading& reading) {
    if (label.empty() || declared(label) != nullptr) return;
    reading.fail(fmt::format(
        "{} is in {}, which cannot be converted to the instance's \"{}\"; leave the unit out",
        other.place, other.unit.name(), label));
}

void settle_currency(Instance& instance, Reading& reading) {
    const auto& stated = reading.stated();
    auto& name = instance.units.currency;
    Stated currency{{declared(name)}, "the instance's currency"};
    auto costs = with_those_of_types(
        {&stated.opening_cost, &stated.depot_vehicle_cost, &stated.penalty, &stated.handling_cost},
        "cost cost_per_distance cost_per_time hire_cost", stated);
    costs.push_back(&stated.cost_per_km);
    for (const Stated* cost : costs) {
        if (cost->unit.of == nullptr) continue;
        const Stated own{{cost->unit.of}, cost->place};
        refuse_unknown_label(name, own, reading);
        conversion(own, currency, reading);
        // A code says more than a sign that several currencies share.
        if (own.unit.of->name.size() > name.size()) name = own.unit.of->name, currency = own;
    }
}

void settle_daily_costs(Instance& instance, Reading& reading) {
    const auto& stated = reading.stated();
    bool any_period = false;
    const auto to_daily = [&](const Stated& cost, double = 0) {
        any_period = any_period || cost.unit.per != nullptr;
        if (cost.unit.per != nullptr) instance.units.days_per_year = stated.days_per_year;
        return conversion(cost, {{.per = measure_named("day")}, ""}, reading);
    };
    const double opening = to_daily(stated.opening_cost);
    const double own_vehicle = to_daily(stated.depot_vehicle_cost);
    for (auto& depot : instance.depots) {
        depot.opening_cost *= opening;
        multiply(depot.vehicle_cost, own_vehicle);
    }
    convert_types(instance, Quantity::daily_cost, reading, to_daily);
    if (reading.options().settings.days_per_year && !any_period) {
        reading.note(
            "`days_per_year` changes no cost, as none names a period; a header does so as in "
            "\"rent (EUR/year)\"");
    }
}

/// Bare demands are in the unit of the capacities, if those agree on one.
void adopt_load_of_capacities(const Instance& instance, Reading& reading) {
    auto& stated = reading.stated();
    const Stated* first = nullptr;
    auto capacities = with_those_of_types({}, "capacity", stated);
    capacities.push_back(&stated.depot_capacity);
    for (const Stated* capacity : capacities) {
        if (capacity->unit.of == nullptr) continue;
        refuse_unknown_label(instance.units.load, *capacity, reading);
        if (first == nullptr) first = capacity;
        if (first->unit.of == capacity->unit.of) continue;
        if (!factor_between({first->unit.of}, {capacity->unit.of}))
            conversion(*first, *capacity, reading);
        reading.fail(fmt::format(
            "{0} is in {1} and {2} in {3}, so the demands could be in either; put their unit in "
            "their header, as in \"demand ({1})\"",
            first->place, first->unit.of->name, capacity->place, capacity->unit.of->name));
    }
    if (first == nullptr) return;
    stated.demand = {{first->unit.of}, first->place};
    reading.note(fmt::format("the demands have no unit, so they are read in {}, like {}",
                             first->unit.of->name, first->place));
}

/// Where only one of the demands and the vehicle has a unit, the other may be in a different one.
void check_bare_load(const Instance& instance, Reading& reading) {
    constexpr double most_networks_in_a_vehicle = 100;
    double total = 0;
    double smallest = std::numeric_limits<double>::infinity();
    for (const auto& customer : instance.customers) {
        total += customer.demand;
        if (customer.demand > 0) smallest = std::min(smallest, customer.demand);
    }
    const double capacity =
        std::ranges::max(model::types_of(instance), {}, &Vehicle::capacity).capacity;
    const bool too_small = smallest > capacity;
    if (total == 0 || (!too_small && capacity < most_networks_in_a_vehicle * total)) return;
    reading.warn(fmt::format(
        "a vehicle carries {0:g} {1}, and {2} {3:g} {1}; if they are in different units, give both "
        "theirs, as in \"demand (kg)\" and `vehicle_capacity` 3.5t",
        capacity, instance.units.load,
        too_small ? "the smallest order is" : "all orders together are",
        too_small ? smallest : total));
}

/// Penalties and handling are paid for each unit of the first load.
void settle_prices(Instance& instance, Reading& reading) {
    const auto& stated = reading.stated();
    const auto factor_of = [&](Stated price) {
        if (price.unit.per == measure_named("units")) price.unit.per = nullptr;
        const Measure* load = stated.demand.unit.of;
        if (!stated.loads.empty() && price.unit.per != nullptr &&
            (load == nullptr || !factor_between({price.unit.per}, {load}))) {
            reading.fail(fmt::format(
                "{} is in {}, but is paid for each unit of the first load, {}; give it so, or put "
                "the other load's demand first",
                price.place, price.unit.name(), shown(stated.loads.front().name)));
        }
        if (!stated.loads.empty() && price.unit.per == nullptr && !price.place.empty()) {
            reading.note(fmt::format("{} is paid for each unit of the first load, {}", price.place,
                                     shown(stated.loads.front().name)));
        }
        return conversion(price, {{.per = load}, stated.demand.place}, reading);
    };
    const double penalty = factor_of(stated.penalty);
    for (auto& customer : instance.customers) multiply(customer.penalty, penalty);
    const double handling = factor_of(stated.handling_cost);
    for (auto& depot : instance.depots) depot.handling_cost *= handling;
}

void settle_single_load(Instance& instance, Reading& reading) {
    const auto& stated = reading.stated();
    const bool bare_demand = stated.demand.unit.of == nullptr;
    const auto capacities = with_those_of_types({}, "capacity", stated);
    for (const Stated* capacity : capacities)
        refuse_unknown_load(stated.demand, *capacity, reading);
    refuse_unknown_load(stated.demand, stated.depot_capacity, reading);
    for (const Stated* capacity : capacities)
        refuse_unknown_load(stated.depot_capacity, *capacity, reading);
    if (bare_demand) adopt_load_of_capacities(instance, reading);
    const Unit& unit = stated.demand.unit;
    const std::string& place = stated.demand.place;
    bool bare_capacity = false;
    convert_types(instance, Quantity::load, reading, [&](const Stated& capacity, double) {
        bare_capacity = bare_capacity || capacity.unit.of == nullptr;
        return conversion(capacity, stated.demand, reading);
    });
    const Measure* day = stated.depot_capacity.unit.per == nullptr ? nullptr : measure_named("day");
    const double capacity = conversion(stated.depot_capacity, {{unit.of, day}, place}, reading);
    for (auto& depot : instance.depots) multiply(depot.capacity, capacity);

    if (unit.of == nullptr || !instance.loads.empty()) return;
    refuse_unknown_label(instance.units.load, stated.demand, reading);
    if (!instance.units.load.empty()) return;
    instance.units.load = unit.of->name;
    if (bare_demand || bare_capacity) check_bare_load(instance, reading);
}

/// A setting that is given in a unit of length, or null.
const Stated* setting_with_length(const StatedUnits& stated) {
    for (const Stated* speed : with_those_of_types({}, "speed", stated)) {
        if (speed->unit.of != nullptr) return speed;
    }
    for (const Stated* other :
         with_those_of_types({&stated.cost_per_km}, "cost_per_distance max_distance", stated)) {
        if (other->unit.is(Dimension::distance) || other->unit.is_per(Dimension::distance))
            return other;
    }
    return nullptr;
}

/// The unit of the instance's distances, or null if nothing says.
const Measure* length_unit(Instance& instance, Reading& reading) {
    const auto& stated = reading.stated();
    auto& name = instance.units.distance;
    const Measure* km = measure_named("km");
    const bool has_matrix = !instance.travel.matrix.empty();
    if (!has_matrix && instance.geographic) return km;
    if (!has_matrix && stated.plane.unit.of != nullptr) name = stated.plane.unit.of->name;
    if (declared(name) != nullptr) return declared(name);
    const Stated* asking = setting_with_length(stated);
    if (asking == nullptr) return instance.geographic ? km : nullptr;
    refuse_unknown_label(name, *asking, reading);
    reading.note(fmt::format("{} have no unit, so beside {} they are read as km",
                             has_matrix ? "the distances" : "x and y", asking->place));
    name = km->name;
    return km;
}

void settle_lengths(Instance& instance, const Measure* length, Reading& reading) {
    // No vehicle costs this much a kilometre, in any currency that we expect.
    constexpr double absurd_cost_per_km = 50;
    constexpr double short_length_km = 0.01;
    const bool on_plane =
        instance.travel.matrix.empty() && reading.stated().plane.unit.of != nullptr;
    const auto factor_of = [&](Stated cost, double value) {
        if (on_plane && cost.unit.per == nullptr && length->size < short_length_km &&
            value / length->size > absurd_cost_per_km) {
            cost.unit.per = measure_named("km");
            if (cost.place.empty()) cost.place = "the cost of travel";
        }
        return conversion(cost, {{.per = length}, "the distances"}, reading);
    };
    instance.travel.scale *= factor_of(reading.stated().cost_per_km, instance.travel.scale);
    convert_types(instance, Quantity::cost_per_distance, reading, factor_of);
    convert_types(instance, Quantity::length, reading, [&](const Stated& range, double) {
        return conversion(range, {{length}, "the distances"}, reading);
    });
}

}  // namespace

void settle_units(Instance& instance, Reading& reading) {
    settle_currency(instance, reading);
    settle_daily_costs(instance, reading);
    if (instance.loads.size() < 2) settle_single_load(instance, reading);
    settle_prices(instance, reading);
    const Measure* length = length_unit(instance, reading);
    settle_lengths(instance, length, reading);
    settle_times(instance, length, reading);
}

}  // namespace depotwise::io
