#pragma once

#include <span>
#include <vector>

#include "engines/search/terms.hpp"

namespace depotwise::search {

/// About what a unit of a customer's demand costs from a site, if vehicles leave full.
double unit_delivery_cost(const Terms& terms, int site, int place);

/// By place, the depot of each customer, or -1 for one that is better left to the search.
/// It keeps to the depots' capacities where it can.
std::vector<int> assign_customers(const Terms& terms, std::span<const int> depots, double caution);

}  // namespace depotwise::search
