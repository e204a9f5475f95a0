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
    auto found = model::scored_if_feasible(problem_, std::move(plan));
    if (!found) return;
    const model::Score score = found->score;
    const std::scoped_lock lock(mutex_);
    if (score.slack <= slack_limit_ && score.cost < cutoff_) cutoff_ = score.cost;
    frontier_.offer(std::move(*found));
}

}  // namespace depotwise::branch_price
