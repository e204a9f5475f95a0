#pragma once

#include <cstddef>
#include <span>

#include "model/travel_costs.hpp"

namespace depotwise::location {

/// Orders places so that those close in the list are close on the road, down to groups of
/// `group_size`. It needs no coordinates.
void sort_by_locality(const model::TravelCosts& travel, std::span<int> places,
                      std::size_t group_size);

}  // namespace depotwise::location
