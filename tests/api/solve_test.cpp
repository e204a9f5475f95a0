#include <gtest/gtest.h>

#include <functional>

#include "base/random.hpp"
#include "depotwise/depotwise.hpp"
#include "frontier/methods.hpp"
#include "packing/pack.hpp"
#include "recourse/exact_days.hpp"
#include "results/infeasibility.hpp"
#include "support/random_instance.hpp"

namespace depotwise::api {
namespace {

struct Tampering {
    std::string kind;
    std::function<void(Instance&, Result&)> apply;
};

std::vector<Tampering> tamperings() {
    const auto first_route = [](Result & result) -> auto& {
        return result.plans[0].routes[0].customers;
    };
    return {
        {"no_plans", [](Instance&, Result& r) { r.plans.clear(); }},
        {"unknown_depot", [](Instance&, Result& r) { r.plans[0].routes[0].depot = "nowhere"; }},
        {"unknown_customer", [=](Instance&, Result& r) { first_route(r).emplace_back("nobody"); }},
        {"empty_route", [=](Instance&, Result& r) { first_route(r).clear(); }},
        {"repeated_customer",
         [=](Instance&, Result& r) { first_route(r).push_back(first_route(r)[0]); }},
        {"missing_customer", [=](Instance&, Result& r) { first_route(r).pop_back(); }},
        {"vehicle_capacity", [](Instance& i, Result&) { i.vehicle.capacity = 35; }},
        {"duration", [](Instance& i, Result&) { i.vehicle.max_duration = 10; }},
        {"distance", [](Instance& i, Result&) { i.vehicle.max_distance = 10; }},
        {"depot_capacity",
         [](Instance& i, Result&) {
             for (auto& depot : i.depots) depot.capacity = 20;
         }},
        {"max_vehicles",
         [](Instance& i, Result&) {
             for (auto& depot : i.depots) depot.max_vehicles = 0;
         }},
        {"missing_arc",
         [](Instance& i, Result&) { i.travel.matrix.assign(11 * 11, model::infinity); }},
        {"design", [](Instance&, Result& r) { ++r.plans[0].depots[0].vehicles; }},
        {"design",
         [](Instance& i, Result&) {
             for (auto& depot : i.depots) depot.open = true;
         }},
        {"unvisited", [](Instance&, Result& r) { r.plans[0].unvisited = {"C1"}; }},
        {"cost", [](Instance&, Result& r) { *r.plans[0].cost -= 0.01; }},
        {"slack", [](Instance&, Result& r) { r.plans[0].slack = 0; }},
        {"budget", [](Instance&, Result& r) { *r.plans[1].budget += 1; }},
        {"over_budget", [](Instance&, Result& r) { r.plans[2].budget = r.plans[0].budget; }},
        {"frontier", [](Instance&, Result& r) { r.frontier.push_back(r.frontier[0]); }},
        {"nominal_cost", [](Instance&, Result& r) { *r.nominal_cost -= 1; }},
        {"strict_cost", [](Instance&, Result& r) { *r.strict_cost += 1; }},
        {"bound", [](Instance&, Result& r) { r.nominal_bound = *r.nominal_cost + 1; }},
        {"failed_pct",
         [](Instance&, Result& r) { r.plans[2].evaluation->days[0].unserved_demand = 1; }},
    };
}

TEST(Check, CatchesEachKindOfViolation) {
    const Instance instance = test::plain_instance(1, 8, 3);
    const Result result = solve(instance, {.rho = {0, 0.5, 1}, .scenarios = 2});
    ASSERT_TRUE(check(instance, result).empty());
    for (const auto& tampering : tamperings()) {
        Instance other = instance;
        Result changed = result;
        tampering.apply(other, changed);
        const std::vector<Violation> violations = check(other, changed);
        EXPECT_TRUE(std::any_of(violations.begin(), violations.end(), [&](const auto& violation) {
            return violation.kind == tampering.kind;
        })) << tampering.kind;
    }
}

TEST(Check, CatchesWrongDetailsAndAnUnearnedOptimal) {
    const Instance instance = test::plain_instance(1, 8, 3);
    const Result result = solve(instance, {.rho = {0}, .scenarios = 0});
    const auto kind_after = [&](const auto& change) {
        Result changed = result;
        change(changed.plans[0]);
        const std::vector<Violation> violations = check(instance, changed);
        return violations.empty() ? "" : violations[0].kind;
    };
    EXPECT_EQ(kind_after([](Plan& plan) { plan.routes[0].load += 5; }), "load");
    EXPECT_EQ(kind_after([](Plan& plan) { plan.cost_parts.travel = 1; }), "cost_parts");
    EXPECT_EQ(kind_after([](Plan& plan) { plan.cost_bound = 1; }), "cost_bound");
    EXPECT_EQ(kind_after([](Plan& plan) { plan.cost_parts = {}; }), "");
}

TEST(Obstacles, NeverCallAFeasibleInstanceInfeasible) {
    int refused = 0;
    int uncovered = 0;
    for (int seed = 1; seed <= 600; ++seed) {
        const Instance instance = test::mixed_instance(seed, 6, 1 + seed % 2);
        const auto problem = model::first_stage_problem(instance);
        const model::Frontier exact =
            frontier::by_subsets(problem, {.whole_frontier = true}).frontier;
        if (results::plain_infeasibility(instance, problem)) {
            ++refused;
            EXPECT_TRUE(exact.empty()) << seed;
        }
        if (exact.empty() || results::worst_case_obstacles(instance, problem).empty()) continue;
        ++uncovered;
        EXPECT_GT(exact.safest().score.slack, 0) << seed;
    }
    EXPECT_GT(refused, 20);
    EXPECT_GT(uncovered, 20);
}

TEST(CapacityBounds, ProveOnlyDaysThatFail) {
    int beyond_totals = 0;
    for (int seed = 1; seed <= 400; ++seed) {
        const Instance instance = test::plain_instance(seed, 7, 2);
        const auto problem = model::first_stage_problem(instance);
        base::Random random(seed);
        std::vector<double> demands(7);
        double total = 0;
        for (double& demand : demands) total += demand = 5 * (2 + random.below(10));
        const auto day = model::day_problem(instance, problem, {2, 2}, demands);
        if (!packing::cannot_fit(packing::Fleet(day), demands)) continue;
        EXPECT_GT(recourse::ExactDays(problem).solve(day, 60, {}).value().score.slack, 0) << seed;
        beyond_totals += total <= model::deliverable(day) ? 1 : 0;
    }
    EXPECT_GT(beyond_totals, 5);
}

TEST(Solve, CallsNothingOptimalThatOnlyTheSearchFound) {
    const Result result = solve(test::plain_instance(1, 8, 3),
                                {.method = Method::search, .scenarios = 0, .iterations = 2'000});
    EXPECT_FALSE(result.frontier_complete);
    EXPECT_FALSE(result.nominal_bound);
    for (const auto& plan : result.plans) EXPECT_EQ(plan.status, Status::feasible);
}

TEST(Solve, ASearchWithoutAPlanProvesNothing) {
    // Each customer can be reached, but only through the same other customer.
    Instance instance = test::plain_instance(1, 3, 1);
    const double no = model::infinity;
    instance.travel.matrix = {0, 1, no, no, no, 0, 1, 1, 1, no, 0, no, 1, no, no, 0};
    EXPECT_THROW(solve(instance, {.method = Method::search, .iterations = 500}), NoPlanError);
    EXPECT_THROW(solve(instance), InfeasibleError);
}

TEST(Evaluate, GivesEqualDesignsEqualDays) {
    const Instance instance = test::plain_instance(2, 8, 3);
    const Result solved = solve(instance, {.rho = {0}, .scenarios = 10});
    const Result bare{.plans = {{.depots = solved.plans[0].depots}}};
    const Evaluation again =
        evaluate(instance, bare, {.scenarios = 10}).plans[0].evaluation.value();
    EXPECT_EQ(again, solved.plans[0].evaluation);
    EXPECT_EQ(again.days.size(), 10U);
}

TEST(Evaluate, SeparatesUnservedFromOutsourcedDemand) {
    Instance instance = test::plain_instance(2, 3, 1);
    instance.depots[0].capacity.reset();
    instance.customers[2].penalty = 100;
    const Result design{.plans = {{.depots = {{"D1", 1}}}}};
    const Options options{.days = {{"busy", {50, 30, 40}}, {"quiet", {0, 30, 40}}}};
    const Evaluation tested = evaluate(instance, design, options).plans[0].evaluation.value();
    EXPECT_EQ(tested.days[0].unserved_demand, 30);
    EXPECT_EQ(tested.days[0].outsourced_demand, 40);
    EXPECT_TRUE(tested.days[0].failure_proven);
    EXPECT_FALSE(tested.days[1].failed);
    EXPECT_EQ(tested.failed_pct, 50);
    EXPECT_DOUBLE_EQ(tested.unserved_pct, 12.5);
}

}  // namespace
}  // namespace depotwise::api
