#include <gmock/gmock.h>

#include "base/random.hpp"
#include "depotwise/depotwise.hpp"
#include "exact/enumeration/enumeration.hpp"
#include "model/fleet.hpp"
#include "model/fleet_reach.hpp"
#include "results/infeasibility.hpp"
#include "support/random_fleet.hpp"

namespace depotwise {
namespace {

/// Brings the limits close to what orders need, so that many instances only just have a plan.
Instance tightened(std::uint64_t seed) {
    Instance instance =
        test::fleet_instance(seed, 2 + static_cast<int>(seed % 4), 1 + static_cast<int>(seed % 3));
    base::Random random(seed, 9);
    for (Vehicle& type : model::types_of(instance)) {
        if (random.chance(0.3)) type.capacity *= 0.6;
        if (random.chance(0.3)) type.max_distance = random.between(60, 200);
        if (type.count && random.chance(0.5)) --*type.count;
    }
    for (Depot& depot : instance.depots) {
        if (random.chance(0.3)) depot.max_vehicles = 1;
    }
    return instance;
}

TEST(FleetObstacles, NoneIsClaimedFalsely) {
    int impossible = 0;
    int explained = 0;
    int obstructed = 0;
    for (int seed = 0; seed < 3000; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = tightened(seed);
        const model::Problem problem = model::first_stage_problem(instance);
        if (problem.customer_count() > 8) continue;
        const model::Frontier frontier = enumeration::solve_frontier(problem).frontier;
        const auto cause = results::plain_infeasibility(instance, problem);
        if (frontier.empty()) {
            ++impossible;
            explained += cause ? 1 : 0;
            continue;
        }
        EXPECT_EQ(cause, std::nullopt);
        if (results::worst_case_obstacles(instance, problem).empty()) continue;
        ++obstructed;
        EXPECT_GT(frontier.safest().score.slack, 0);
    }
    EXPECT_GT(explained, 0.7 * impossible);
    EXPECT_GT(obstructed, 100);
}

TEST(FleetObstacles, NoOrderOnADaysRoutesIsBlocked) {
    int blocked = 0;
    for (int seed = 0; seed < 2000; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = tightened(seed);
        const model::Problem problem = model::first_stage_problem(instance);
        const model::Problem day =
            model::day_problem(instance, problem, test::random_design(instance, seed),
                               test::random_demands(instance, seed), seed % 3 / 2.0);
        if (day.customer_count() > 8) continue;
        const model::FleetReach reach(problem);
        const model::Plan best = enumeration::solve_day(day).value_or(model::ScoredPlan{}).plan;
        for (const model::Route& route : best.routes) {
            for (const int customer : route.customers)
                EXPECT_FALSE(reach.barrier_to(day, customer).blocks());
        }
        for (const int customer : model::unvisited(day, best))
            blocked += reach.barrier_to(day, customer).blocks() ? 1 : 0;
    }
    EXPECT_GT(blocked, 500);
}

/// A depot with A at 10 to the east and B at 10 to the west, and a van and a truck at speed 1.
class SayWhy : public testing::Test {
protected:
    void expect_cause(const std::vector<std::string>& phrases) const {
        try {
            solve(instance, {.scenarios = 0});
            ADD_FAILURE() << "there is a plan";
        } catch (const InfeasibleError& error) {
            for (const std::string& phrase : phrases)
                EXPECT_THAT(error.what(), testing::HasSubstr(phrase));
        }
    }

    Instance instance{.depots = {{.id = "D", .position = Position{0, 0}}},
                      .customers = {{.id = "A", .position = Position{10, 0}, .demand = 8},
                                    {.id = "B", .position = Position{-10, 0}, .demand = 8}},
                      .vehicles = {{.capacity = 10, .id = "van"}, {.capacity = 30, .id = "truck"}}};
    Customer& a = instance.customers[0];
    Customer& b = instance.customers[1];
    Vehicle& van = instance.vehicles[0];
    Vehicle& truck = instance.vehicles[1];
};

TEST_F(SayWhy, AWindowThatNoVehicleReaches) {
    truck.speed = 2;
    a.window.latest = b.window.latest = 4;
    expect_cause({"customer \"A\" before the customer's window ends",
                  R"("truck" from depot "D" arrives at 5, and the limit is 4)",
                  "likewise customer \"B\"", "widen the window"});
}

TEST_F(SayWhy, AReleaseThatComesTooLate) {
    b.window.latest = 12;
    b.release_time = 3;
    expect_cause({"\"B\" in time after its release_time of 3", "arrives at 13"});
}

TEST_F(SayWhy, AWindowThatOnlyDelaysBreak) {
    b.window.latest = 12;
    instance.travel.time_deviation = 0.25;
    expect_cause({"\"B\"", "arrives at 12.5", "with every leg slow"});
    instance.travel.gamma = 1;
    expect_cause({"no plan serves customer \"B\"", "or without `time_deviation`"});
}

TEST_F(SayWhy, ADepotThatClosesTooSoon) {
    b.window.earliest = 15;
    instance.depots[0].window.latest = 22;
    expect_cause({"\"B\" and return before the depot's window ends", "is back at 25"});
}

TEST_F(SayWhy, AnOrderThatNoAllowedTypeHolds) {
    b.demand = 25;
    b.vehicles = {"van"};
    expect_cause({"\"B\" (25)", "\"van\" has a capacity of 10", "split"});
    instance.split_large_orders = true;
    EXPECT_EQ(solve(instance, {.scenarios = 0}).plans[0].status, Status::optimal);
}

TEST_F(SayWhy, ACutOrderIsNamedOnceAndByItsCustomer) {
    instance.split_large_orders = true;
    b.demand = 100;
    b.window.latest = 1;
    EXPECT_THAT(
        results::plain_infeasibility(instance, model::first_stage_problem(instance)).value_or(""),
        testing::AllOf(testing::HasSubstr("\"B\""), testing::Not(testing::HasSubstr("likewise"))));
}

TEST_F(SayWhy, TheLoadThatDoesNotFit) {
    instance.loads = {"pallets", "kg"};
    van.other_capacities = truck.other_capacities = {900};
    a.other_demands = b.other_demands = {800};
    instance.depots[0].other_capacities = {1500};
    expect_cause({"the depots are too small: they hold 1500 kg", "totals 1600"});
    b.other_demands = {950};
    expect_cause({"\"B\" (950 kg)", "900 kg"});
}

TEST_F(SayWhy, TooFewVehiclesOfTheTypeThatMayVisit) {
    a.vehicles = b.vehicles = {"van"};
    van.count = 1;
    expect_cause({"\"van\" can carry 10", R"(customers "A", "B")", "raise a count"});
    van.count = 0;
    expect_cause({"no depot may have a vehicle that may visit customer \"A\""});
}

TEST_F(SayWhy, TooFewDepots) {
    instance.depots[0].capacity = 9;
    instance.depots.push_back({.id = "E", .position = Position{1, 1}, .capacity = 9});
    instance.max_depots = 1;
    expect_cause({"max_depots is too low", "at most 9", "totals 16"});
}

TEST_F(SayWhy, CustomersAndRulesThatConflict) {
    a.window.latest = b.window.latest = 12;
    van.count = 0;
    truck.count = 1;
    truck.max_distance = 500;
    instance.customers.push_back({.id = "C", .position = Position{0, 1}, .demand = 1});
    expect_cause({R"(no plan serves customers "A", "B" together, though one would without the )"
                  "customers' windows, or without the vehicles' count;"});
}

}  // namespace
}  // namespace depotwise
