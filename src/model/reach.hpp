#pragma once

#include <vector>

#include "model/problem.hpp"

namespace depotwise::model {

enum class Reach { possible, no_road, too_far };

/// For each customer, whether it is proven that no route from a depot with vehicles can hold it.
std::vector<Reach> reach_of_customers(const Problem& problem);

}  // namespace depotwise::model
