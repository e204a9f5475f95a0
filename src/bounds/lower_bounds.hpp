#pragma once

#include <span>
#include <vector>

#include "base/effort.hpp"
#include "model/problem.hpp"

// Lagrangian bounds on the cost of the plans within a limit on slack; docs/bounds.md has the
// method.
namespace depotwise::bounds {

struct Target {
    /// The limit, under `shortfall`. It may be infinite.
    double slack = 0;
    /// The cost and the open sites of a known plan within it. They only guide the prices.
    double cost = 0;
    std::vector<int> sites;
    /// Otherwise it makes do with the routes' prices for the target before it.
    bool important = true;
};

/// In the search's iterations on one thread: the least that gives any bound, and about the most
/// that still raises one. Both are infinite if there can be no bound.
struct WorkRange {
    double least = model::infinity;
    double per_target = model::infinity;
};
WorkRange work_for(const model::Problem& problem);

/// For each target, a cost that no plan within its limit is below; zero if none was reached. The
/// targets come by falling slack. `effort` is that of each thread.
std::vector<double> lower_bounds(const model::Problem& problem, std::span<const Target> targets,
                                 const base::Effort& effort, int threads);

}  // namespace depotwise::bounds
