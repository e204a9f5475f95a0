#include <gmock/gmock.h>

#include "bounds/lower_bounds.hpp"
#include "depotwise/depotwise.hpp"
#include "depotwise/errors.hpp"
#include "frontier/methods.hpp"
#include "model/plan.hpp"
#include "support/towns.hpp"

namespace depotwise {
namespace {

Instance small_vehicles(int customers) {
    Instance instance = test::towns(2, customers, 6, 300, 8.0 * customers);
    instance.vehicle.capacity = 80;
    instance.vehicle.cost = 60;
    return instance;
}

/// Of the cheapest plan that a short search finds.
double nominal_gap(const Instance& instance) {
    const model::Problem problem = model::first_stage_problem(instance);
    const model::ScoredPlan plan =
        frontier::by_search(problem, {.rhos = {0}, .iterations = 15'000}).frontier.cheapest();
    const bounds::Target target{model::infinity, plan.score.cost, model::depots_of(plan.plan)};
    const double bound = bounds::lower_bounds(problem, {&target, 1}, {25'000, {}}, 1).front();
    EXPECT_LE(bound, plan.score.cost);
    return 1 - bound / plan.score.cost;
}

TEST(Gaps, EveryPlanOfAPlainRunHasANarrowOne) {
    const Instance instance = small_vehicles(80);
    Options options{.rho = {0, 0.3, 0.6, 1}, .scenarios = 0};
    options.iterations = 250'000;
    options.threads = 2;
    const Result result = solve(instance, options);
    EXPECT_TRUE(check(instance, result).empty());
    for (const Plan& plan : result.plans) {
        EXPECT_EQ(plan.status, Status::feasible);
        EXPECT_GT(plan.cost_bound.value_or(0), 0.93 * plan.cost.value_or(0));
        EXPECT_LT(plan.cost_bound, plan.cost);
    }
    EXPECT_GT(result.strict_bound, result.nominal_cost);
    EXPECT_EQ(solve(instance, options).strict_bound, result.strict_bound);
}

TEST(Gaps, StayNarrowWhereTimeFillsTheVehicles) {
    Instance instance = small_vehicles(60);
    for (Customer& customer : instance.customers) customer.service_time = 100;
    instance.vehicle.max_duration = 400;
    EXPECT_LT(nominal_gap(instance), 0.2);
}

TEST(Gaps, StayNarrowWhereMaxDepotsDecides) {
    Instance instance = test::towns(2, 60, 8, 1);
    instance.vehicle.capacity = 80;
    instance.max_depots = 2;
    EXPECT_LT(nominal_gap(instance), 0.1);
}

TEST(Gaps, StayNarrowWithASmallerAndCheaperType) {
    Instance instance = small_vehicles(60);
    instance.vehicles = {instance.vehicle, instance.vehicle};
    instance.vehicles[0].id = "truck";
    instance.vehicles[1].id = "van";
    instance.vehicles[1].capacity = 30;
    instance.vehicles[1].cost = 25;
    instance.vehicle = {};
    EXPECT_LT(nominal_gap(instance), 0.1);
}

TEST(Gaps, NoneIsGivenUnderAnUnknownRule) {
    static constexpr model::Feature unknown{
        "a new rule", [](const model::Problem&) { return true; }, {model::Solver::search}};
    model::Problem problem = model::first_stage_problem(small_vehicles(30));
    problem.extra_features = {&unknown, 1};
    EXPECT_EQ(bounds::work_for(problem).least, model::infinity);
    EXPECT_THROW(bounds::lower_bounds(problem, {}, {1000, {}}, 1), InputError);
}

}  // namespace
}  // namespace depotwise
