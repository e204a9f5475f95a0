#include "planning/exact_days.hpp"

namespace depotwise::planning {

ExactDays::ExactDays(const model::Problem&) {}

std::optional<model::ScoredPlan> ExactDays::solve(const model::Problem&, double,
                                                  const base::Deadline&) const {
    return std::nullopt;
}

}  // namespace depotwise::planning
