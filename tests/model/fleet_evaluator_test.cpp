#include <gmock/gmock.h>

#include <tuple>

#include "model/evaluator.hpp"

namespace depotwise::model {
namespace {

/// The corners of a rectangle of 3 by 4, with the depot first. A leg's length is its cost and its
/// time, and each service takes 1.
class FleetRules : public testing::Test {
protected:
    using Rule = Breach::Rule;
    /// The rule, the amount and the limit.
    using Found = std::vector<std::tuple<Rule, double, double>>;

    static Customer customer(const char* id, Position at, double demand, double deviation) {
        return {
            .id = id, .position = at, .demand = demand, .deviation = deviation, .service_time = 1};
    }
    static Found breaches_of(const Problem& problem, const Plan& plan) {
        Found found;
        for (const Breach& one : evaluate_plan(problem, plan).breaches)
            found.emplace_back(one.rule, one.amount, one.limit);
        return found;
    }
    Found breaches_of(const Plan& plan) const { return breaches_of(problem(), plan); }
    Problem problem() const { return first_stage_problem(instance); }
    Breakdown parts_of(const Plan& plan) const { return evaluate_plan(problem(), plan).parts; }
    double duration_of(const Plan& plan) const {
        return evaluate_vehicle(problem(), plan.routes).usage.duration;
    }
    void add_van() {
        instance.vehicle.id = "truck";
        instance.vehicles = {instance.vehicle,
                             {.capacity = 30, .cost = 2, .id = "van", .cost_per_distance = 0.5}};
    }

    Instance instance{.vehicle = {.capacity = 60, .cost = 7},
                      .depots = {{.id = "D", .position = Position{0, 0}, .opening_cost = 100}},
                      .customers = {customer("A", {3, 0}, 10, 5), customer("B", {3, 4}, 20, 10),
                                    customer("C", {0, 4}, 30, 0)}};
    /// Arrives at 3, 8 and 12, and is back at 17, after 14 of driving.
    const Plan round{{{0, {0, 1, 2}}}};
    /// One vehicle: 8 of driving, and then 12.
    const Plan two_trips{{{0, {2}}, {0, {0, 1}, 0, 1}}};
    /// The same trips by a truck and a van.
    const Plan truck_and_van{{{0, {2}}, {0, {0, 1}, 1}}};
};

TEST_F(FleetRules, EachTypeHasItsOwnCostsAndCapacity) {
    add_van();
    EXPECT_EQ(breaches_of(truck_and_van), Found{});
    EXPECT_EQ(parts_of(truck_and_van).vehicles, 7 + 2);
    EXPECT_EQ(parts_of(truck_and_van).travel, 8 + 0.5 * 12);
    EXPECT_EQ(parts_of(truck_and_van).shortfall, 45 - 30);
    EXPECT_EQ(design_of(problem(), truck_and_van), (Design{1, 1}));
    EXPECT_EQ(breaches_of({{{0, {0, 1, 2}, 1}}}), (Found{{Rule::vehicle_capacity, 60, 30}}));
}

TEST_F(FleetRules, CountsAllowedTypesAndMaxVehicles) {
    add_van();
    instance.vehicles[1].count = 0;
    instance.customers[0].vehicles = {"truck"};
    instance.depots[0].max_vehicles = 1;
    EXPECT_EQ(breaches_of(truck_and_van), (Found{{Rule::type_not_allowed, 0, 0},
                                                 {Rule::max_vehicles, 2, 1},
                                                 {Rule::type_count, 1, 0}}));
}

TEST_F(FleetRules, AVehicleStartsLateRatherThanWait) {
    instance.vehicle.cost_per_time = 10;
    instance.customers[1].window = {20, 30};
    EXPECT_EQ(duration_of(round), 17);
    EXPECT_EQ(timetable(problem(), round.routes)[0].start, 12);
    // Now it must leave by 2, and waits at B from 10 to 20.
    instance.customers[0].window = {0, 5};
    EXPECT_EQ(timetable(problem(), round.routes)[0].stops, (std::vector<double>{5, 20, 24}));
    EXPECT_EQ(parts_of(round).travel, 14 + 10 * 27);
    instance.vehicle.max_duration = 26;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::vehicle_limit, 27, 26}}));
}

