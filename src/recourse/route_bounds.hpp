#pragma once

#include "model/problem.hpp"

namespace depotwise::recourse {

/// True only if it is proven that roads and the vehicle's limits keep a `model::day_problem` from
/// serving every order without a penalty: one is out of reach, or those that only some depots reach
/// are too much load or too much work for these depots' vehicles.
bool cannot_be_routed(const model::Problem& day);

}  // namespace depotwise::recourse
