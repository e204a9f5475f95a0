#pragma once

#include <vector>

#include "base/random.hpp"
#include "routing/solution.hpp"

namespace depotwise::routing {

/// Neighbouring routes and unassigned customers of a solution.
struct Region {
    std::vector<int> routes;
    std::vector<int> unassigned;
    /// For each site: the share of its spare capacity, and the spare vehicles, that are this
    /// region's to use. So regions can be changed apart, and joined again.
    std::vector<double> shares;
    std::vector<int> spare_vehicles;
};

/// Cuts a solution, in random directions, into regions of about equal size.
std::vector<Region> regions_of(const Solution& whole, int count, base::Random& random);
std::vector<Solution> split_into_regions(const Solution& whole, int count, base::Random& random);

}  // namespace depotwise::routing
