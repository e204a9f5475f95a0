#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "model/problem.hpp"

namespace depotwise::service_level {

/// What the instance, or the rest of the recommendation, contradicts in its reasons. `design` is
/// the recommended one. Fields that are empty, as in files of release 0.1, are passed over.
std::vector<std::string> faults_in_reasons(const Instance& instance, const model::Problem& problem,
                                           const Recommendation& advice,
                                           const model::Design& design);

}  // namespace depotwise::service_level
