#pragma once

#include <cstdint>
#include <vector>

#include "base/deadline.hpp"
#include "location/estimate.hpp"

namespace depotwise::location {

struct SetRequest {
    int count = 1;
    /// For each thread, in iterations of the routing search. It may be infinite: the search also
    /// ends once it has tried each site often.
    double iterations = model::infinity;
    base::Deadline deadline;
    /// When even a first set must be left unfinished.
    base::Deadline last_call;
    std::uint64_t seed = 1;
    int threads = 1;
};

struct RankedSet {
    DepotSet depots;
    /// Only differences between the sets of one search mean anything.
    double estimate = 0;
};

/// At least one and at most `count` sets of depots, the most promising first. Among few sites it
/// tries every set. Else it opens all, drops them greedily, and anneals by add, drop and swap.
std::vector<RankedSet> best_sets(const Estimate& estimate, const Demand& demand,
                                 const SetRequest& request);

}  // namespace depotwise::location
