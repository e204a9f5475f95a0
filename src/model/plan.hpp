#pragma once

#include <algorithm>
#include <compare>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::model {

/// One trip.
struct Route {
    int depot = 0;
    std::vector<int> customers;
    int type = 0;
    /// From 0. A later trip is driven by the vehicle of the route before it in the plan.
    int trip = 0;
    auto operator<=>(const Route&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// Non-empty routes. A depot is open if it has a route or is forced open.
struct Plan {
    std::vector<Route> routes;
    bool operator==(const Plan&) const = default;
};

/// For each vehicle, its trips in turn.
std::vector<std::span<const Route>> vehicles_in(const Plan& plan);

struct Score {
    double cost = 0;
    double slack = 0;
};

struct ScoredPlan {
    Plan plan;
    Score score;
};

/// A plan's cost and slack by part.
struct Breakdown {
    double opening = 0;
    /// On a day, that is the hire.
    double vehicles = 0;
    /// Distance and time costs.
    double travel = 0;
    double penalties = 0;
    /// Worst demand of the potential customers left out.
    double skipped_slack = 0;
    /// The `shortfall` measure over the customers visited.
    double shortfall = 0;
    double handling = 0;

    Score score() const {
        return {opening + vehicles + travel + penalties + handling, skipped_slack + shortfall};
    }
};

/// What one depot's routes cannot deliver in the worst case. `route_excess` is the sum over
/// its routes of `excess(worst load, vehicle capacity)`.
inline double depot_shortfall(double route_excess, double worst_load, double capacity) {
    return std::max(route_excess, excess(worst_load, capacity));
}

/// Infinity if the route uses a missing arc.
double travel_cost(const Problem& problem, const Route& route);

/// Those that have a route, sorted.
std::vector<int> depots_of(const Plan& plan);
Design design_of(const Problem& problem, const Plan& plan);
/// The first load of each site.
std::vector<Load> depot_loads(const Problem& problem, const Plan& plan);
/// The customers on no route, in order.
std::vector<int> unvisited(const Problem& problem, const Plan& plan);

/// The cost and the `shortfall` slack, by the evaluator.
Breakdown breakdown(const Problem& problem, const Plan& plan);
ScoredPlan scored(const Problem& problem, Plan plan);

/// The budget for a rho, between the two ends of the frontier.
inline double budget_for(double rho, double nominal_cost, double strict_cost) {
    return (1 - rho) * nominal_cost + rho * strict_cost;
}

}  // namespace depotwise::model
