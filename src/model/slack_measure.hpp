#pragma once

#include "depotwise/options.hpp"
#include "model/plan.hpp"

namespace depotwise::model {

/// A feasible plan's cost, and its slack in either measure.
Score score_under(SlackMeasure measure, const Problem& problem, const Plan& plan);

}  // namespace depotwise::model
