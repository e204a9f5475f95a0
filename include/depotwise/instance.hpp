#pragma once

#include <optional>
#include <string>
#include <vector>

namespace depotwise {

/// A point in the plane, or longitude (x) and latitude (y) where the instance is geographic.
struct Position {
    double x = 0;
    double y = 0;
    bool operator==(const Position&) const = default;
};

struct Vehicle {
    double capacity = 0;
    double cost = 0;
    std::optional<double> max_duration;
    double speed = 1;
    /// The farthest that one vehicle drives, in the unit of the distances.
    std::optional<double> max_distance;
    bool operator==(const Vehicle&) const = default;
};

struct Depot {
    std::string id;
    std::optional<Position> position;
    double opening_cost = 0;
    std::optional<double> capacity;
    /// Overrides Vehicle::cost.
    std::optional<double> vehicle_cost;
    std::optional<int> max_vehicles;
    /// Must be open, and is paid for.
    bool open = false;
    bool operator==(const Depot&) const = default;
};

struct Customer {
    std::string id;
    std::optional<Position> position;
    double demand = 0;
    double deviation = 0;
    /// Cost per unit of leaving the customer out. Absent: it must be served.
    std::optional<double> penalty;
    bool expected = true;
    /// Chance of an order on a day. Absent: 1 if expected, else 0.5.
    std::optional<double> probability;
    double service_time = 0;
    bool operator==(const Customer&) const = default;
};

enum class Rounding { none, up, down, nearest };

struct Travel {
    /// Cost per unit of distance.
    double scale = 1;
    /// Applies to each arc after scaling.
    Rounding rounding = Rounding::none;
    /// Distances row by row, from origin to destination, depots first and then customers.
    /// Infinity means no arc. Empty: distances follow from the positions.
    std::vector<double> matrix;
    bool operator==(const Travel&) const = default;
};

/// What an instance's numbers count, for showing them. Each is empty where the input did not say.
struct Units {
    /// An ISO 4217 code such as "EUR", or a sign that several currencies share, such as "$".
    std::string currency;
    /// Of demands and capacities, such as "kg" or "pallets".
    std::string load;
    /// Such as "km". Geographic distances are kilometres without saying so.
    std::string distance;
    /// Of durations and service times: "h", "min" or "s". Speed is distance in one of these.
    std::string time;
    /// The delivery days in a year. Absent: `usual_days_per_year`.
    std::optional<double> days_per_year;
    bool operator==(const Units&) const = default;
};

inline constexpr double usual_days_per_year = 250;

struct Instance {
    std::string name;
    Vehicle vehicle;
    std::vector<Depot> depots;
    std::vector<Customer> customers;
    Travel travel;
    /// Positions are longitude and latitude, and distances great-circle kilometres.
    bool geographic = false;
    Units units;
    bool operator==(const Instance&) const = default;
};

/// One day's orders: a demand for each customer, in the instance's order.
struct Day {
    std::string name;
    std::vector<double> demands;
    bool operator==(const Day&) const = default;
};

}  // namespace depotwise
