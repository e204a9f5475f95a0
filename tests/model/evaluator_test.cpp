#include "model/evaluator.hpp"

#include <gtest/gtest.h>

#include <tuple>

#include "base/random.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace depotwise::model {
namespace {

/// The corners of a rectangle of 3 by 4, with the depot first: the way round is 14, and a diagonal
/// is 5. A unit of distance costs 2 and takes half an hour.
class Rules : public testing::Test {
protected:
    using Rule = Breach::Rule;
    /// The rule, the route, the customer, the amount and the limit.
    using Found = std::vector<std::tuple<Rule, int, int, double, double>>;

    Found breaches_of(const Plan& plan) const {
        return listed(evaluate_plan(problem(), plan).breaches);
    }
    static Found listed(const std::vector<Breach>& breaches) {
        Found found;
        for (const Breach& one : breaches)
            found.emplace_back(one.rule, one.route, one.customer, one.amount, one.limit);
        return found;
    }
    Problem problem() const { return first_stage_problem(instance); }

    Instance instance{
        .vehicle = {.capacity = 60, .cost = 7, .speed = 2},
        .depots = {{.id = "D", .position = Position{0, 0}, .opening_cost = 100}},
        .customers = {{.id = "A",
                       .position = Position{3, 0},
                       .demand = 10,
                       .deviation = 5,
                       .service_time = 1},
                      {.id = "B",
                       .position = Position{3, 4},
                       .demand = 20,
                       .deviation = 10,
                       .service_time = 2},
                      {.id = "C", .position = Position{0, 4}, .demand = 30, .service_time = 0.5}},
        .travel = {.scale = 2}};
    const Plan round{{{0, {0, 1, 2}}}};
    /// 8 there and back, and then 3 + 4 + 5.
    const Plan apart{{{0, {2}}, {0, {0, 1}}}};
};

TEST_F(Rules, AVehicleHasItsCostLoadAndDuration) {
    const VehicleEvaluation vehicle = evaluate_route(problem(), round.routes[0]);
    EXPECT_EQ(vehicle.vehicle_cost, 7);
    EXPECT_EQ(vehicle.travel_cost, 28);
    EXPECT_EQ(vehicle.load.nominal, 60);
    EXPECT_EQ(vehicle.load.worst, 75);
    EXPECT_EQ(vehicle.worst_excess, 15);
    EXPECT_EQ(vehicle.usage.duration, 7 + 3.5);
    EXPECT_TRUE(vehicle.breaches.empty());
}

TEST_F(Rules, CapacityHoldsForEachTripAndDurationForAllTogether) {
    instance.vehicle.capacity = 30;
    instance.vehicle.max_duration = 13;
    instance.vehicle.max_trips = 2;
    const VehicleEvaluation vehicle = evaluate_vehicle(problem(), apart.routes);
    EXPECT_EQ(vehicle.vehicle_cost, 7);
    EXPECT_EQ(vehicle.travel_cost, 40);
    EXPECT_EQ(vehicle.worst_excess, 0 + 15);
    EXPECT_EQ(listed(vehicle.breaches), (Found{{Rule::vehicle_limit, 0, -1, 4.5 + 9, 13}}));
}

TEST_F(Rules, ADepotMayHaveItsOwnVehicleCost) {
    instance.depots[0].vehicle_cost = 11;
    EXPECT_EQ(evaluate_plan(problem(), apart).parts.score().cost, 100 + 2 * 11 + 40);
}

TEST_F(Rules, VehicleCapacityHoldsTheNominalLoad) {
    instance.vehicle.capacity = 59;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::vehicle_capacity, 0, -1, 60, 59}}));
    EXPECT_EQ(breaches_of(apart), Found{});
}

TEST_F(Rules, DurationCountsDrivingAndService) {
    instance.vehicle.max_duration = 9;
    EXPECT_EQ(breaches_of(apart), Found{});
    instance.vehicle.max_duration = 8.5;
    EXPECT_EQ(breaches_of(apart), (Found{{Rule::vehicle_limit, 1, -1, 6 + 3, 8.5}}));
}

TEST_F(Rules, DistanceCountsNeitherServiceNorCost) {
    instance.vehicle.max_trips = 2;
    instance.vehicle.max_distance = 12;
    EXPECT_EQ(breaches_of(apart), Found{});
    EXPECT_EQ(breaches_of(round), (Found{{Rule::vehicle_limit, 0, -1, 14, 12}}));
    EXPECT_EQ(listed(evaluate_vehicle(problem(), apart.routes).breaches),
              (Found{{Rule::vehicle_limit, 0, -1, 8 + 12, 12}}));
}

TEST_F(Rules, DistanceIsThatOfTheRoundedLegs) {
    // Legs of 3 and 4 cost 1.5 and 2, so both are rounded up to a distance of 4.
    instance.travel = {.scale = 0.5, .rounding = Rounding::up};
    instance.vehicle.max_distance = 15;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::vehicle_limit, 0, -1, 16, 15}}));
}

TEST_F(Rules, DepotCapacityHoldsAllItsRoutes) {
    instance.depots[0].capacity = 60;
    EXPECT_EQ(breaches_of(apart), Found{});
    instance.depots[0].capacity = 55;
    EXPECT_EQ(breaches_of(apart), (Found{{Rule::depot_capacity, -1, -1, 60, 55}}));
}

