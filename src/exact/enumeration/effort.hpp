#pragma once

#include "exact/enumeration/meter.hpp"
#include "model/problem.hpp"

namespace depotwise::enumeration {

/// On one core of about 2 GHz.
inline constexpr double seconds_per_step = 10e-9;

/// An estimate, from the problem alone and never from the clock. It is infinite for a problem that
/// the engine cannot take.
struct Effort {
    double seconds = model::infinity;
    double bytes = model::infinity;

    bool fits_memory() const { return bytes <= most_bytes; }
    bool within(double allowed_seconds) const {
        return fits_memory() && seconds <= allowed_seconds;
    }
};

/// Of `solve_frontier` and of `solve_day`.
Effort frontier_effort(const model::Problem& problem);
Effort day_effort(const model::Problem& day);

}  // namespace depotwise::enumeration
