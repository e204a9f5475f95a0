#pragma once

#include <fmt/format.h>

#include <string>

#include "bounds/lower_bounds.hpp"
#include "branch_price/soundness.hpp"
#include "support/random_fleet.hpp"

// Seeded trials of the Lagrangian bounds against exact frontiers, for the tests and the long run.
namespace depotwise::test {

struct BoundTrial {
    std::string false_claim;
    /// Of each bound, as a share of the optimum.
    std::vector<double> shares;
};

/// Bounds each point of the true frontier. The hints are poor now and then, and the effort is
/// anything from one pass up, since a bound must hold for any prices.
inline BoundTrial bound_trial(const model::Problem& problem, const model::Frontier& truth,
                              base::Random& random) {
    if (truth.empty()) return {};
    std::vector<bounds::Target> targets;
    std::vector<double> optima;
    const bool misled = random.chance(0.2);
    const auto add = [&](const model::ScoredPlan& best, double slack) {
        targets.push_back({slack, best.score.cost * (misled ? random.between(0, 30) : 1),
                           misled ? std::vector<int>{} : model::depots_of(best.plan),
                           random.chance(0.7)});
        optima.push_back(best.score.cost);
    };
    add(truth.cheapest(), model::infinity);
    for (const model::ScoredPlan& plan : truth.plans()) add(plan, plan.score.slack);
    const double work = (random.chance(0.8) ? 400 : 20) * static_cast<double>(targets.size());
    const std::vector<double> found =
        bounds::lower_bounds(problem, targets, {work, {}}, random.chance(0.1) ? 2 : 1);
    BoundTrial trial;
    for (std::size_t index = 0; index < targets.size(); ++index) {
        if (!(found[index] <= optima[index])) {
            trial.false_claim = fmt::format("Lagrangian bound {} at slack {} is above {}",
                                            found[index], targets[index].slack, optima[index]);
        }
        if (optima[index] > 0) trial.shares.push_back(found[index] / optima[index]);
    }
    return trial;
}

/// Gives some customers tiny orders or none.
inline void roughen(Instance& instance, base::Random& random) {
    if (!random.chance(0.4)) return;
    for (Customer& customer : instance.customers) {
        if (random.chance(0.3)) customer.demand *= random.chance(0.3) ? 0 : 0.02;
        if (random.chance(0.3)) customer.deviation *= random.chance(0.5) ? 0 : 0.02;
    }
}

inline BoundTrial bound_trial(const Instance& instance, base::Random& random) {
    const model::Problem problem = model::first_stage_problem(instance);
    const frontier::FirstStage exact = frontier::by_subsets(problem, {.whole_frontier = true});
    if (!exact.complete) return {"the exact frontier is not complete"};
    return bound_trial(problem, exact.frontier, random);
}

/// Under the rules of the base model. One in ten has more sites than are priced at once.
inline BoundTrial base_bound_trial(std::uint64_t seed, int most_customers) {
    base::Random random(seed, 11);
    const bool many_sites = random.chance(0.1);
    const int fewer = random.below(random.chance(0.8) ? 4 : most_customers);
    const int customers = std::min(most_customers - fewer, many_sites ? 7 : most_customers);
    const int depots = (many_sites ? 9 : 1) + random.below(4);
    Instance instance =
        (random.chance(0.7) ? mixed_instance : plain_instance)(seed, customers, depots);
    regrid(instance, random);
    roughen(instance, random);
    return bound_trial(instance, random);
}

/// Under one rule of a fleet, or a mix of them.
inline BoundTrial fleet_bound_trial(std::uint64_t seed) {
    base::Random random(seed, 13);
    const int customers = 3 + random.below(3);
    const int depots = 1 + random.below(3);
    const FleetRule rule = fleet_rules[seed / 2 % fleet_rules.size()].rule;
    return bound_trial(random.chance(0.5) ? fleet_instance(seed, customers, depots, rule)
                                          : fleet_instance(seed, customers, depots),
                       random);
}

}  // namespace depotwise::test
