#pragma once

#include "depotwise/options.hpp"
#include "model/problem.hpp"

namespace depotwise::subsets {

/// An estimate, from the problem alone and never from the clock. It is infinite for a problem that
/// the engine does not support.
struct Effort {
    /// On one core of about 2 GHz.
    double seconds = model::infinity;
    double bytes = model::infinity;

    bool fits_memory() const { return bytes <= 2e9; }
    bool within(double allowed_seconds) const {
        return fits_memory() && seconds <= allowed_seconds;
    }
};

/// Of `solve_frontier`.
Effort frontier_effort(const model::Problem& problem, SlackMeasure measure);

/// Of the tables of `solve_day`, tours included.
Effort day_effort(const model::Problem& day);

}  // namespace depotwise::subsets
