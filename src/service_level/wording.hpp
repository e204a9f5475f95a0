#pragma once

#include <string>
#include <string_view>

#include "depotwise/result.hpp"
#include "model/problem.hpp"

// A recommendation in a planner's words.
namespace depotwise::service_level {

/// "97.7% (97.5-97.9)", with `between` for the dash, and more decimals close to 100.
std::string share_text(double pct, const Interval& interval, std::string_view between);

/// The answer, from all the other fields.
std::string summary_of(const model::Problem& problem, const Recommendation& advice,
                       bool recorded_days);

}  // namespace depotwise::service_level
