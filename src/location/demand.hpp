#pragma once

#include <vector>

#include "model/problem.hpp"

namespace depotwise::location {

/// Sorted, with the forced depots.
using DepotSet = std::vector<int>;

/// Whether an order can be left to a penalty, with no slack to show for it.
inline bool has_penalty(const model::Order& order) {
    return order.visit == model::Visit::optional && order.skip_slack == 0;
}

/// The share of all deviations that peaks, on trips of typical length. It is 1 without a budget of
/// demand.
double peak_share(const model::Problem& problem);

/// The load that an order counts for at a `caution` from 0 (nominal) to 1 (the worst case).
inline double cautious_load(const model::Order& order, double caution, double peak_share = 1) {
    const double nominal = order.demand.nominal;
    const double worst = order.demand.worst - (1 - peak_share) * (order.demand.worst - nominal);
    if (order.skip_slack > 0) return caution * worst;
    return nominal + caution * (worst - nominal);
}

/// The load between the two ends of caution: about the most slack that a plan can have.
double at_stake(const model::Problem& problem);

/// What a set of depots is judged on.
struct Demand {
    /// For each customer: its load, and the cost of a unit not delivered, infinite if it must be.
    std::vector<double> loads;
    std::vector<double> penalties;
    /// For each site: the most that it can deliver.
    std::vector<double> capacities;

    /// The sum of the loads that must be delivered.
    double required() const;
};

Demand demand_at(const model::Problem& problem, double caution);
/// With a little less capacity at each site and in each capped fleet. Among many sets, the best
/// would otherwise be one that holds the demand only if orders could be split.
Demand demand_with_margin(const model::Problem& problem, double caution);

}  // namespace depotwise::location
