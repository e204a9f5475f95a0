#pragma once

#include <cstdint>

#include "base/effort.hpp"
#include "model/plan.hpp"
#include "recourse/day_arcs.hpp"
#include "routing/network.hpp"

namespace depotwise::recourse {

/// From this many orders on, a day's routes are repaired before they are improved.
inline constexpr int large_day = 1000;

struct DayTask {
    /// Routes to go on from. They may be empty, and need not fit the day.
    const model::Plan& start;
    /// It is proven that some order goes unserved.
    bool must_fail = false;
    /// Packing goes on past the effort until here, since it decides more than the day's cost.
    base::Deadline limit;
    std::uint64_t seed = 1;
    /// Of the network. Without it the day is left to ruin and recreate.
    const DayArcs* arcs = nullptr;
};

/// The best plan found for a `model::day_problem`: least unserved demand, then least cost.
model::ScoredPlan search_day(const model::Problem& day, const routing::Network& network,
                             const DayTask& task, base::Effort effort);

}  // namespace depotwise::recourse
