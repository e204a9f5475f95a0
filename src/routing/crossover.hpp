#pragma once

#include "base/random.hpp"
#include "routing/scaled_problem.hpp"

namespace depotwise::routing {

/// `host` with the routes of one region replaced by those of `donor`. Along the seam customers may
/// be on two routes or on none, which `adopt` mends.
model::Plan crossover(const ScaledProblem& scaled, const model::Plan& host,
                      const model::Plan& donor, base::Random& random);

}  // namespace depotwise::routing
