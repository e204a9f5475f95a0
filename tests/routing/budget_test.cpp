#include <gtest/gtest.h>

#include <array>

#include "depotwise/depotwise.hpp"
#include "frontier/methods.hpp"
#include "location/demand.hpp"
#include "model/audit.hpp"
#include "recourse/day_solver.hpp"
#include "results/infeasibility.hpp"
#include "routing/construction.hpp"
#include "routing/exact_plans.hpp"
#include "routing/ruin_recreate.hpp"
#include "service_level/day_budget.hpp"
#include "support/random_instance.hpp"
#include "support/towns.hpp"

namespace depotwise::routing {
namespace {

constexpr std::array gammas{0.0, 0.4, 1.0, 1.5, 2.0, 2.7, 3.0};

Instance with_gamma(Instance instance, double gamma) {
    instance.gamma = gamma;
    return instance;
}

/// Twelve orders of 10 that may rise by 6, on one spot, and vehicles that hold 52.
Instance twelve_alike(double gamma) {
    Instance instance = with_gamma(test::plain_instance(1, 12, 1), gamma);
    instance.vehicle.capacity = 52;
    instance.depots[0].capacity.reset();
    for (Customer& customer : instance.customers) {
        customer.position = instance.customers[0].position;
        customer.demand = 10;
        customer.deviation = 6;
    }
    return instance;
}

TEST(Peaks, KeepTheLargestDeviationsAndAPartOfTheNext) {
    const DemandBudget budget(2.25);
    Peaks peaks;
    const std::array<std::pair<double, double>, 5> steps{
        {{4, 4}, {8, 12}, {2, 12.5}, {1, 12.5}, {6, 15}}};
    for (const auto& [deviation, surge] : steps) {
        peaks.add(deviation, budget);
        EXPECT_EQ(peaks.surge(budget), surge);
    }
    EXPECT_EQ(peaks.last(budget), 4);
    EXPECT_EQ(peaks.last_but_one(budget), 6);
}

TEST(BudgetedSearch, NeverBeatsAndMostlyMatchesTheExactFrontier) {
    test::ExactPlans exact;
    for (int seed = 1; seed <= 28; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = model::first_stage_problem(with_gamma(
            test::mixed_instance(seed, 4 + seed % 4, 1 + seed % 3), gammas[seed % gammas.size()]));
        ASSERT_TRUE(model::supports(model::Solver::search, problem));
        ASSERT_NO_FATAL_FAILURE(exact.search(problem));
    }
    EXPECT_GE(exact.plans, 51);
    EXPECT_GE(exact.equal, exact.plans - 2);
}

TEST(BudgetedSearch, KeepsTheModelsSlackAtEveryStep) {
    int with_slack = 0;
    for (int seed = 1; seed <= 28; ++seed) {
        SCOPED_TRACE(seed);
        const auto problem = model::first_stage_problem(
            with_gamma(test::mixed_instance(seed, 25, 4), gammas[seed % gammas.size()]));
        const Network network(problem, 1);
        const ScaledProblem scaled(problem, network);
        Solution solution = construct(scaled, std::vector{0, 1, 2, 3}, 0.5);
        RuinRecreate ruin_recreate(scaled, seed);
        for (int step = 0; step < 400; ++step) {
            const double target = step / 50 % 4 == 3 ? model::infinity : seed % 2;
            if (!ruin_recreate.step(solution, initial_penalties(target), 1)) continue;
            const double slack = model::scored(problem, solution.plan()).score.slack;
            ASSERT_NEAR(solution.slack() * scaled.load_unit, slack, 1e-5);
            with_slack += slack > 0 ? 1 : 0;
        }
    }
    EXPECT_GT(with_slack, 500);
}

TEST(BudgetedSearch, BuildsRoutesAsLongAsTheBudgetAllows) {
    for (const auto& [gamma, stops] : {std::pair(0.3, 5), {2.0, 4}, {2.1, 3}}) {
        const auto problem = model::first_stage_problem(twelve_alike(gamma));
        const Network network(problem, 1);
        const ScaledProblem scaled(problem, network);
        const Solution solution = construct(scaled, std::vector{0}, 1);
        EXPECT_EQ(solution.slack(), 0) << gamma;
        EXPECT_EQ(solution.route_count(), (12 + stops - 1) / stops) << gamma;
    }
}

TEST(BudgetedSearch, DecomposesALargeInstance) {
    const Instance plain = test::towns(3, 1200, 30, 200, 3600);
    const Options options{.rho = {0, 1},
                          .method = Method::search,
                          .scenarios = 0,
                          .iterations = 40'000,
                          .threads = 2};
    const Instance budgeted = with_gamma(plain, 1.5);
    const Result result = solve(budgeted, options);
    EXPECT_TRUE(check(budgeted, result).empty());
    EXPECT_GT(result.plans.front().slack, 0);
    EXPECT_EQ(result.plans.back().slack, 0);
    EXPECT_LT(*result.plans.back().cost, 0.95 * *solve(plain, options).plans.back().cost);
}

TEST(BudgetedEstimate, CountsTheDeviationsThatPeakOnATypicalTrip) {
    // Four orders fit a trip, and two of them peak.
    model::Problem problem = model::first_stage_problem(twelve_alike(2));
    EXPECT_DOUBLE_EQ(location::at_stake(problem), 3 * 2 * 6);
    EXPECT_DOUBLE_EQ(location::demand_at(problem, 1).required(), 120 + 3 * 2 * 6);
    EXPECT_DOUBLE_EQ(location::demand_at(problem, 0).required(), 120);
    problem.gamma = 0;
    EXPECT_EQ(location::at_stake(problem), 0);
    problem.gamma = model::infinity;
    EXPECT_EQ(location::at_stake(problem), 12 * 6);
}

TEST(BudgetedEstimate, CountsMoreWhereTimeCutsTripsShort) {
    Instance instance = twelve_alike(1);
    for (Customer& customer : instance.customers) customer.service_time = 1e6;
    EXPECT_DOUBLE_EQ(location::peak_share(model::first_stage_problem(instance)), 0.25);
    instance.vehicle.max_duration = 2.1e6;
    EXPECT_DOUBLE_EQ(location::peak_share(model::first_stage_problem(instance)), 0.5);
}

TEST(BudgetedDays, AreJudgedAndRoutedAsWithoutABudget) {
    const Instance plain = test::plain_instance(4, 40, 3);
    const Instance budgeted = with_gamma(plain, 1.5);
    const Options options{.rho = {0, 1},
                          .method = Method::search,
                          .scenarios = 0,
                          .iterations = 10'000,
                          .threads = 1};
    const Result planned = solve(budgeted, options);
    Options days = options;
    days.scenarios = 6;
    const Result own = evaluate(budgeted, planned, days);
    const Result usual = evaluate(plain, planned, days);
    for (std::size_t plan = 0; plan < own.plans.size(); ++plan) {
        ASSERT_TRUE(own.plans[plan].evaluation);
        EXPECT_EQ(own.plans[plan].evaluation, usual.plans[plan].evaluation);
    }
    const model::Problem problem = model::first_stage_problem(budgeted);
    EXPECT_TRUE(recourse::DaySolver(budgeted, problem, 1).packing_decides());
}

TEST(BudgetedDays, LeadToARecommendationByTheBaseEngines) {
    const Instance instance = with_gamma(test::plain_instance(4, 6, 2), 1.5);
    const model::Problem problem = model::first_stage_problem(instance);
    EXPECT_FALSE(service_level::DayBudget(instance, problem, 1).for_fleets());
    Options options{.rho = {0, 1}, .scenarios = 0, .iterations = 5'000, .threads = 1};
    options.service_level = 90;
    const Result result = solve(instance, options);
    ASSERT_TRUE(result.recommendation);
    EXPECT_TRUE(result.recommendation->obstacles.empty());
    EXPECT_TRUE(check(instance, result).empty());
}

TEST(BudgetedSearch, IsNotWarnedOfPeaksThatCannotComeAtOnce) {
    // The depot holds three trips of 52, but not twelve worst demands of 16.
    Instance instance = twelve_alike(2);
    instance.depots[0].capacity = 156;
    const Result result = solve(
        instance, {.rho = {1}, .method = Method::search, .scenarios = 0, .iterations = 5'000});
    EXPECT_EQ(result.plans.at(0).slack, 0);
    EXPECT_TRUE(
        results::worst_case_obstacles(instance, model::first_stage_problem(instance)).empty());
}

}  // namespace
}  // namespace depotwise::routing
