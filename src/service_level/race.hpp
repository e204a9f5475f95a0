#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "service_level/cost_estimates.hpp"

namespace depotwise::service_level {

/// Routes known designs on twice as many days at a time, and drops each that can no longer be
/// worth having over the leader, until one is left or the days or the allowance run out.
/// There must be a runner.
model::Design race(CostEstimates& costs, std::vector<model::Design> runners,
                   const Allowance& allowance);

/// The winner of a race among the known designs that are eligible, if any is. It asks the cheapest
/// first, and none that could not win.
std::optional<model::Design> cheapest_known(
    CostEstimates& costs, const std::function<bool(const model::Design&)>& eligible,
    const Allowance& allowance);

}  // namespace depotwise::service_level
