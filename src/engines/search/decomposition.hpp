#pragma once

#include "engines/search/pursuit.hpp"

namespace depotwise::search {

/// Whether the problem is too large for sets of depots to race on it whole.
bool is_large(const Terms& terms);

/// As `pursue`, for a large problem. The estimate chooses the depots. Components that lie apart are
/// then solved one by one, depots and all; what is too large for that is annealed in passes.
Findings pursue_in_parts(const Terms& terms, const location::Estimate& estimate, const Quest& quest,
                         Effort effort, int threads);

}  // namespace depotwise::search