TEST_F(FleetRules, AWindowLimitsWhenServiceBeginsAndTheDepotsWhenVehiclesAreBack) {
    instance.customers[1].window = {0, 8};
    instance.depots[0].window = {0, 17};
    EXPECT_EQ(breaches_of(round), Found{});
    instance.depots[0].window.earliest = 1;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::window, 9, 8}, {Rule::depot_window, 18, 17}}));
}

TEST_F(FleetRules, TripsShareOneVehicleAndItsLimits) {
    EXPECT_EQ(breaches_of(two_trips), (Found{{Rule::max_trips, 2, 1}}));
    instance.vehicle.max_trips = 2;
    instance.vehicle.capacity = 30;
    instance.depots[0].max_vehicles = 1;
    EXPECT_EQ(breaches_of(two_trips), Found{});
    EXPECT_EQ(parts_of(two_trips).vehicles, 7);
    EXPECT_EQ(parts_of(two_trips).shortfall, 15);
    instance.vehicle.max_distance = 19;
    EXPECT_EQ(breaches_of(two_trips), (Found{{Rule::vehicle_limit, 20, 19}}));
}

TEST_F(FleetRules, EachTripIsLoadedOnceItsOrdersAreReleased) {
    instance.vehicle.max_trips = 2;
    instance.depots[0].loading_time = 2;
    EXPECT_EQ(duration_of(two_trips), 2 + 9 + 2 + 14);
    instance.customers[2].window = {0, 6};
    instance.customers[1].release_time = 15;
    const std::vector<TripTimes> times = timetable(problem(), two_trips.routes);
    EXPECT_EQ(times[0].end, 11);
    EXPECT_EQ(times[1].start, 15);
    EXPECT_EQ(times[1].stops, (std::vector<double>{20, 25}));
    EXPECT_EQ(duration_of(two_trips), 31);
    EXPECT_EQ(times[0].duration + times[1].duration, 31);
}

TEST_F(FleetRules, AMatrixOfTimesReplacesSpeedsAndLeavesDistances) {
    instance.vehicle.speed = 100;
    instance.travel.times.assign(16, 2);
    EXPECT_EQ(duration_of(round), 4 * 2 + 3);
    EXPECT_EQ(parts_of(round).travel, 14);
    instance.travel.times[1] = infinity;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::missing_arc, 0, 0}}));
}

TEST_F(FleetRules, SeveralLoadsAreHeldApartAndTheirShortfallsWeighed) {
    instance.loads = {"pallets", "kg"};
    instance.vehicle.other_capacities = {600};
    for (Customer& each : instance.customers) {
        each.other_demands = {200};
        each.other_deviations = {50};
    }
    // 15 of 75 pallets, and 150 of 750 kg.
    EXPECT_DOUBLE_EQ(parts_of(round).shortfall, 75.0 / 2 * (0.2 + 0.2));
    instance.depots[0].other_capacities = {450};
    EXPECT_DOUBLE_EQ(parts_of(round).shortfall, 75.0 / 2 * (0.2 + 0.4));
    EXPECT_EQ(breaches_of(round), (Found{{Rule::depot_capacity, 600, 450}}));
}

TEST_F(FleetRules, OnlyTheLargestDeviationsOfEachTripPeak) {
    for (const auto& [gamma, shortfall] :
         {std::pair{0.0, 0.0}, {0.5, 5}, {1, 10}, {1.2, 11}, {9, 15}}) {
        instance.gamma = gamma;
        EXPECT_DOUBLE_EQ(parts_of(round).shortfall, shortfall);
        EXPECT_DOUBLE_EQ(evaluate_vehicle(problem(), round.routes).worst_excess, shortfall);
    }
    // A depot's worst load is the sum of its trips'.
    instance.gamma = 1;
    instance.depots[0].capacity = 60;
    EXPECT_EQ(parts_of({{{0, {0, 2}}, {0, {1}}}}).shortfall, 5 + 10);
}

TEST_F(FleetRules, WindowsHoldWhicheverLegsAreSlow) {
    instance.travel.time_deviation = 0.5;
    instance.travel.gamma = 1;
    instance.customers[1].window = {0, 10};
    EXPECT_EQ(breaches_of(round), Found{});
    const TripTimes times = timetable(problem(), round.routes)[0];
    EXPECT_EQ(times.stops, (std::vector<double>{3, 8, 12}));
    EXPECT_EQ(times.latest_stops, (std::vector<double>{4.5, 10, 14}));
    EXPECT_EQ(times.latest_end, 19);
    instance.travel.gamma = 2;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::window, 11.5, 10}}));
    instance.travel.gamma = 0;
    instance.customers[1].window = {0, 8};
    EXPECT_EQ(breaches_of(round), Found{});
}

