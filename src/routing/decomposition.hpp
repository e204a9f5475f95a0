#pragma once

#include "routing/race.hpp"

namespace depotwise::routing {

/// Whether the problem is too large for sets of depots to race on it whole.
bool is_large(const ScaledProblem& scaled);

/// As `pursue`, for a large problem. The estimate chooses the depots. Components that lie apart are
/// then solved one by one, depots and all; what is too large for that is annealed in passes.
Archive search_goal_in_parts(const ScaledProblem& scaled, const location::Estimate& estimate,
                             const Goal& goal, base::Effort effort, int threads);

}  // namespace depotwise::routing
