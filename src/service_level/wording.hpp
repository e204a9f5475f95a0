#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "model/problem.hpp"
#include "service_level/day_sample.hpp"
#include "service_level/verdicts.hpp"

// A recommendation in a planner's words.
namespace depotwise::service_level {

/// "97.7% (97.5-97.9)", with `between` for the dash, and more decimals close to 100.
std::string share_text(double pct, const Interval& interval, std::string_view between);

/// Why even the fullest design fails on some of the first `fullest.days` days.
std::vector<std::string> causes_of_failure(const Instance& instance, const model::Problem& problem,
                                           const DaySample& days, const Tally& fullest,
                                           double deliverable);

/// Why the days are too few to confirm the level, however good the design.
std::string too_few_days(const SplitDays& days, double service_level);

/// The answer, from all the other fields.
std::string summary_of(const Recommendation& advice, bool recorded_days);

}  // namespace depotwise::service_level