TEST_F(FleetRules, DelaysMakeAVehicleStartSoonerWithoutPayingForTheWait) {
    instance.travel.time_deviation = 0.5;
    instance.vehicle.cost_per_time = 10;
    instance.customers[0].window = {0, 5};
    instance.customers[1].window = {20, 30};
    // It must leave by 0.5, is at B by 20 in any case, and is back at 29, or with delays at 32.5.
    const VehicleEvaluation vehicle = evaluate_vehicle(problem(), round.routes);
    EXPECT_EQ(vehicle.start, 0.5);
    // Without delays it could leave at 2.
    EXPECT_EQ(vehicle.travel_cost, 14 + 10 * 27);
    instance.vehicle.max_duration = 31;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::vehicle_limit, 32, 31}}));
    instance.travel.gamma = 1;
    EXPECT_EQ(breaches_of(round), Found{});
}

TEST_F(FleetRules, TheLongestLegsOfAVehicleCostMoreWhicheverTripTheyAreOn) {
    instance.vehicle.max_trips = 2;
    instance.travel.cost_deviation = 0.5;
    EXPECT_EQ(parts_of(two_trips).travel, 1.5 * 20);
    instance.travel.gamma = 2;
    EXPECT_EQ(parts_of(two_trips).travel, 20 + 0.5 * (5 + 4));
    const std::vector<TripTimes> times = timetable(problem(), two_trips.routes);
    EXPECT_EQ(times[0].travel_cost + times[1].travel_cost, 24.5);
    EXPECT_EQ(times[0].distance + times[1].distance, 20);
}

TEST_F(FleetRules, HandlingIsPaidOnNominalDemand) {
    instance.depots[0].handling_cost = 0.5;
    EXPECT_EQ(parts_of(round).score().cost, 100 + 7 + 14 + 30);
}

TEST_F(FleetRules, MaxDepotsCountsForcedOnes) {
    instance.depots.push_back({.id = "E", .position = Position{9, 9}, .open = true});
    instance.max_depots = 1;
    EXPECT_EQ(breaches_of(round), (Found{{Rule::max_depots, 2, 1}}));
}

TEST_F(FleetRules, ALargeOrderIsCutByWorstDemandAndOnADayByItsOwn) {
    instance.split_large_orders = true;
    instance.customers[0].demand = 100;
    instance.customers[0].deviation = 50;
    const Problem cut = problem();
    ASSERT_EQ(cut.customer_count(), 5);
    for (const auto& [part, nominal] : {std::pair{0, 40}, {3, 40}, {4, 20}}) {
        EXPECT_EQ(cut.whole_of(part), 0);
        EXPECT_NEAR(cut.customers[part].demand.nominal, nominal, 1e-9);
        EXPECT_NEAR(cut.customers[part].demand.worst, 1.5 * nominal, 1e-9);
    }
    // Two parts on one trip are two services with no drive between them.
    EXPECT_EQ(duration_of({{{0, {3, 4}}}}), 3 + 1 + 1 + 3);
    EXPECT_EQ(day_problem(instance, cut, {1}, std::vector{120.0, 60.0, 0.0}).customer_count(), 4);
}

TEST_F(FleetRules, ADayPaysOnlyForHireAndCountsTheVehiclesThatDrive) {
    add_van();
    instance.vehicles[1].hire_cost = 40;
    instance.vehicles[1].max_hired = 1;
    instance.depots[0].max_vehicles = 2;
    const Problem day = day_problem(instance, problem(), {2, 0}, std::vector{10.0, 20.0, 30.0});
    constexpr int hired_van = 2;
    const Plan hiring{{{0, {2}}, {0, {0, 1}, hired_van}}};
    EXPECT_EQ(breaches_of(day, hiring), Found{});
    EXPECT_EQ(evaluate_plan(day, hiring).parts.score().cost, 40 + 8 + 0.5 * 12);
    EXPECT_EQ(breaches_of(day, truck_and_van), (Found{{Rule::type_count, 1, 0}}));
    EXPECT_EQ(breaches_of(day, {{{0, {2}}, {0, {0}, hired_van}, {0, {1}, hired_van}}}),
              (Found{{Rule::max_vehicles, 3, 2}, {Rule::type_count, 2, 1}}));
}

}  // namespace
}  // namespace depotwise::model
