#pragma once

#include <string_view>

#include "base/is.hpp"
#include "depotwise/instance.hpp"
#include "model/quantity.hpp"

// The plain fields of an instance, each declared once. Validation, the instance file and Python's
// binding walk these lists; for the vehicle, so do the settings table, the flags and the keywords.
// Each `each_field` calls `field(declaration, member)`, in the file's order.
namespace depotwise::model {

enum class Values { any, non_negative, positive, probability };
enum class InFile { unless_default, always_written, required };

struct InstanceField {
    std::string_view name;
    Values values = Values::non_negative;
    InFile in_file = InFile::unless_default;
    /// The first version of the instance file that has it.
    int version = 1;

    /// Its name in a settings table, and as an option that overrides the instance.
    std::string_view setting;
    Quantity quantity = Quantity::plain;
    /// For the command's help.
    std::string_view value_name;
    std::string_view description;
};

void each_field(base::Is<Vehicle> auto& vehicle, const auto& field) {
    field({.name = "capacity",
           .values = Values::positive,
           .in_file = InFile::required,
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
           .description = "The longest that a route may take, as in 6h, 390min or 6:30."},
          vehicle.max_duration);
    field({.name = "speed",
           .values = Values::positive,
           .setting = "speed",
           .quantity = Quantity::speed,
           .value_name = "V",
           .description = "As in 45km/h or 30mph, or the distance in a unit of time."},
          vehicle.speed);
    field({.name = "max_distance",
           .values = Values::positive,
           .version = 2,
           .setting = "max_distance",
           .quantity = Quantity::length,
           .value_name = "D",
           .description = "The farthest that a vehicle may drive, as in 250km or 150mi."},
          vehicle.max_distance);
}

/// Without the id and the position, which all places have.
void each_field(base::Is<Depot> auto& depot, const auto& field) {
    field({"capacity"}, depot.capacity);
    field({.name = "opening_cost", .in_file = InFile::always_written}, depot.opening_cost);
    field({"vehicle_cost"}, depot.vehicle_cost);
    field({"max_vehicles"}, depot.max_vehicles);
    field({"open", Values::any}, depot.open);
}

void each_field(base::Is<Customer> auto& customer, const auto& field) {
    field({.name = "demand", .in_file = InFile::required}, customer.demand);
    field({"deviation"}, customer.deviation);
    field({"penalty"}, customer.penalty);
    field({"expected", Values::any}, customer.expected);
    field({"probability", Values::probability}, customer.probability);
    field({"service_time"}, customer.service_time);
}

/// Calls `take(declaration)` for each field of a kind of record.
template <typename Record>
void each_declaration(const auto& take) {
    const Record usual;
    each_field(usual, [&](const InstanceField& field, const auto&) { take(field); });
}

}  // namespace depotwise::model
