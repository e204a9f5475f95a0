#pragma once

#include <vector>

#include "base/random.hpp"
#include "engines/search/solution.hpp"

namespace depotwise::search {

/// Cuts a solution, in random directions, into parts of neighbouring routes and about equal size.
/// Parts that share a depot share its spare capacity and vehicles, so they can be joined again.
std::vector<Solution> split_into_regions(const Solution& whole, int count, base::Random& random);

}  // namespace depotwise::search
