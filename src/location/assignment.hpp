#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::location {

/// The depot of each customer, or -1 for one that is better left to the routing. It keeps to the
/// depots' capacities to within half an order where it can.
std::vector<int> assign_customers(const model::Problem& problem, std::span<const int> depots,
                                  double caution);

}  // namespace depotwise::location
