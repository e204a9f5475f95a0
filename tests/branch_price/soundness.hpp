#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

#include "base/random.hpp"
#include "frontier/methods.hpp"
#include "frontier/proof.hpp"
#include "model/audit.hpp"
#include "support/random_instance.hpp"

// Seeded trials of branch-and-price against the subsets engine, for the tests and the long run.
namespace depotwise::test {

/// Takes the data off its decimal grid, or onto a coarse one where ties abound.
inline void regrid(Instance& instance, base::Random& random) {
    const int grid = random.below(4);
    for (auto& customer : instance.customers) {
        if (grid == 0) {
            customer.demand *= random.between(0.9, 1);
            customer.deviation *= random.between(0.9, 1);
        } else if (grid == 1) {
            customer.demand = 5 * std::round(customer.demand / 5);
            customer.deviation = 5 * std::round(customer.deviation / 5);
            if (customer.penalty) customer.penalty = std::round(*customer.penalty);
        }
    }
    if (grid == 1) instance.travel = {0.1, Rounding::nearest, instance.travel.matrix};
    if (!random.chance(0.1)) return;
    for (auto& customer : instance.customers) {
        if (customer.penalty) *customer.penalty *= 1e4;
    }
}

/// Leaves the depots little more room, all together, than the orders need.
inline void crowd_depots(Instance& instance, base::Random& random) {
    double demand = 0;
    const double peak = random.below(2);
    for (const auto& customer : instance.customers)
        demand += customer.demand + peak * customer.deviation;
    for (auto& depot : instance.depots) {
        depot.capacity = std::ceil(demand * random.between(0.95, 1.3) / instance.depots.size()) + 1;
    }
}

/// The first claim of `stage` that the true frontier contradicts, or nothing.
inline std::string false_claim(const model::Problem& problem, const frontier::FirstStage& stage,
                               const model::Frontier& truth) {
    for (const auto& [plan, score] : stage.frontier.plans()) {
        if (!model::audit(problem, plan).empty()) return "a plan is infeasible";
        if (truth.would_keep(score)) return "a plan beats the true frontier";
    }
    for (const auto& [plan, score] : truth.plans()) {
        if (stage.complete && stage.frontier.would_keep(score)) {
            return fmt::format("the complete frontier lacks ({}, {})", score.cost, score.slack);
        }
        for (const auto& [slack, cost] : stage.cost_bounds) {
            if (score.slack <= slack && model::clearly_less(score.cost, cost)) {
                return fmt::format("cost bound {} at slack {} is above {}", cost, slack,
                                   score.cost);
            }
        }
        for (const auto& [budget, slack] : stage.slack_bounds) {
            if (model::fits(score.cost, budget) && model::clearly_less(score.slack, slack)) {
                return fmt::format("slack bound {} at {} is above {}", slack, budget, score.slack);
            }
        }
    }
    return {};
}

inline bool proves_all(const frontier::FirstStage& stage, const frontier::Request& request) {
    if (stage.complete || request.whole_frontier) return stage.complete;
    if (!stage.proves_nominal_cost()) return false;
    if (!request.cheap_end_only() && !stage.proves_strict_cost()) return false;
    return std::all_of(request.rhos.begin(), request.rhos.end(), [&](double rho) {
        const double budget = model::budget_for(rho, stage.frontier.cheapest().score.cost,
                                                stage.frontier.safest().score.cost);
        return stage.proves(stage.frontier.within_budget(budget)->score, budget);
    });
}

/// The true plans with one route reordered and one split in two, where that is feasible.
inline model::Frontier spoilt(const model::Problem& problem, const model::Frontier& truth) {
    model::Frontier poor;
    for (auto [plan, score] : truth.plans()) {
        if (plan.routes.empty()) continue;
        auto& first = plan.routes.front().customers;
        std::rotate(first.begin(), first.begin() + first.size() / 2, first.end());
        if (model::Route& last = plan.routes.back(); last.customers.size() > 1) {
            const model::Route alone{last.depot, {last.customers.back()}};
            last.customers.pop_back();
            plan.routes.push_back(alone);
        }
        if (model::audit(problem, plan).empty()) poor.offer(model::scored(problem, plan));
    }
    return poor;
}

struct Trial {
    std::string false_claim;
    bool proven = false;
};

/// Starts from no plans, poor plans or the best; asks for the frontier or some budgets; may list
/// almost no routes, so that it must branch; may price routes with cycles, and close arcs; and
/// checks the bounds at every pause on the way.
inline Trial soundness_trial(std::uint64_t seed, int most_customers) {
    base::Random random(seed, 7);
    const int customers = most_customers - random.below(random.chance(0.8) ? 4 : most_customers);
    const int depots = 1 + random.below(4);
    Instance instance =
        (random.chance(0.8) ? mixed_instance : plain_instance)(seed, customers, depots);
    regrid(instance, random);
    if (random.chance(0.25)) crowd_depots(instance, random);
    const model::Problem problem = model::first_stage_problem(instance);
    frontier::Request request{.rhos = {0, random.unit(), 1}, .whole_frontier = true};
    const model::Frontier truth = frontier::by_subsets(problem, request).frontier;

    request.whole_frontier = random.chance(0.5);
    request.threads = random.chance(0.1) ? 2 : 1;
    frontier::FirstStage stage;
    const int start = random.below(3);
    if (start > 0) stage.frontier = start == 1 ? spoilt(problem, truth) : truth;
    branch_price::Settings settings{.listing_scale = random.chance(0.4) ? 0.003 : 1};
    if (random.chance(0.6)) settings.first_neighbours = random.below(4);
    if (random.chance(0.6)) settings.least_work_to_close = 0;
    frontier::Proof proof(problem, request, settings);
    Trial trial;
    for (branch_price::Work work = 20'000; proof.has_work() && work < 20'000'000'000; work *= 2) {
        proof.advance(stage, {}, work);
        trial.false_claim = false_claim(problem, stage, truth);
        if (!trial.false_claim.empty()) return trial;
    }
    trial.proven = proves_all(stage, request);
    if (proof.done() != trial.proven) trial.false_claim = "the facts do not match what is done";
    return trial;
}

}  // namespace depotwise::test
