#pragma once

#include <cstdint>
#include <memory>

#include "base/deadline.hpp"
#include "model/plan.hpp"

namespace depotwise::planning {

struct SearchedDay {
    model::ScoredPlan best;
    /// It is proven that no plan serves every customer without a penalty.
    bool must_fail = false;
};

/// Routes days of any size by search, sharing what the days of one instance have in common.
class SearchedDays {
public:
    SearchedDays();

    /// For a `model::day_problem`, from routes that need not fit it. Threads may call it at once.
    SearchedDay solve(const model::Problem& day, const model::Plan& start, std::int64_t iterations,
                      std::uint64_t seed, const base::Deadline& deadline) const;

private:
    struct Shared;
    std::shared_ptr<Shared> shared_;
};

}  // namespace depotwise::planning
