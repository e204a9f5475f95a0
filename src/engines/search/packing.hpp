#pragma once

#include <optional>

#include "engines/search/effort.hpp"
#include "engines/search/solution.hpp"

namespace depotwise::search {

/// Care for travel keeps routes short, and makes a tight packing less sure to be found.
enum class Care { none, for_travel };

/// Looks for a way to load every customer whose absence would count as slack, by vehicle and
/// depot capacity alone. It starts from the solution's routes, and returns routes in a poor order.
std::optional<model::Plan> pack_all(const Solution& start, const Effort& effort, std::uint64_t seed,
                                    Care care);

}  // namespace depotwise::search
