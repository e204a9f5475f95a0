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
        max_vehicles
    };
    Rule rule;
    int route = -1;
    int depot = -1;
    int customer = -1;
    double amount = 0;
    double limit = 0;
    /// For Rule::vehicle_limit, which one.
    const VehicleLimit* vehicle_limit = nullptr;
};

/// Consecutive stops of a trip, from place `first` to place `last`.
struct Segment {
    int first = 0;
    int last = 0;
    /// Infinity if an arc is missing. Such an arc takes no time.
    double travel = 0;
    double service = 0;
    Load load;
    TimeSegment time;
};

Segment depot_segment(int depot);
Segment customer_segment(const Problem& problem, int customer);
/// In constant time.
Segment join(const Problem& problem, const Segment& first, const Segment& second);

struct VehicleEvaluation {
    double vehicle_cost = 0;
    /// Infinity if an arc is missing, and so is the usage then.
    double travel_cost = 0;
    /// Of all its trips together.
    Load load;
    /// The sum of its trips' worst loads above the capacity.
    double worst_excess = 0;
    Usage usage;
    /// Their `route` counts the vehicle's trips.
    std::vector<Breach> breaches;
};

/// Of one vehicle that drives these trips in turn: at least one, and all from one depot.
VehicleEvaluation evaluate_vehicle(const Problem& problem, std::span<const Route> trips);

/// Of a vehicle that drives this route alone.
inline VehicleEvaluation evaluate_route(const Problem& problem, const Route& route) {
    return evaluate_vehicle(problem, {&route, 1});
}

struct PlanEvaluation {
    Breakdown parts;
    Design design;
    /// For each site.
    std::vector<Load> depot_loads;
    std::vector<Breach> breaches;
};

/// Each route has a vehicle of its own.
PlanEvaluation evaluate_plan(const Problem& problem, const Plan& plan);

}  // namespace depotwise::model
