#pragma once

#include <functional>
#include <span>

#include "base/effort.hpp"
#include "model/compact.hpp"
#include "routing/regions.hpp"

namespace depotwise::routing {

/// A piece of a large problem as a problem of its own, small enough to stay in the cache.
class Subproblem {
public:
    Subproblem(model::CompactProblem part, const Network& whole, int threads);
    Subproblem(const Subproblem&) = delete;
    Subproblem& operator=(const Subproblem&) = delete;

    const model::CompactProblem part;
    const Network network;
    const ScaledProblem scaled;
};

/// The routes of a region, as a plan of the whole problem.
model::Plan routes_of(const Solution& whole, const Region& region);

/// A region with the depots that serve it, whose rent is then sunk. Each can deliver what it does
/// now and its share of the rest; with `keep_slack` that counts the worst case where it fits.
model::CompactProblem problem_of(const Solution& whole, const Region& region, bool keep_slack);

/// Runs `work` for each piece, on one thread and with effort in proportion to its size.
void share_out(std::span<const int> sizes, const base::Effort& effort, int threads,
               const std::function<void(int piece, base::Effort effort)>& work);

}  // namespace depotwise::routing
