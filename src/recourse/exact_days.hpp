#pragma once

#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "model/plan.hpp"

namespace depotwise::recourse {

/// Solves small days to proven optimality, sharing what the days of one instance have in common.
class ExactDays {
public:
    explicit ExactDays(const model::Problem& first_stage);

    /// The plan of least unserved demand, then least cost, for a `model::day_problem`. Nothing if
    /// it is not supported, the estimated time passes `seconds`, or the deadline comes. Threads may
    /// call it at once.
    std::optional<model::ScoredPlan> solve(const model::Problem& day, double seconds,
                                           const base::Deadline& deadline) const;

private:
    struct Shared;
    std::shared_ptr<Shared> shared_;
};

}  // namespace depotwise::recourse
