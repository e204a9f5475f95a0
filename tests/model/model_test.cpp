#include <gtest/gtest.h>

#include "model/audit.hpp"
#include "model/frontier.hpp"

namespace depotwise::model {
namespace {

/// A depot at the origin and customers of 20 ± 10 at x = 1, 2, ...
Instance customers_in_line(int count) {
    Instance instance{.vehicle = {.capacity = 100, .cost = 7}};
    instance.depots.push_back({"D", Position{0, 0}, 50, 100});
    for (int place = 1; place <= count; ++place) {
        instance.customers.push_back({std::to_string(place), Position{1.0 * place, 0}, 20, 10});
    }
    return instance;
}

TEST(Score, AddsOpeningVehiclesAndTravel) {
    const Problem problem = first_stage_problem(customers_in_line(5));
    const Score score = scored(problem, {{{0, {0, 1, 2, 3, 4}}}}).score;
    EXPECT_EQ(score.cost, 50 + 7 + 10);
    EXPECT_EQ(score.slack, 50);
}

TEST(Score, ShortfallIsTheLargerOfRoutesAndDepot) {
    Instance instance = customers_in_line(5);
    const Plan plan{{{0, {0, 1, 2, 3}}, {0, {4}}}};
    EXPECT_EQ(scored(first_stage_problem(instance), plan).score.slack, 50);
    instance.depots[0].capacity = 140;
    EXPECT_EQ(scored(first_stage_problem(instance), plan).score.slack, 20);
}

TEST(Score, CustomersLeftOutCountAtTheirWorstDemand) {
    Instance instance = customers_in_line(3);
    instance.customers[1].penalty = 2;
    instance.customers[2].expected = false;
    const Breakdown parts = breakdown(first_stage_problem(instance), {{{0, {0}}}});
    EXPECT_EQ(parts.penalties, 60);
    EXPECT_EQ(parts.skipped_slack, 30);
}

TEST(Score, AForcedDepotIsPaidForWithoutRoutes) {
    Instance instance = customers_in_line(0);
    instance.depots[0].open = true;
    EXPECT_EQ(scored(first_stage_problem(instance), {}).score.cost, 50);
}

TEST(Audit, DecimalDemandsFitWithinTheTolerance) {
    Instance instance = customers_in_line(2);
    instance.customers[0].demand = 0.1;
    instance.customers[1].demand = 0.2;
    instance.vehicle.capacity = 0.3;
    const Plan plan{{{0, {0, 1}}}};
    EXPECT_TRUE(audit(first_stage_problem(instance), plan).empty());
    instance.vehicle.capacity = 0.2999999;
    EXPECT_EQ(audit(first_stage_problem(instance), plan).size(), 1U);
}

TEST(Frontier, KeepsOnlyUnbeatenPlans) {
    Frontier frontier;
    EXPECT_TRUE(frontier.offer({{}, {10, 5}}));
    EXPECT_TRUE(frontier.offer({{}, {20, 0}}));
    EXPECT_FALSE(frontier.offer({{}, {15, 5}}));
    EXPECT_TRUE(frontier.offer({{}, {10, 4}}));
    ASSERT_EQ(frontier.plans().size(), 2U);
    EXPECT_EQ(frontier.within_budget(19)->score.slack, 4);
    EXPECT_EQ(frontier.within_budget(9), nullptr);
    EXPECT_EQ(frontier.within_slack(3)->score.cost, 20);
}

TEST(TravelCosts, RoundsEachScaledArc) {
    Instance instance = customers_in_line(1);
    instance.customers[0].position = Position{0.07, 0};
    instance.travel = {.scale = 100, .rounding = Rounding::up};
    EXPECT_EQ(TravelCosts(instance)(0, 1), 7);
    instance.travel = {.scale = 50, .rounding = Rounding::nearest};
    EXPECT_EQ(TravelCosts(instance)(0, 1), 4);
    instance.travel.rounding = Rounding::down;
    EXPECT_EQ(TravelCosts(instance)(0, 1), 3);
}

}  // namespace
}  // namespace depotwise::model
