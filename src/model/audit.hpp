#pragma once

#include <optional>
#include <vector>

#include "model/evaluator.hpp"

namespace depotwise::model {

/// Every rule that the plan breaks; empty for a feasible plan.
std::vector<Breach> audit(const Problem& problem, const Plan& plan);

/// The plan with its score, unless it breaks a rule.
std::optional<ScoredPlan> scored_if_feasible(const Problem& problem, Plan plan);

}  // namespace depotwise::model
