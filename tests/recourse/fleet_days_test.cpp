#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "depotwise/depotwise.hpp"
#include "model/audit.hpp"
#include "model/fleet.hpp"
#include "recourse/day_solver.hpp"
#include "recourse/days.hpp"
#include "support/random_fleet.hpp"

namespace depotwise::recourse {
namespace {

/// Two shops 10 east and 10 west of one depot, each with an order of 4.
Instance two_shops() {
    return {.depots = {{.id = "D", .position = Position{0, 0}, .opening_cost = 100}},
            .customers = {{.id = "east", .position = Position{10, 0}, .demand = 4},
                          {.id = "west", .position = Position{-10, 0}, .demand = 4}},
            .vehicles = {{.capacity = 5, .cost = 10, .id = "van"},
                         {.capacity = 12, .cost = 30, .id = "truck"}}};
}

Evaluation evaluated(const Instance& instance, const std::map<std::string, int>& fleet,
                     const std::vector<double>& demands) {
    OpenDepot depot{.id = "D", .fleet = fleet};
    for (const auto& [type, vehicles] : fleet) depot.vehicles += vehicles;
    const Options options{.days = {{"day", demands}}, .iterations = 2000, .threads = 1};
    return evaluate(instance, {.plans = {{.depots = {depot}}}}, options)
        .plans[0]
        .evaluation.value();
}

std::string cause_on(const Instance& instance, const std::map<std::string, int>& fleet,
                     const std::vector<double>& demands) {
    const DayResult day = evaluated(instance, fleet, demands).days.at(0);
    EXPECT_EQ(day.failed, !day.cause.empty());
    return day.cause;
}

Instance with_kilograms(Instance instance) {
    instance.loads = {"pallets", "kg"};
    for (Vehicle& type : instance.vehicles) type.other_capacities = {1000};
    for (Customer& customer : instance.customers) customer.other_demands = {400};
    return instance;
}

TEST(FleetDays, AllLoadsOfACustomerShareOneDraw) {
    Instance instance = two_shops();
    for (Customer& customer : instance.customers) customer.deviation = 2;
    Instance two_loads = with_kilograms(instance);
    for (Customer& customer : two_loads.customers) customer.other_deviations = {100};
    EXPECT_THAT(nominal_day(two_loads).demands, testing::ElementsAre(4, 4, 400, 400));
    for (int index = 0; index < 20; ++index) {
        const std::vector<double> first = sampled_day(instance, 0.4, 3, index).demands;
        const std::vector<double> both = sampled_day(two_loads, 0.4, 3, index).demands;
        for (int customer = 0; customer < 2; ++customer) {
            EXPECT_EQ(both[customer], first[customer]);
            EXPECT_NEAR((both[2 + customer] - 400) / 100, (first[customer] - 4) / 2, 1e-12);
        }
    }
}

TEST(FleetDays, AGivenDayNeedsEveryLoad) {
    const auto refused = [](const std::vector<double>& demands, const std::string& words) {
        EXPECT_THAT(
            [&] {
                evaluated(with_kilograms(two_shops()), {{"van", 2}}, demands);
            },
            testing::ThrowsMessage<InputError>(testing::HasSubstr(words)));
    };
    refused({4, 4}, "2 customers and 2 loads");
    refused({4, 4, 400, -1}, "customer \"west\": demand (kg) is -1");
}

TEST(FleetDays, CostsHoldHandlingAndHire) {
    Instance instance = two_shops();
    instance.depots[0].handling_cost = 0.5;
    instance.vehicles[0].hire_cost = 25;
    const Evaluation evaluation = evaluated(instance, {{"van", 1}}, {4, 3});
    const DayResult& day = evaluation.days.at(0);
    EXPECT_EQ(day.hired, 1);
    EXPECT_DOUBLE_EQ(day.hire_cost, 25);
    EXPECT_DOUBLE_EQ(day.handling_cost, 3.5);
    EXPECT_DOUBLE_EQ(day.travel_cost, 40);
    EXPECT_DOUBLE_EQ(evaluation.expected_cost, 100 + 10 + 25 + 3.5 + 40);
}

TEST(FleetDays, DemandsAreSizes) {
    // A pallet weighs 1/2 and a kilogram 1/200. The van takes the larger order, of size 6.
    Instance instance = with_kilograms(two_shops());
    const DayResult day = evaluated(instance, {{"van", 1}}, {4, 2, 800, 400}).days.at(0);
    EXPECT_DOUBLE_EQ(day.demand, 9);
    EXPECT_DOUBLE_EQ(day.unserved_demand, 3);
    instance.customers[1].penalty = 7;
    const DayResult bought_out = evaluated(instance, {{"van", 1}}, {4, 2, 800, 400}).days.at(0);
    EXPECT_DOUBLE_EQ(bought_out.outsourced_demand, 3);
    EXPECT_DOUBLE_EQ(bought_out.penalty_cost, 14);
}

TEST(FleetDays, AFailedDaySaysWhatRanOut) {
    Instance instance = two_shops();
    EXPECT_EQ(cause_on(instance, {{"van", 2}}, {4, 4}), "");
    EXPECT_EQ(cause_on(instance, {{"van", 1}}, {4, 4}), "load");
    EXPECT_EQ(cause_on(instance, {{"van", 2}}, {6, 1}), "load");
    EXPECT_EQ(cause_on(with_kilograms(instance), {{"truck", 1}}, {4, 4, 600, 600}), "load");
    EXPECT_EQ(cause_on(instance, {}, {4, 4}), "fleet");

    for (Customer& customer : instance.customers) customer.vehicles = {"van"};
    EXPECT_EQ(cause_on(instance, {{"truck", 1}}, {4, 4}), "fleet");
    EXPECT_EQ(cause_on(instance, {{"truck", 1}, {"van", 1}}, {4, 4}), "fleet");
    EXPECT_EQ(cause_on(instance, {{"truck", 1}, {"van", 2}}, {6, 4}), "load");

    instance.vehicles[0].max_trips = 2;
    EXPECT_EQ(cause_on(instance, {{"van", 1}}, {4, 4}), "");
    for (Customer& customer : instance.customers) customer.window = {0, 25};
    EXPECT_EQ(cause_on(instance, {{"van", 1}}, {4, 4}), "time");
}

TEST(FleetDays, SoDoesOneOfTheBaseModel) {
    Instance instance = two_shops();
    instance.vehicles.clear();
    instance.vehicle = {.capacity = 10, .id = "van"};
    EXPECT_EQ(cause_on(instance, {{"van", 1}}, {6, 6}), "load");
    EXPECT_EQ(cause_on(instance, {}, {4, 4}), "fleet");
    instance.vehicle.max_duration = 30;
    EXPECT_EQ(cause_on(instance, {{"van", 1}}, {6, 6}), "load");
    EXPECT_EQ(cause_on(instance, {{"van", 1}}, {4, 4}), "time");
}

TEST(Traffic, IsUniformAndLeavesTheDemandsAsTheyAre) {
    Instance calm = two_shops();
    for (Customer& customer : calm.customers) customer.deviation = 2;
    Instance busy = calm;
    busy.travel.time_deviation = 0.5;
    for (const double correlation : {0.0, 0.9}) {
        Options options{.scenarios = 1000, .correlation = correlation};
        const std::vector<Day> plain = days_for(calm, options);
        for (const bool recorded : {false, true}) {
            if (recorded) options.history = plain;
            double mean = 0;
            double low = 0;
            double together = 0;
            for (const Day& day : days_for(busy, options)) {
                const Day& same = plain[std::stoi(day.name) - 1];
                ASSERT_EQ(day.demands, same.demands);
                ASSERT_EQ(same.traffic, 0);
                mean += day.traffic / 1000;
                low += day.traffic < 0.1 ? 0.001 : 0;
                together += (day.traffic - 0.5) * (day.demands[0] - 4) / 1000;
            }
            EXPECT_NEAR(mean, 0.5, 0.03);
            EXPECT_NEAR(low, 0.1, 0.03);
            // Both are uniform, over widths of 1 and 4, so this is at most 1/3.
            EXPECT_NEAR(together, correlation / 3, 0.05);
        }
        options.days = plain;
        EXPECT_EQ(days_for(busy, options), plain);
    }
}

TEST(Traffic, MakesADayDearerAndFailsItByTime) {
    Instance instance = two_shops();
    instance.travel.time_deviation = 0.5;
    instance.travel.cost_deviation = 0.2;
    instance.customers[0].window = {0, 13};
    const Result design{.plans = {{.depots = {{.id = "D", .vehicles = 2, .fleet = {{"van", 2}}}}}}};
    const Result result =
        evaluate(instance, design, {.scenarios = 30, .iterations = 2000, .threads = 1});
    EXPECT_GT(result.plans[0].evaluation->failed_pct, 10);
    for (const DayResult& day : result.plans[0].evaluation->days) {
        EXPECT_EQ(day.cause, day.traffic > 0.6 ? "time" : "");
        EXPECT_NEAR(day.travel_cost, (day.failed ? 20 : 40) * (1 + 0.2 * day.traffic), 1e-9);
    }
}

struct RandomDay {
    RandomDay(Instance made, int seed)
        : instance(std::move(made)),
          design(test::random_design(instance, seed)),
          today{"day", test::random_demands(instance, seed), seed % 5 / 4.0} {}

