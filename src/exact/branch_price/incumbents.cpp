#include "exact/branch_price/incumbents.hpp"

#include "model/audit.hpp"

namespace depotwise::branch_price {

Incumbents::Incumbents(const model::Problem& problem, const Resolution& resolution,
                       double slack_limit, double cutoff, model::Frontier& frontier)
    : problem_(problem),
      resolution_(resolution),
      slack_limit_(slack_limit),
      cutoff_(cutoff),
      frontier_(frontier) {}

void Incumbents::offer(model::Plan plan) {
    if (!model::audit(problem_, plan).empty()) return;
    model::ScoredPlan found = model::scored(problem_, std::move(plan));
    const std::scoped_lock lock(mutex_);
    if (found.score.slack <= slack_limit_ && found.score.cost < cutoff_) cutoff_ = found.score.cost;
    frontier_.offer(std::move(found));
}

}  // namespace depotwise::branch_price
