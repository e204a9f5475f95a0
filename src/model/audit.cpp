#include "model/audit.hpp"

namespace depotwise::model {

std::vector<Breach> audit(const Problem& problem, const Plan& plan) {
    return evaluate_plan(problem, plan).breaches;
}

std::optional<ScoredPlan> scored_if_feasible(const Problem& problem, Plan plan) {
    const PlanEvaluation evaluation = evaluate_plan(problem, plan);
    if (!evaluation.breaches.empty()) return std::nullopt;
    return ScoredPlan{std::move(plan), evaluation.parts.score()};
}

}  // namespace depotwise::model
