#pragma once

#include <vector>

#include "depotwise/result.hpp"
#include "model/problem.hpp"

namespace depotwise::service_level {

/// Adds a violation for whatever the instance or the recommendation's own counts contradict.
/// It does not run the days again.
void check_recommendation(const Instance& instance, const model::Problem& problem,
                          const Recommendation& advice, std::vector<Violation>& violations);

}  // namespace depotwise::service_level
