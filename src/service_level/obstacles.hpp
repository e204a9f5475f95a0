#pragma once

#include <string>
#include <vector>

#include "service_level/verdicts.hpp"

// Why a level cannot be promised, in a planner's words.
namespace depotwise::service_level {

/// The days that a design lost, among the first `tally.days` of a sample.
struct Losses {
    const model::Design& design;
    Tally tally;
    /// Names the design, as in "all allowed sites and fleets".
    std::string whose;
};

std::vector<std::string> causes_of_failure(const Instance& instance, const DayBudget& day_budget,
                                           const DaySample& days, Verdicts& verdicts,
                                           const Losses& losses, const Allowance& allowance);

/// Why the days are too few to confirm the level, however good the design.
std::string too_few_days(const SplitDays& days, double service_level);

}  // namespace depotwise::service_level
