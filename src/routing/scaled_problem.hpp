#pragma once

#include <optional>
#include <vector>

#include "model/plan.hpp"
#include "routing/network.hpp"
#include "routing/peaks.hpp"
#include "routing/route_limits.hpp"

namespace depotwise::routing {

using model::Load;

/// A problem in the search's units: costs and times in typical arcs, loads in mean orders.
/// Loads lie on a binary grid, so that adding and removing them never drifts. Depots and
/// customers go by their number as a place.
struct ScaledProblem {
    /// Throws InputError if the search does not support the problem.
    ScaledProblem(const model::Problem& problem, const Network& network);

    double cost_in_units(double cost) const { return cost / network.unit(); }
    double load_in_units(double load) const { return load / load_unit; }
    double deviation(int place) const {
        return orders[place].demand.worst - orders[place].demand.nominal;
    }

    const model::Problem& problem;
    const Network& network;
    double load_unit = 1;
    /// Capacities here include the tolerance.
    double vehicle_capacity = 0;
    RouteLimits limits;
    std::vector<model::Site> sites;
    /// By place. A required customer has a `skip_cost` that outweighs all else.
    std::vector<model::Order> orders;
    /// The places of the customers that have an order, in the network's order of locality.
    std::vector<int> active;
    bool has_optional = false;
    /// Without one, a route's worst load is the sum of its orders'.
    std::optional<DemandBudget> budget;
    /// The least difference between two slacks that is worth pursuing.
    double slack_step = 0;
    /// What one more vehicle or one penalty may cost; penalties are bounded in proportion.
    double dearest_step = 1;
};

}  // namespace depotwise::routing