TEST_F(Rules, ADepotHasSoManyVehicles) {
    instance.depots[0].max_vehicles = 1;
    EXPECT_EQ(breaches_of(round), Found{});
    EXPECT_EQ(breaches_of(apart), (Found{{Rule::max_vehicles, -1, -1, 2, 1}}));
}

TEST_F(Rules, ARouteNeedsEachOfItsArcs) {
    instance.vehicle.max_duration = 20;
    instance.travel.matrix.assign(16, 1);
    instance.travel.matrix[1 * 4 + 2] = infinity;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::missing_arc, 0, -1, 0, 0}}));
    EXPECT_EQ(evaluate_plan(problem(), round).parts.travel, infinity);
    EXPECT_EQ(breaches_of({{{0, {2, 1, 0}}}}), Found{});
}

TEST_F(Rules, EachCustomerIsVisitedOnce) {
    EXPECT_EQ(breaches_of({{{0, {0, 2}}, {0, {0}}, {0, {}}}}),
              (Found{{Rule::empty_route, 2, -1, 0, 0},
                     {Rule::repeated_customer, -1, 0, 0, 0},
                     {Rule::missing_customer, -1, 1, 0, 0}}));
}

TEST_F(Rules, ADayHasNoVisitWithoutAnOrder) {
    const Problem day = day_problem(instance, problem(), {1}, std::vector{5.0, 0.0, 8.0});
    EXPECT_EQ(listed(evaluate_plan(day, round).breaches),
              (Found{{Rule::customer_without_order, -1, 1, 0, 0}}));
    const Score score = evaluate_plan(day, {{{0, {0}}}}).parts.score();
    EXPECT_EQ(score.cost, 12);
    EXPECT_EQ(score.slack, 8);
}

auto fields_of(const TimeSegment& time) {
    return std::tuple(time.duration, time.earliest, time.latest, time.time_warp);
}

TEST(TimeSegment, StartsLateRatherThanWait) {
    EXPECT_EQ(fields_of(join({1, 8, 12}, 2, {1, 13, 14})), std::tuple(4, 10, 11, 0));
}

TEST(TimeSegment, WaitsWhereItCannotStartLater) {
    // It leaves the first stop at 10, arrives at 12 and waits until 15.
    EXPECT_EQ(fields_of(join({1, 8, 9}, 2, {1, 15, 16})), std::tuple(7, 9, 9, 0));
    EXPECT_EQ(join({1, 8, 9}, 2, {1, 15, 16}).waiting, 3);
}

TEST(TimeSegment, WarpsWhereItComesTooLate) {
    // It arrives at 11 at the earliest, an hour and a half late.
    EXPECT_EQ(fields_of(join({1, 8, 12}, 2, {1, 0, 9.5})), std::tuple(4, 8, 8, 1.5));
}

TEST(TimeSegment, AgreesWithDrivingFromEveryStartInEitherGrouping) {
    base::Random random(1);
    for (int trial = 0; trial < 300; ++trial) {
        std::vector<TimeSegment> stops(4);
        for (TimeSegment& stop : stops) {
            stop = {.duration = 1.0 * random.below(3), .earliest = 1.0 * random.below(20)};
            stop.latest = stop.earliest + random.below(15);
        }
        const double leg = random.below(4);
        std::pair best(infinity, infinity);
        for (int start = 0; start <= stops[0].latest; ++start) {
            double now = start - leg;
            double warp = 0;
            for (const TimeSegment& stop : stops) {
                now = std::max(now + leg, stop.earliest);
                warp += std::max(0.0, now - stop.latest);
                now = std::min(now, stop.latest) + stop.duration;
            }
            best = std::min(best, {warp, now + warp - start});
        }
        const TimeSegment head = join(stops[0], leg, stops[1]);
        const TimeSegment whole = join(head, leg, join(stops[2], leg, stops[3]));
        ASSERT_EQ(std::pair(whole.time_warp, whole.duration), best) << trial;
        ASSERT_EQ(fields_of(whole), fields_of(join(join(head, leg, stops[2]), leg, stops[3])));
    }
}

TEST(Evaluator, AgreesWithThePlainRulesOnRandomPlans) {
    int feasible = 0;
    constexpr int plans = 3000;
    for (int seed = 0; seed < plans; ++seed) {
        const Problem problem = first_stage_problem(test::mixed_instance(seed, 5, 3));
        base::Random random(seed, 7);
        Plan plan;
        for (int customer = 0; customer < 5; ++customer) {
            if (random.chance(0.1)) continue;
            if (plan.routes.empty() || random.chance(0.5)) plan.routes.push_back({random.below(3)});
            plan.routes.back().customers.push_back(customer);
        }
        const PlanEvaluation evaluation = evaluate_plan(problem, plan);
        const std::optional<Score> plain = test::plain_score(problem, plan);
        ASSERT_EQ(evaluation.breaches.empty(), plain.has_value()) << seed;
        if (!plain) continue;
        ++feasible;
        ASSERT_PRED2(nearly_equal, evaluation.parts.score().cost, plain->cost) << seed;
        ASSERT_PRED2(nearly_equal, evaluation.parts.score().slack, plain->slack) << seed;
    }
    EXPECT_GT(feasible, plans / 20);
    EXPECT_LT(feasible, plans / 2);
}

}  // namespace
}  // namespace depotwise::model
