#pragma once

#include <limits>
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

/// From when until when something may happen, on the clock of the durations.
struct Window {
    double earliest = 0;
    double latest = std::numeric_limits<double>::infinity();
    bool operator==(const Window&) const = default;
};

// With several loads, `capacity`, `demand` and `deviation` are of the first, and the members named
// `other_...` hold the rest in the order of Instance::loads. An infinite capacity is unlimited.

/// A type of vehicle.
struct Vehicle {
    double capacity = 0;
    double cost = 0;
    std::optional<double> max_duration;
    double speed = 1;
    /// The farthest that one vehicle drives, in the unit of the distances.
    std::optional<double> max_distance;
    /// Needed among Instance::vehicles.
    std::string id;
    std::vector<double> other_capacities;
    /// Absent: Travel::scale.
    std::optional<double> cost_per_distance;
    /// For each unit of the vehicle's duration, waiting included.
    double cost_per_time = 0;
    int max_trips = 1;
    /// The most vehicles of this type at all depots together.
    std::optional<int> count;
    /// What one more costs for a single day. Absent: none can be hired.
    std::optional<double> hire_cost;
    std::optional<int> max_hired;
    bool operator==(const Vehicle&) const = default;
};

struct Depot {
    std::string id;
    std::optional<Position> position;
    double opening_cost = 0;
    std::optional<double> capacity;
    /// Overrides Vehicle::cost. An error with several types.
    std::optional<double> vehicle_cost;
    std::optional<int> max_vehicles;
    /// Must be open, and is paid for.
    bool open = false;
    /// Empty: all are unlimited.
    std::vector<double> other_capacities;
    /// For each unit of the first load that leaves it.
    double handling_cost = 0;
    /// When loading may begin, and by when vehicles are back.
    Window window;
    /// Before each trip.
    double loading_time = 0;
    /// Shown beside the id. Results refer to the id alone.
    std::string name;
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
    std::vector<double> other_demands;
    /// Empty: all are zero.
    std::vector<double> other_deviations;
    /// When service may begin.
    Window window;
    /// Loading for its trip begins no sooner.
    double release_time = 0;
    /// The ids of the types that may visit it. Empty: all.
    std::vector<std::string> vehicles;
    /// Shown beside the id. Results refer to the id alone.
    std::string name;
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
    /// Driving times, laid out like `matrix`. Empty: each is the distance over the speed.
    std::vector<double> times;
    /// The shares by which a leg may take longer and cost more.
    double time_deviation = 0;
    double cost_deviation = 0;
    /// How many legs of one vehicle do so at once. Absent: all.
    std::optional<int> gamma;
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
    /// Unused where `vehicles` lists any.
    Vehicle vehicle;
    std::vector<Depot> depots;
    std::vector<Customer> customers;
    Travel travel;
    /// Positions are longitude and latitude, and distances great-circle kilometres.
    bool geographic = false;
    Units units;
    /// The types of vehicle, in place of `vehicle`.
    std::vector<Vehicle> vehicles;
    /// The names of the loads. Empty: there is one.
    std::vector<std::string> loads;
    /// The most open depots, forced ones included.
    std::optional<int> max_depots;
    /// Cuts an order that no allowed type holds into full loads and a remainder.
    bool split_large_orders = false;
    /// How many orders of one trip peak at once. It may be fractional. Absent: all.
    std::optional<double> gamma;
    bool operator==(const Instance&) const = default;
};

/// One day's orders: a demand for each customer, in the instance's order. With several loads,
/// the demands of the second load follow those of the first, and so on.
struct Day {
    std::string name;
    std::vector<double> demands;
    /// The share of the travel's deviations that all its legs have, from 0 to 1.
    double traffic = 0;
    bool operator==(const Day&) const = default;
};

}  // namespace depotwise
