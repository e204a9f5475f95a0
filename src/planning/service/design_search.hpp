#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "planning/service/cost_estimates.hpp"
#include "planning/service/moves.hpp"
#include "planning/service/verdicts.hpp"

namespace depotwise::planning::service {

/// What a search works with. All of it sees the choosing days alone, and remembers what it learns.
struct Workshop {
    const Router& router;
    const DaySample& days;
    const Sketch& sketch;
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

}  // namespace depotwise::planning::service
