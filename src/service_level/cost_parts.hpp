#pragma once

#include <span>

#include "depotwise/result.hpp"
#include "model/problem.hpp"

namespace depotwise::service_level {

double sum_of(const ExpectedCostParts& parts);

/// The design's depots and vehicles, and the means of the rest over some days.
ExpectedCostParts cost_parts_of(const model::Problem& problem, const model::Design& design,
                                std::span<const DayResult> days);
/// The same, with the rest of `total` divided as in `daily`.
ExpectedCostParts cost_parts_of(const model::Problem& problem, const model::Design& design,
                                double total, const ExpectedCostParts& daily);

}  // namespace depotwise::service_level
