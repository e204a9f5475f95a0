#pragma once

#include "base/deadline.hpp"
#include "model/plan.hpp"

namespace depotwise::frontier {

/// The plan with each route in the direction that needs less gamma, where that costs no more.
/// Its score is under `flow`.
model::ScoredPlan oriented(const model::Problem& problem, model::Plan plan);

/// Spends what is left of the budget on the changes to routes that save the most gamma for their
/// cost. The design stays as it is. The score is under `flow`.
model::ScoredPlan polished(const model::Problem& problem, model::Plan plan, double budget,
                           const base::Deadline& deadline);

}  // namespace depotwise::frontier
