#pragma once

#include <span>
#include <vector>

#include "model/plan.hpp"

// The one definition of what a plan costs and which rules it breaks. An inner loop may restate a
// rule for speed, and is then held to this by an assertion or an audit.
namespace depotwise::model {

/// One rule of the model that a plan breaks. Indices that do not apply are -1.
struct Breach {
    enum class Rule {
        empty_route,
        repeated_customer,
        missing_customer,
        customer_without_order,
        missing_arc,
        vehicle_capacity,
        vehicle_limit,
        depot_capacity,
        max_vehicles,
        /// Service at `customer` begins at `amount`, after its window.
        window,
        /// The vehicle is back at `amount`, after the depot's window.
        depot_window,
        type_not_allowed,
        max_trips,
        /// More vehicles of `type` than its count, or with a `depot`, than the design has there.
        type_count,
        max_depots
    };
    Rule rule;
    int route = -1;
    int depot = -1;
    int customer = -1;
    double amount = 0;
    double limit = 0;
    /// For Rule::vehicle_limit, which one.
    const VehicleLimit* vehicle_limit = nullptr;
    /// For the capacities, which load.
    int load = 0;
    int type = -1;
};

/// Consecutive stops of a trip, from place `first` to place `last`.
struct Segment {
    int first = 0;
    int last = 0;
    /// Infinity if an arc is missing. Such an arc takes no time.
    double travel = 0;
    double service = 0;
    /// The first load.
    Load load;
    TimeSegment time;
    double driving = 0;
};

Segment depot_segment(int depot);
Segment customer_segment(const Problem& problem, int customer);
/// In constant time.
Segment join(const Problem& problem, const Segment& first, const Segment& second, int type = 0);

/// The loading for a trip whose last order is released at this time, and the arrival after it.
TimeSegment loading_at(const Problem& problem, int depot, double release_time);
TimeSegment return_to(const Problem& problem, int depot);

/// One load of a trip with these orders. At worst, those with the `gamma` largest deviations peak.
Load load_of(const Problem& problem, std::span<const int> customers, int load);

struct VehicleEvaluation {
    double vehicle_cost = 0;
    /// Distance and time costs. Infinity if an arc is missing, and so is the usage then.
    double travel_cost = 0;
    /// The first load, of all its trips together.
    Load load;
    /// The sum of its trips' worst loads above the capacity, in the first load.
    double worst_excess = 0;
    Usage usage;
    /// The duration under the worst delays, which is what `max_duration` limits.
    double worst_duration = 0;
    /// The earliest time to begin the first loading that gives the least duration.
    double start = 0;
    /// Their `route` counts the vehicle's trips.
    std::vector<Breach> breaches;
};

/// Of one vehicle that drives these trips in turn: at least one, all of one depot and type.
VehicleEvaluation evaluate_vehicle(const Problem& problem, std::span<const Route> trips);

/// Of a vehicle that drives this route alone.
inline VehicleEvaluation evaluate_route(const Problem& problem, const Route& route) {
    return evaluate_vehicle(problem, {&route, 1});
}

/// One trip of a vehicle that starts at the best moment and then does all as early as it can.
struct TripTimes {
    /// When loading begins.
    double start = 0;
    /// When service begins at each stop.
    std::vector<double> stops;
    double end = 0;
    /// Since the end of the trip before, so that a vehicle's trips add up to its figures.
    double duration = 0;
    double distance = 0;
    double travel_cost = 0;
    /// How late `stops` and `end` can be under delays, from the same start.
    std::vector<double> latest_stops;
    double latest_end = 0;
};

std::vector<TripTimes> timetable(const Problem& problem, std::span<const Route> trips);

struct PlanEvaluation {
    Breakdown parts;
    Design design;
    /// For each site, the first load.
    std::vector<Load> depot_loads;
    std::vector<Breach> breaches;
};

PlanEvaluation evaluate_plan(const Problem& problem, const Plan& plan);

}  // namespace depotwise::model