    Instance instance;
    model::Design design;
    Day today;
    model::Problem problem = model::first_stage_problem(instance);
    model::Problem day =
        model::day_problem(instance, problem, design, today.demands, today.traffic);
};

/// Nothing if it is too large to be solved exactly.
std::optional<bool> fails(const RandomDay& random, double seconds = 0) {
    const auto best = ExactDays(random.problem).solve(random.day, seconds, {});
    return best ? std::optional(best->score.slack > 0) : std::nullopt;
}

/// Every other one has long stops and short windows, so that the bounds on time have work to do.
Instance tight_instance(int seed, int customers) {
    Instance instance = test::fleet_instance(seed, customers, 1 + seed % 3);
    if (seed % 7 < 3) instance.travel.time_deviation = 0.4;
    if (seed % 4 < 2) return instance;
    for (int index = 0; index < customers; ++index) {
        Customer& customer = instance.customers[index];
        customer.service_time = 10 + (seed + 7 * index) % 50;
        const double opens = 40 + (seed * 13 + index * 31) % 90;
        customer.window = {opens, opens + 10 + seed % 7 * 25};
    }
    for (Vehicle& type : model::types_of(instance)) type.capacity *= 3;
    return instance;
}

TEST(FleetBounds, ProveOnlyDaysThatFailAndMostOfThose) {
    int failing = 0;
    int proven = 0;
    int by_time = 0;
    for (int seed = 1; seed <= 4000; ++seed) {
        const RandomDay random(tight_instance(seed, 3 + seed % 5), seed);
        const std::optional<bool> truth = fails(random);
        if (!truth) continue;
        const LeastTravel travel(random.problem);
        const bool refuted = proven_to_fail(random.day, travel);
        ASSERT_TRUE(*truth || !refuted) << seed;
        failing += *truth ? 1 : 0;
        proven += refuted ? 1 : 0;
        const bool by_all_together =
            refuted && hopeless_orders(random.day, travel).out_of_reach.empty();
        by_time += by_all_together && cause_of_failure(random.day, travel) == Cause::time ? 1 : 0;
    }
    RecordProperty("proven", testing::PrintToString(std::tuple(failing, proven, by_time)));
    EXPECT_GT(failing, 1000);
    EXPECT_GT(proven, 0.9 * failing);
    EXPECT_GT(by_time, 100);
}

Instance without_clock(Instance instance) {
    for (Customer& customer : instance.customers) customer.window = {};
    for (Depot& depot : instance.depots) depot.window = {};
    for (Vehicle& type : model::types_of(instance)) type.max_duration = type.max_distance = {};
    return instance;
}

TEST(FleetBounds, TimeIsTheCauseExactlyIfTheDayIsServedWithoutIt) {
    std::map<Cause, int> counts;
    for (int seed = 1; seed <= 1500; ++seed) {
        const RandomDay random(tight_instance(seed, 5), seed);
        if (random.problem.travel->has_missing_arcs() || fails(random) != true) continue;
        RandomDay timeless(without_clock(random.instance), seed);
        timeless.day = model::day_problem(timeless.instance, timeless.problem, random.design,
                                          random.today.demands);
        const Cause cause = cause_of_failure(random.day, LeastTravel(random.problem));
        ASSERT_EQ(cause == Cause::time, fails(timeless, 10) == false) << seed;
        ++counts[cause];
    }
    for (const Cause cause : {Cause::load, Cause::time, Cause::fleet}) EXPECT_GT(counts[cause], 20);
}

TEST(FleetDays, VerdictsAndRoutesAgreeWithDaysSolvedExactly) {
    int days = 0;
    int undecided = 0;
    for (int seed = 1; seed <= 150; ++seed) {
        SCOPED_TRACE(seed);
        // Mostly too large to be solved exactly in no time, so bounds and search must decide.
        const RandomDay random(tight_instance(seed, 11), seed);
        const std::optional<bool> truth = fails(random, 0.05);
        if (!truth) continue;
        const DaySolver solver(random.instance, random.problem);
        const Verdict verdict = solver.judge(random.design, random.today, {}, {});
        const RoutedDay routed = solver.route(random.design, random.today, {}, {.iterations = 5});
        ASSERT_NE(verdict, *truth ? Verdict::served : Verdict::failed);
        ASSERT_NE(routed.verdict, *truth ? Verdict::served : Verdict::failed);
        ASSERT_TRUE(routed.verdict == verdict || verdict == Verdict::undecided);
        ASSERT_TRUE(model::audit(random.day, routed.best.plan).empty());
        ASSERT_EQ(routed.best.score.slack == 0, routed.verdict == Verdict::served);
        ++days;
        undecided += verdict == Verdict::undecided ? 1 : 0;
    }
    RecordProperty("undecided", testing::PrintToString(std::pair(days, undecided)));
    EXPECT_GT(days, 100);
    EXPECT_LT(undecided, days / 10);
}

}  // namespace
}  // namespace depotwise::recourse
