#pragma once

#include <string_view>

#include "base/is.hpp"
#include "depotwise/instance.hpp"
#include "model/quantity.hpp"
#include "model/tolerance.hpp"

// The plain fields of an instance, each declared once. Validation, the instance file and Python's
// binding walk these lists; for the vehicle, so do the settings table, the flags and the keywords.
// Each `each_field` calls `field(declaration, member)`, in the file's order. Ids, positions,
// windows and a customer's allowed types are not plain.
namespace depotwise::model {

enum class Values { any, non_negative, positive, probability };
enum class InFile { unless_default, always_written, required };
/// Whether a field has a value for each load. A capacity may be unlimited in some.
enum class PerLoad { no, amount, capacity };

struct InstanceField {
    std::string_view name;
    Values values = Values::non_negative;
    InFile in_file = InFile::unless_default;
    /// The first version of the instance file that has it.
    int version = 1;
    /// The member is then the first load's; see `other_loads`.
    PerLoad per_load = PerLoad::no;

    /// Its name in a settings table, and as an option that overrides the instance. Empty: none.
    std::string_view setting;
    Quantity quantity = Quantity::plain;
    /// For the command's help.
    std::string_view value_name;
    std::string_view description;
    /// The option sets it for all of several types. Otherwise it is an error with several.
    bool for_all_types = false;
};

/// Whether a member of this type counts something.
template <typename Member>
inline constexpr bool is_whole = base::Is<std::remove_cvref_t<Member>, int> ||
                                 base::Is<std::remove_cvref_t<Member>, std::optional<int>>;

void each_field(base::Is<Vehicle> auto& vehicle, const auto& field) {
    field({.name = "capacity",
           .values = Values::positive,
           .in_file = InFile::required,
           .per_load = PerLoad::capacity,
           .setting = "vehicle_capacity",
           .quantity = Quantity::load,
           .value_name = "Q",
           .description = "What one vehicle carries: 33, or with a unit, as in 3.5t."},
          vehicle.capacity);
    field({.name = "cost",
           .in_file = InFile::always_written,
           .setting = "vehicle_cost",
           .quantity = Quantity::daily_cost,
           .value_name = "G",
           .description = "What one vehicle costs a day, or as in 3000/month."},
          vehicle.cost);
    field({.name = "max_duration",
           .values = Values::positive,
           .setting = "max_duration",
           .quantity = Quantity::duration,
           .value_name = "T",
           .description = "The longest that a vehicle may be out, as in 6h, 390min or 6:30.",
           .for_all_types = true},
          vehicle.max_duration);
    field({.name = "speed",
           .values = Values::positive,
           .setting = "speed",
           .quantity = Quantity::speed,
           .value_name = "V",
           .description = "As in 45km/h or 30mph, or the distance in a unit of time.",
           .for_all_types = true},
          vehicle.speed);
    field({.name = "max_distance",
           .values = Values::positive,
           .version = 2,
           .setting = "max_distance",
           .quantity = Quantity::length,
           .value_name = "D",
           .description = "The farthest that a vehicle may drive, as in 250km or 150mi.",
           .for_all_types = true},
          vehicle.max_distance);
    field({.name = "cost_per_distance", .version = 2, .quantity = Quantity::cost_per_distance},
          vehicle.cost_per_distance);
    field({.name = "cost_per_time",
           .version = 2,
           .setting = "cost_per_time",
           .quantity = Quantity::cost_per_time,
           .value_name = "C",
           .description = "What a vehicle costs for its time, waiting included, as in 28/h.",
           .for_all_types = true},
          vehicle.cost_per_time);
    field({.name = "max_trips",
           .values = Values::positive,
           .version = 2,
           .setting = "max_trips",
           .value_name = "N",
           .description = "The most trips that a vehicle drives in a day; 1 by default.",
           .for_all_types = true},
          vehicle.max_trips);
    field({.name = "count",
           .version = 2,
           .setting = "vehicle_count",
           .value_name = "N",
           .description = "The most vehicles at all depots together."},
          vehicle.count);
    field(
        {.name = "hire_cost",
         .version = 2,
         .setting = "hire_cost",
         .quantity = Quantity::daily_cost,
         .value_name = "H",
         .description = "What one more vehicle costs for a single day. Without it, none is hired."},
        vehicle.hire_cost);
    field({.name = "max_hired",
           .version = 2,
           .setting = "max_hired",
           .value_name = "N",
           .description = "The most vehicles that a day may hire."},
          vehicle.max_hired);
}

/// The vehicle's fields that are settings.
void each_setting(base::Is<Vehicle> auto& vehicle, const auto& take) {
    each_field(vehicle, [&](const InstanceField& field, auto& member) {
        if (!field.setting.empty()) take(field, member);
    });
}

/// Without the id and the position, which all places have.
void each_field(base::Is<Depot> auto& depot, const auto& field) {
    field({.name = "capacity", .per_load = PerLoad::capacity}, depot.capacity);
    field({.name = "opening_cost", .in_file = InFile::always_written}, depot.opening_cost);
    field({"vehicle_cost"}, depot.vehicle_cost);
    field({"max_vehicles"}, depot.max_vehicles);
    field({"open", Values::any}, depot.open);
    field({.name = "handling_cost", .version = 2}, depot.handling_cost);
    field({.name = "loading_time", .version = 2}, depot.loading_time);
}

void each_field(base::Is<Customer> auto& customer, const auto& field) {
    field({.name = "demand", .in_file = InFile::required, .per_load = PerLoad::amount},
          customer.demand);
    field({.name = "deviation", .per_load = PerLoad::amount}, customer.deviation);
    field({"penalty"}, customer.penalty);
    field({"expected", Values::any}, customer.expected);
    field({"probability", Values::probability}, customer.probability);
    field({"service_time"}, customer.service_time);
    field({.name = "release_time", .version = 2}, customer.release_time);
}

/// The member that holds a field for the second load and on. Unless the field is required, it may
/// be empty, and each value is then `usual_for_a_load`.
template <typename Record>
auto& other_loads(Record& record, [[maybe_unused]] const InstanceField& field) {
    if constexpr (base::Is<Record, Customer>) {
        return field.name == "demand" ? record.other_demands : record.other_deviations;
    } else {
        return record.other_capacities;
    }
}

inline double usual_for_a_load(const InstanceField& field) {
    return field.per_load == PerLoad::capacity ? infinity : 0;
}

/// A field's value for each load.
std::vector<double> per_load(const auto& record, const InstanceField& field,
                             std::optional<double> first, std::size_t loads) {
    std::vector<double> values = other_loads(record, field);
    values.insert(values.begin(), first.value_or(usual_for_a_load(field)));
    values.resize(loads, usual_for_a_load(field));
    return values;
}

/// Calls `take(declaration)` for each field of a kind of record.
template <typename Record>
void each_declaration(const auto& take) {
    const Record usual;
    each_field(usual, [&](const InstanceField& field, const auto&) { take(field); });
}

void each_declared_setting(const auto& take) {
    const Vehicle usual;
    each_setting(usual, [&](const InstanceField& field, const auto&) { take(field); });
}

}  // namespace depotwise::model
