#pragma once

#include "routing/race.hpp"

namespace depotwise::routing {

/// One long annealing of a large solution. Each pass cuts it anew into compact subproblems, which
/// cool by one step; between passes, depots open, close and swap.
Archive anneal_in_passes(Solution start, const SlackTarget& target, base::Effort effort,
                         std::uint64_t seed, int threads);

}  // namespace depotwise::routing
