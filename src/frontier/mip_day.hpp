#pragma once

#include "frontier/first_stage.hpp"

namespace depotwise::frontier {

struct MipDay {
    model::ScoredPlan best;
    bool least_unserved_proven = false;
    bool optimal = false;
};

/// The thesis' model (P2) for a `model::day_problem`, on one thread, from a feasible plan.
MipDay day_by_mip(const model::Problem& day, model::ScoredPlan start, Inequalities inequalities,
                  const base::Deadline& deadline);

}  // namespace depotwise::frontier
