#pragma once

#include <cstdint>

#include "engines/search/effort.hpp"
#include "engines/search/network.hpp"
#include "model/plan.hpp"

namespace depotwise::search {

/// The best plan found for a `model::day_problem`: least unserved demand, then least cost.
/// `start` need not fit the day. Unless the day `must_fail`, packing alone is tried before
/// anyone is left unserved.
model::ScoredPlan search_day(const model::Problem& day, const Network& network,
                             const model::Plan& start, bool must_fail, Effort effort,
                             std::uint64_t seed);

}  // namespace depotwise::search
