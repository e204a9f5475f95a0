#include "io/units/settle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "io/units/convert.hpp"
#include "io/units/parse.hpp"
#include "io/units/times.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::io {
namespace {

void multiply(std::optional<double>& value, double factor) {
    if (value) *value *= factor;
}

void multiply(double& value, double factor) {
    value *= factor;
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
    for (const Stated* cost : {&stated.opening_cost, &stated.depot_vehicle_cost, &stated.penalty,
                               &stated.vehicle_cost, &stated.cost_per_km}) {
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
    const auto to_daily = [&](const Stated& cost) {
        if (cost.unit.per != nullptr) instance.units.days_per_year = stated.days_per_year;
        return conversion(cost, {{.per = measure_named("day")}, ""}, reading);
    };
    const double opening = to_daily(stated.opening_cost);
    const double own_vehicle = to_daily(stated.depot_vehicle_cost);
    for (auto& depot : instance.depots) {
        depot.opening_cost *= opening;
        multiply(depot.vehicle_cost, own_vehicle);
    }
    instance.vehicle.cost *= to_daily(stated.vehicle_cost);
    const bool any_period = std::ranges::any_of(
        std::array{&stated.opening_cost, &stated.depot_vehicle_cost, &stated.vehicle_cost},
        [](const Stated* cost) { return cost->unit.per != nullptr; });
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
    for (const Stated* capacity : {&stated.vehicle_capacity, &stated.depot_capacity}) {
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
    const double capacity = instance.vehicle.capacity;
    const bool too_small = smallest > capacity;
    if (total == 0 || (!too_small && capacity < most_networks_in_a_vehicle * total)) return;
    reading.warn(fmt::format(
        "a vehicle carries {0:g} {1}, and {2} {3:g} {1}; if they are in different units, give both "
        "theirs, as in \"demand (kg)\" and `vehicle_capacity` 3.5t",
        capacity, instance.units.load,
        too_small ? "the smallest order is" : "all orders together are",
        too_small ? smallest : total));
}

void settle_loads(Instance& instance, Reading& reading) {
    const auto& stated = reading.stated();
    const bool bare_demand = stated.demand.unit.of == nullptr;
    refuse_unknown_load(stated.demand, stated.vehicle_capacity, reading);
    refuse_unknown_load(stated.demand, stated.depot_capacity, reading);
    refuse_unknown_load(stated.depot_capacity, stated.vehicle_capacity, reading);
    if (bare_demand) adopt_load_of_capacities(instance, reading);
    const Unit& unit = stated.demand.unit;
    const std::string& place = stated.demand.place;
    instance.vehicle.capacity *= conversion(stated.vehicle_capacity, stated.demand, reading);
    const Measure* day = stated.depot_capacity.unit.per == nullptr ? nullptr : measure_named("day");
    const double capacity = conversion(stated.depot_capacity, {{unit.of, day}, place}, reading);
    for (auto& depot : instance.depots) multiply(depot.capacity, capacity);

    Stated penalty = stated.penalty;
    if (penalty.unit.per == measure_named("units")) penalty.unit.per = nullptr;
    const double price = conversion(penalty, {{.per = unit.of}, place}, reading);
    for (auto& customer : instance.customers) multiply(customer.penalty, price);

    if (unit.of == nullptr || !instance.loads.empty()) return;
    refuse_unknown_label(instance.units.load, stated.demand, reading);
    if (!instance.units.load.empty()) return;
    instance.units.load = unit.of->name;
    if (bare_demand || stated.vehicle_capacity.unit.of == nullptr)
        check_bare_load(instance, reading);
}

/// A setting that is given in a unit of length, or null.
const Stated* setting_with_length(const StatedUnits& stated) {
    if (stated.speed.unit.of != nullptr) return &stated.speed;
    if (stated.cost_per_km.unit.per != nullptr) return &stated.cost_per_km;
    for (const auto& [name, setting] : stated.further) {
        if (setting.unit.is(Dimension::distance)) return &setting;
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

void settle_travel_cost(Instance& instance, const Measure* length, Reading& reading) {
    // No vehicle costs this much a kilometre, in any currency that we expect.
    constexpr double absurd_cost_per_km = 50;
    Stated cost = reading.stated().cost_per_km;
    const bool on_plane =
        instance.travel.matrix.empty() && reading.stated().plane.unit.of != nullptr;
    constexpr double short_length_km = 0.01;
    if (on_plane && cost.unit.per == nullptr && length->size < short_length_km &&
        instance.travel.scale / length->size > absurd_cost_per_km) {
        cost.unit.per = measure_named("km");
        if (cost.place.empty()) cost.place = "the cost of travel";
    }
    instance.travel.scale *= conversion(cost, {{.per = length}, "the distances"}, reading);
}

/// A bare number is in the instance's own unit. Only lengths are converted so far.
void settle_further_settings(Vehicle& vehicle, const Measure* length, Reading& reading) {
    model::each_field(vehicle, [&](const model::InstanceField& field, auto& member) {
        const auto given = reading.stated().further.find(field.setting);
        if (given == reading.stated().further.end() || given->second.unit.empty()) return;
        if (field.quantity != Quantity::length) {
            reading.fail(given->second.place + " cannot be converted; give it without a unit");
        }
        if constexpr (requires { multiply(member, 1.0); })
            multiply(member, conversion(given->second, {{length}, "the distances"}, reading));
    });
}

}  // namespace

void settle_units(Instance& instance, Reading& reading) {
    settle_currency(instance, reading);
    settle_daily_costs(instance, reading);
    settle_loads(instance, reading);
    const Measure* length = length_unit(instance, reading);
    settle_travel_cost(instance, length, reading);
    settle_further_settings(instance.vehicle, length, reading);
    settle_times(instance, length, reading);
}

}  // namespace depotwise::io
