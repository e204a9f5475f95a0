#pragma once

#include "depotwise/options.hpp"
#include "model/plan.hpp"

namespace depotwise::planning {

/// A feasible plan's cost, and its slack in either measure.
model::Score score_under(SlackMeasure measure, const model::Problem& problem,
                         const model::Plan& plan);

}  // namespace depotwise::planning
