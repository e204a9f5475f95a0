#pragma once

#include <vector>

#include "model/problem.hpp"

// What capacities alone rule out, whatever the routes.
namespace depotwise::model {

/// True only if it is proven that these orders do not fit the depots and fleets unsplit.
bool cannot_pack(const Problem& problem, std::vector<double> demands);

}  // namespace depotwise::model
