#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "exact/enumeration/enumeration.hpp"
#include "model/audit.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/random_fleet.hpp"
#include "support/random_instance.hpp"

namespace depotwise {
namespace {

/// More would take the brute force too long.
constexpr int most_stops_tried = 6;

void expect_score(const model::Score& found, const model::Score& expected) {
    EXPECT_NEAR(found.cost, expected.cost, 1e-7);
    EXPECT_NEAR(found.slack, expected.slack, 1e-7);
}

void expect_timetables_to_add_up(const model::Problem& problem, const model::Plan& plan) {
    double travel_cost = 0;
    for (const auto trips : model::vehicles_in(plan)) {
        for (const model::TripTimes& times : model::timetable(problem, trips))
            travel_cost += times.travel_cost;
    }
    EXPECT_NEAR(travel_cost, model::breakdown(problem, plan).travel, 1e-7);
}

/// Returns the number of plans on the frontier.
std::size_t compare_frontiers(const Instance& instance) {
    const model::Problem problem = model::first_stage_problem(instance);
    if (problem.customer_count() > most_stops_tried) return 0;
    const enumeration::Outcome outcome = enumeration::solve_frontier(problem);
    EXPECT_TRUE(outcome.complete);
    const auto& found = outcome.frontier.plans();
    const auto expected = test::fleet_brute_force(instance).plans();
    EXPECT_EQ(found.size(), expected.size());
    for (std::size_t index = 0; index < std::min(found.size(), expected.size()); ++index) {
        expect_score(found[index].score, expected[index].score);
        EXPECT_TRUE(model::audit(problem, found[index].plan).empty());
        expect_timetables_to_add_up(problem, found[index].plan);
    }
    return found.size();
}

/// Returns whether the day has routes.
bool compare_days(const Instance& instance, std::uint64_t seed) {
    const model::Design design = test::random_design(instance, seed);
    const std::vector<double> demands = test::random_demands(instance, seed);
    const double traffic = static_cast<double>(seed % 7) / 6;
    const model::Problem day = model::day_problem(instance, model::first_stage_problem(instance),
                                                  design, demands, traffic);
    if (day.customer_count() > most_stops_tried) return false;
    const model::ScoredPlan best =
        enumeration::solve_day(day).value_or(model::ScoredPlan{{}, {-1}});
    expect_score(best.score, test::fleet_brute_force_day(instance, design, demands, traffic));
    EXPECT_TRUE(model::audit(day, best.plan).empty());
    return !best.plan.routes.empty();
}

class EachRule : public testing::TestWithParam<test::NamedFleetRule> {};

TEST_P(EachRule, FrontiersAreThoseOfTheBruteForce) {
    std::size_t plans = 0;
    for (int seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        plans += compare_frontiers(
            test::fleet_instance(seed, seed < 6 ? 5 : 4, 2 + seed % 3 / 2, GetParam().rule));
    }
    EXPECT_GT(plans, 30);
}

TEST_P(EachRule, DaysAreThoseOfTheBruteForce) {
    int routed = 0;
    for (int seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        routed += compare_days(test::fleet_instance(seed, 5, 2, GetParam().rule), seed) ? 1 : 0;
    }
    EXPECT_GT(routed, 10);
}

INSTANTIATE_TEST_SUITE_P(Enumeration, EachRule, testing::ValuesIn(test::fleet_rules),
                         [](const auto& test) { return std::string(test.param.name); });

TEST(MixedRules, FrontiersAreThoseOfTheBruteForce) {
    std::size_t plans = 0;
    for (int seed = 0; seed < 500; ++seed) {
        SCOPED_TRACE(seed);
        plans += compare_frontiers(test::fleet_instance(seed, 1 + seed % 5, 1 + seed % 3));
    }
    EXPECT_GT(plans, 500);
}

TEST(MixedRules, DaysAreThoseOfTheBruteForce) {
    int routed = 0;
    for (int seed = 0; seed < 500; ++seed) {
        SCOPED_TRACE(seed);
        routed +=
            compare_days(test::fleet_instance(seed, 1 + seed % 5, 1 + seed % 3), seed) ? 1 : 0;
    }
    EXPECT_GT(routed, 250);
}

TEST(MixedRules, BoundsOnManySitesLoseNoPlan) {
    std::size_t plans = 0;
    for (int seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        plans += compare_frontiers(test::fleet_instance(seed, 3 + seed / 2 % 2, 4 + seed % 3));
    }
    EXPECT_GT(plans, 300);
}

/// Few values, whose sums are often just on a limit but for rounding.
void coarsen_times(Instance& instance) {
    const auto coarsen = [](double& time) { time = std::round(time / 15) / 10; };
    std::ranges::for_each(instance.travel.times, coarsen);
    for (Depot& depot : instance.depots) {
        for (double* time : {&depot.window.earliest, &depot.window.latest, &depot.loading_time})
            coarsen(*time);
    }
    for (Customer& customer : instance.customers) {
        for (double* time : {&customer.window.earliest, &customer.window.latest,
                             &customer.service_time, &customer.release_time})
            coarsen(*time);
    }
    if (instance.vehicle.max_duration) coarsen(*instance.vehicle.max_duration);
    instance.vehicle.cost_per_time *= 150;
}

TEST(MixedRules, TimesJustOnALimitAreInTime) {
    using enum test::FleetRule;
    constexpr std::array rules{windows, depot_windows, release_times, loading_times,
                               trips,   running_costs, time_matrix};
    std::size_t plans = 0;
    for (int seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::with_fleet_rules(test::plain_instance(seed, 4, 2), seed, rules);
        coarsen_times(instance);
        plans += compare_frontiers(instance);
    }
    EXPECT_GT(plans, 300);
}

TEST(MixedRules, DelaysCrossTripsAndMoveTheStart) {
    using enum test::FleetRule;
    constexpr std::array rules{windows,       release_times, loading_times, trips,
                               running_costs, time_matrix,   delays,        dear_legs};
    std::size_t plans = 0;
    for (int seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::with_fleet_rules(test::plain_instance(seed, 5, 1), seed, rules);
        instance.depots[0].capacity.reset();
        instance.depots[0].window.latest = 500;
        instance.vehicle.capacity = seed % 2 == 0 ? 55 : 150;
        instance.vehicle.cost = 400;
        if (instance.vehicle.max_duration) *instance.vehicle.max_duration *= 1.6;
        plans += compare_frontiers(instance);
    }
    EXPECT_GT(plans, 150);
}

TEST(MixedRules, TheOrderOfTripsAndTheirStartAreChosenWell) {
    using enum test::FleetRule;
    constexpr std::array rules{windows, release_times, loading_times,
                               trips,   running_costs, time_matrix};
    std::size_t plans = 0;
    for (int seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Instance instance = test::with_fleet_rules(test::plain_instance(seed, 6, 1), seed, rules);
        instance.depots[0].capacity.reset();
        instance.depots[0].window.latest = 500;
        instance.vehicle.capacity = 55;
        instance.vehicle.cost = 400;
        if (instance.vehicle.max_duration) *instance.vehicle.max_duration *= 1.5;
        plans += compare_frontiers(instance);
    }
    EXPECT_GT(plans, 60);
}

}  // namespace
}  // namespace depotwise
