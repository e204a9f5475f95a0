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

/// The cheapest plan whose slack is within this.
struct Target {
    double slack = model::infinity;
    /// Whenever a plan within this budget meets the target, the target moves lower.
    double budget = -1;
};

struct Goal {
    Target target;
    /// Good plans to go on from. New sets of depots race against them.
    std::vector<model::Plan> starts;
    /// False to spend all the effort on the starts.
    bool explore = true;
    std::uint64_t seed = 1;
};

struct Found {
    /// Each plan has passed the audit.
    model::Frontier frontier;
    std::int64_t iterations = 0;
};

/// Chooses depots, vehicles and tours. The problem must outlive it. Threads may call it at once.
class FirstStageSearch {
public:
    /// Throws InputError if the search does not support the problem.
    FirstStageSearch(const model::Problem& problem, int threads);

    Found search(const Goal& goal, const base::Effort& effort, int threads) const;
    /// Annealing one solution for more iterations than this gains less than starting anew.
    double longest_useful_annealing() const;
    /// The least difference between two slacks that is worth pursuing.
    double slack_step() const;

private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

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
