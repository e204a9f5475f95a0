#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "base/deadline.hpp"
#include "exact/flow_mip/question.hpp"
#include "model/plan.hpp"

namespace depotwise::flow_mip {

/// A feasible plan's cost, and its slack in the question's measure.
using Scorer = std::function<model::Score(const model::Plan&)>;

struct Effort {
    base::Deadline deadline;
    std::optional<std::int64_t> nodes;
    /// A feasible plan to start from. It is ignored if it passes the budget or the most slack.
    std::optional<model::Plan> start;
};

struct Answer {
    std::optional<model::ScoredPlan> best;
    /// No plan does better on the goal. Infinity if it is proven that there is none.
    double bound = 0;
    /// The bound is the best plan's own value, or there is no plan.
    bool proven = false;
    std::int64_t nodes = 0;
};

/// Solves the flow model on one thread. Each plan is audited and scored anew, so the solver's
/// tolerance lets none through that breaks a rule. The problem has no `obstacle`, and no customer
/// without an order.
Answer answer(const model::Problem& problem, const Question& question, const Scorer& score,
              const Effort& effort);

}  // namespace depotwise::flow_mip
