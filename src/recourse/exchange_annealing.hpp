#pragma once

#include <cstdint>

#include "base/effort.hpp"
#include "recourse/day_arcs.hpp"
#include "routing/solution.hpp"

namespace depotwise::recourse {

struct Exchanged {
    /// The shortest feasible routes that were met, or else the last.
    model::Plan plan;
    bool feasible = false;
};

/// By the tighter of an effort's two limits.
inline double planned_iterations(const base::Effort& effort) {
    return std::min(effort.left(), base::iterations_in(effort.deadline().seconds_left()));
}

/// Puts each order that is on no route where it costs least, at a low price for overload. So one
/// that no longer fitted goes back to about where it was. Some open depot must have a vehicle.
void seat_all(routing::Solution& solution, const DayArcs& arcs);

/// Anneals a day's routes by small exchanges, and then descends from the best. The orders on routes
/// stay the same, and there must be some. Where routes are nearly full this beats ruin and
/// recreate, whose greedy insertions seldom fit. While it has met no feasible routes, it may give
/// up and leave some of the effort, or go on a little, up to `limit`.
Exchanged anneal_by_exchanges(const routing::Solution& start, const DayArcs& arcs,
                              base::Effort& effort, const base::Deadline& limit,
                              std::uint64_t seed);

/// The descent alone, from feasible routes.
Exchanged descend_by_exchanges(const routing::Solution& start, const DayArcs& arcs,
                               base::Effort& effort, std::uint64_t seed);

}  // namespace depotwise::recourse
