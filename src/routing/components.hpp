#pragma once

#include <vector>

#include "routing/solution.hpp"

namespace depotwise::routing {

/// Sites and customers, each sorted, that lie so far from all others that they can be planned
/// alone.
struct Component {
    std::vector<int> sites;
    std::vector<int> customers;
};

/// Each customer goes with its nearest open depot. Two depots belong together if their customers
/// are neighbours, if one carries real loads for the other, or if it could take the other's place
/// at less than a few times the cost. Empty if the solution does not fall apart.
std::vector<Component> components_of(const Solution& solution, double caution);

}  // namespace depotwise::routing
