#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "service_level/cost_estimates.hpp"
#include "service_level/moves.hpp"
#include "service_level/verdicts.hpp"

namespace depotwise::service_level {

/// What a search works with. All of it sees the choosing days alone, and remembers what it learns.
struct Workshop {
    const DayBudget& day_budget;
    const DaySample& days;
    const DesignEstimate& estimate;
    const Moves& moves;
    Verdicts& verdicts;
    CostEstimates& costs;
    /// Called after each design that is tried.
    std::function<void()> tick;
};

struct Seeds {
    /// From cheap to safe.
    std::vector<model::Design> frontier;
    std::vector<model::Design> others;
};

/// The cheapest design found, from `seeds` and around them, that fails on at most this share of
/// the days. Nothing if there was no time to find one.
std::optional<model::Design> cheapest_design(const Workshop& shop, const Seeds& seeds,
                                             double failing_share, const Allowance& allowance);

}  // namespace depotwise::service_level
