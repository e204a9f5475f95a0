#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <string_view>
#include <vector>

#include "depotwise/instance.hpp"
#include "model/tolerance.hpp"

namespace depotwise::model {

inline constexpr int unlimited_vehicles = std::numeric_limits<int>::max();
/// A customer's allowed types are the bits of one word.
inline constexpr int most_vehicle_types = 64;

/// What a vehicle uses up over all its trips.
struct Usage {
    double duration = 0;
    double distance = 0;
};

struct VehicleLimit;

/// What a vehicle can do. A limit that the instance does not set is infinite.
struct VehicleType {
    double capacity = 0;
    double max_duration = infinity;
    double max_distance = infinity;
    /// These turn travel cost into time and distance, so both share its rounding.
    double time_per_cost = 1;
    double distance_per_cost = 1;

    std::vector<double> other_capacities;
    /// For each vehicle, beside its site's `vehicle_cost`. Zero where that says it all.
    double cost = 0;
    /// What this type pays for each unit of `TravelCosts`.
    double cost_factor = 1;
    double cost_per_time = 0;
    int max_trips = 1;
    /// At all depots together.
    int count = unlimited_vehicles;
    /// Which of the instance's types it is. A day has a second type for those that it may hire.
    int kind = 0;
    bool hired = false;

    /// Without `cost` and `kind`, which depend on the other types.
    static VehicleType of(const Vehicle& vehicle, const Travel& travel) {
        return {.capacity = vehicle.capacity,
                .max_duration = vehicle.max_duration.value_or(infinity),
                .max_distance = vehicle.max_distance.value_or(infinity),
                .time_per_cost = 1 / (travel.scale * vehicle.speed),
                .distance_per_cost = 1 / travel.scale,
                .other_capacities = vehicle.other_capacities,
                .cost_factor = vehicle.cost_per_distance.value_or(travel.scale) / travel.scale,
                .cost_per_time = vehicle.cost_per_time,
                .max_trips = vehicle.max_trips,
                .count = vehicle.count.value_or(unlimited_vehicles)};
    }

    double capacity_of(int load) const { return load == 0 ? capacity : other_capacities[load - 1]; }

    /// Of a vehicle that drives for this cost, and spends this time otherwise. Each amount is
    /// linear in the two, which the engines rely on: a cheaper order of the same stops never uses
    /// more. A rule that is not like this is no `VehicleLimit`.
    Usage usage(double travel_cost, double time_at_stops) const {
        return {.duration = travel_cost * time_per_cost + time_at_stops,
                .distance = travel_cost * distance_per_cost};
    }

    /// Whether any of `vehicle_limits` is set.
    bool limited() const;
    /// The first limit that a usage passes, or null.
    const VehicleLimit* limit_passed_by(const Usage& used) const;
    bool within_limits(double travel_cost, double time_at_stops) const {
        return limit_passed_by(usage(travel_cost, time_at_stops)) == nullptr;
    }
    /// The largest share of a limit by which a usage passes it; zero if it keeps them all.
    double overrun(const Usage& used) const;
    /// How many times `step` still fits on top of `used`.
    double steps_left(const Usage& used, const Usage& step) const;
};

/// A limit on a vehicle's usage, with the words that messages need for it.
struct VehicleLimit {
    double VehicleType::*most;
    double Usage::*amount;
    /// As the instance calls it.
    std::string_view field;
    /// The kind of violation, and what a route does: it "lasts" so long.
    std::string_view measure;
    std::string_view verb;
    /// For a customer that no route reaches within it.
    std::string_view remedy;
};

inline constexpr std::array vehicle_limits{
    VehicleLimit{&VehicleType::max_duration, &Usage::duration, "max_duration", "duration", "lasts",
                 "raise it or the speed"},
    VehicleLimit{&VehicleType::max_distance, &Usage::distance, "max_distance", "distance", "covers",
                 "raise it or add a nearer site"},
};

inline bool VehicleType::limited() const {
    return std::ranges::any_of(vehicle_limits,
                               [&](const auto& limit) { return this->*limit.most < infinity; });
}

inline const VehicleLimit* VehicleType::limit_passed_by(const Usage& used) const {
    for (const VehicleLimit& limit : vehicle_limits) {
        if (!fits(used.*limit.amount, this->*limit.most)) return &limit;
    }
    return nullptr;
}

inline double VehicleType::overrun(const Usage& used) const {
    double share = 0;
    for (const VehicleLimit& limit : vehicle_limits)
        share = std::max(share, excess(used.*limit.amount, this->*limit.most) / this->*limit.most);
    return share;
}

inline double VehicleType::steps_left(const Usage& used, const Usage& step) const {
    double steps = infinity;
    for (const VehicleLimit& limit : vehicle_limits) {
        const double spare = std::max(0.0, this->*limit.most - used.*limit.amount);
        if (step.*limit.amount > 0) steps = std::min(steps, spare / step.*limit.amount);
    }
    return steps;
}

}  // namespace depotwise::model
