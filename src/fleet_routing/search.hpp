#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/effort.hpp"
#include "model/frontier.hpp"

// The search for problems with the rules of the fleet model. It is apart from `routing`, whose
// kernel owes its speed to one capacity and to stops that may come in any order.
namespace depotwise::fleet_routing {

class Network;

/// What all searches of one instance share, for the first stage and for every day.
std::shared_ptr<const Network> network_of(const model::Problem& first_stage, int threads);

/// The best plan found for a `model::day_problem`: least unserved demand, then least cost. It has
/// passed the audit. `start` may be empty, and need not fit the day: it may be a plan of the first
/// stage or of another day. With `until_served`, it ends as soon as no order is left unserved.
/// Even with no effort it gives a plan, by insertion. Threads may call it at once.
model::ScoredPlan search_day(const model::Problem& day, const Network& network,
                             const model::Plan& start, base::Effort effort, std::uint64_t seed,
                             bool until_served = false);

}  // namespace depotwise::fleet_routing
