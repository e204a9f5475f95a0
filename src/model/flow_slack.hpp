#pragma once

#include <span>

#include "model/plan.hpp"

// The `flow` measure: the least sum of gamma in the thesis' model (P1LR), for given routes.
namespace depotwise::model {

/// The gamma that a directed route needs.
struct RouteGamma {
    double total = 0;
    /// The part on arcs that leave a customer. The rest may lie on arcs that leave a depot,
    /// where it pays for that depot's overload as well.
    double inner = 0;
};

/// The least total and the least inner gamma. One loading need not reach both.
RouteGamma least_gamma(const Problem& problem, std::span<const int> customers);

/// Of a feasible plan, over the customers that it visits.
double flow_slack(const Problem& problem, const Plan& plan);

/// A feasible plan's cost, and its slack under `flow`.
Score flow_score(const Problem& problem, const Plan& plan);

}  // namespace depotwise::model
