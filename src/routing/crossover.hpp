#pragma once

#include <vector>

#include "base/random.hpp"
#include "routing/scaled_problem.hpp"

namespace depotwise::routing {

struct Offspring {
    /// Customers may be on two routes, of which the first counts, or on none.
    model::Plan plan;
    /// The places on the routes where its parents do not fit together.
    std::vector<int> seam;
};

/// The donor's routes around the place `centre`, and the host's elsewhere.
Offspring crossover(const ScaledProblem& scaled, const model::Plan& host, const model::Plan& donor,
                    int centre, base::Random& random);

/// The places on the plan's routes around `centre`: about so many.
std::vector<int> area_around(const ScaledProblem& scaled, const model::Plan& plan, int centre,
                             int count);

}  // namespace depotwise::routing
