#pragma once

#include "engines/search/pursuit.hpp"

namespace depotwise::search {

/// One long annealing of a large solution. Each pass cuts it anew into compact subproblems, which
/// cool by one step; between passes, depots open, close and swap.
Findings anneal_in_passes(Solution start, const Aim& aim, Effort effort, std::uint64_t seed,
                          int threads);

}  // namespace depotwise::search
