#pragma once

#include <cstdint>
#include <vector>

#include "exact/branch_price/clusters.hpp"
#include "exact/branch_price/tuning.hpp"
#include "model/problem.hpp"

namespace depotwise::branch_price {

/// The arcs between customers, laid out for pricing.
struct Network {
    explicit Network(const model::Problem& problem, int neighbours = tuning.first_neighbours);

    int size = 0;
    /// The length of a row in every table by customer.
    int stride = 0;
    /// Row by origin. Loops, missing arcs and padding cost infinity.
    std::vector<double> arcs;
    /// By customer: itself and the few nearest others.
    std::vector<CustomerSet> nearest;
    std::vector<Cluster> clusters;
    /// The sum of these over a set of customers is its hash.
    std::vector<std::uint64_t> keys;
};

/// Loads in whole steps, for tables by load. Every feasible route weighs at most `limit`.
struct Weights {
    /// At least 1, even for a customer without demand.
    std::vector<int> of;
    int limit = 0;
    int total = 0;
    int heaviest = 0;
    /// By weight, a lower bound on a route's worst load beyond the vehicle's capacity.
    std::vector<double> least_excess;
};

/// What follows from the limits of one question: plans with at most a slack and at most a cost.
struct Scope {
    Scope(const model::Problem& problem, double slack_limit, double cost_limit);

    bool limits_slack() const { return slack_limit < model::infinity; }
    /// The fewest routes that can carry a load, of which `relief` need not be carried.
    int routes_for(const model::Load& load, double relief = 0) const;

    const model::Problem& problem;
    double slack_limit;
    /// The most that one route can carry.
    model::Load route_limit;
    /// About one vehicle's load, by which the master's rows are scaled.
    double load_unit = 1;
    /// Whether each customer must be visited, be it only because of the limits.
    std::vector<char> required;
    /// Plans that cost less than this visit all those customers, whatever the limit on cost.
    double horizon = model::infinity;
    /// The nominal load of the required customers, and the worst load that counts as slack
    /// unless it is delivered.
    model::Load due;
    Weights weights;
};

}  // namespace depotwise::branch_price
