#pragma once

#include <cstddef>
#include <vector>

#include "location/demand_space.hpp"

namespace depotwise::location {

/// Up to `count` customers, in rising order, with a short weighted distance from all the others.
/// It splits the cluster that gains most until there are enough. Then it alternates assigning and
/// centring (Maranzana 1964), and moves centres that are hardly missed to clusters worth a split.
std::vector<int> find_medians(const DemandSpace& space, std::size_t count);

}  // namespace depotwise::location
