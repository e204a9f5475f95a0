#pragma once

#include <span>

#include "model/frontier.hpp"

// A second statement of the fleet model's rules, as plain as can be. It starts from the instance,
// and calls neither the stages nor the evaluator, so that it can catch them out. It tries every
// plan there is, and so takes about five stops. Its plans have scores but no routes.
namespace depotwise::test {

model::Frontier fleet_brute_force(const Instance& instance);

/// The least unserved demand as the slack, and the least running cost with that.
model::Score fleet_brute_force_day(const Instance& instance, const model::Design& design,
                                   std::span<const double> demands, double traffic = 0);

}  // namespace depotwise::test
