#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "depotwise/depotwise.hpp"
#include "recourse/days.hpp"
#include "recourse/exact_days.hpp"
#include "results/named_plans.hpp"
#include "service_level/fleet_moves.hpp"
#include "support/program.hpp"
#include "support/random_fleet.hpp"

namespace depotwise {
namespace {

using testing::HasSubstr;
using Mix = std::map<std::string, int>;

Options for_level(double level, int iterations = 5000) {
    return {.rho = {0, 1},
            .scenarios = 0,
            .service_level = level,
            .iterations = iterations,
            .threads = 1};
}

Recommendation checked_advice(const Instance& instance, const Options& options) {
    const Result result = solve(instance, options);
    for (const auto& violation : check(instance, result)) ADD_FAILURE() << violation.message;
    return result.recommendation.value();
}

/// Four shops around a depot, each with an order of 2 to 6. Two vans hold them on just under half
/// of the days, and three on nearly all.
Instance four_shops() {
    Instance instance{.depots = {{.id = "D", .position = Position{0, 0}, .opening_cost = 50}},
                      .vehicles = {{.capacity = 8.2, .cost = 100, .id = "van"},
                                   {.capacity = 24, .cost = 900, .id = "truck"}}};
    for (const Position place :
         {Position{1, 0}, Position{0, 1}, Position{-1, 0}, Position{0, -1}}) {
        instance.customers.push_back({.id = "C" + std::to_string(instance.customers.size()),
                                      .position = place,
                                      .demand = 4,
                                      .deviation = 2});
    }
    return instance;
}

Mix mix_at(const Instance& instance, double level) {
    const Recommendation advice = checked_advice(instance, for_level(level));
    EXPECT_TRUE(advice.reached) << advice.summary;
    return advice.depots.at(0).fleet;
}

TEST(FleetRecommendation, CheapHireLowersTheOwnedFleetAndDearHireDoesNot) {
    Instance instance = four_shops();
    const Mix without_hire = mix_at(instance, 97);
    EXPECT_EQ(without_hire, (Mix{{"van", 4}}));
    instance.vehicles[0].hire_cost = 120;
    const Recommendation advice = checked_advice(instance, for_level(97));
    EXPECT_EQ(advice.depots.at(0).fleet, (Mix{{"van", 2}}));
    EXPECT_THAT(advice.summary, HasSubstr("Open D with 2 vehicles (2 van)."));
    EXPECT_THAT(advice.summary, HasSubstr("is for hire: it hired on"));
    instance.vehicles[0].hire_cost = 20'000;
    EXPECT_EQ(mix_at(instance, 97), without_hire);
    instance.vehicles[0].hire_cost = 80;
    EXPECT_EQ(mix_at(instance, 97), Mix());
}

TEST(FleetRecommendation, AVanOnlyCustomerGetsAVan) {
    Instance instance = four_shops();
    instance.vehicles[1].cost = 150;
    EXPECT_EQ(mix_at(instance, 90), (Mix{{"truck", 1}}));
    // It is in no plan of the nominal day.
    instance.customers[0].expected = false;
    instance.customers[0].vehicles = {"van"};
    EXPECT_EQ(mix_at(instance, 90), (Mix{{"truck", 1}, {"van", 1}}));
}

TEST(FleetRecommendation, TripsSaveVehiclesUnlessWindowsForbidThem) {
    Instance instance = four_shops();
    instance.vehicles[0].max_trips = 4;
    EXPECT_EQ(mix_at(instance, 97), (Mix{{"van", 1}}));
    for (Customer& customer : instance.customers) customer.window = {0, 3.1};
    EXPECT_EQ(mix_at(instance, 97), (Mix{{"van", 2}}));
}

TEST(FleetRecommendation, TrafficCallsForAnotherVehicle) {
    Instance instance = four_shops();
    instance.vehicles[1].cost = 150;
    instance.vehicles[1].max_duration = 7;
    EXPECT_EQ(mix_at(instance, 90), (Mix{{"truck", 1}}));
    // The round takes 6.24, and so fits the shift on the calmest quarter of the days.
    instance.travel.time_deviation = 0.5;
    instance.travel.gamma = 0;
    EXPECT_EQ(mix_at(instance, 90), (Mix{{"truck", 1}, {"van", 1}}));
    EXPECT_EQ(mix_at(instance, 10), (Mix{{"truck", 1}}));
}

TEST(FleetRecommendation, ABudgetOfDemandDoesNotWeakenThePromise) {
    Instance instance = four_shops();
    instance.gamma = 0.5;
    const Recommendation advice = checked_advice(instance, for_level(97));
    EXPECT_EQ(advice.depots.at(0).fleet, (Mix{{"van", 4}}));
    for (const Route& route : advice.routes) EXPECT_DOUBLE_EQ(route.worst_load, route.load + 1);
}

TEST(FleetRecommendation, SaysWhichLimitKeepsTheLevelOutOfReach) {
    Instance instance = four_shops();
    instance.vehicles.pop_back();
    instance.vehicles[0].count = 2;
    instance.depots.push_back({.id = "E", .position = Position{1, 1}, .opening_cost = 60});
    const Recommendation advice = checked_advice(instance, for_level(90));
    EXPECT_FALSE(advice.reached);
    EXPECT_EQ(advice.depots.size(), 1);
    EXPECT_EQ(advice.depots.at(0).vehicles, 2);
    EXPECT_THAT(advice.summary, HasSubstr("no design within count was found"));
    EXPECT_THAT(advice.summary, HasSubstr("room for the load runs out"));
}

TEST(FleetRecommendation, SaysWhenTimeRunsOut) {
    Instance instance = four_shops();
    instance.vehicles.pop_back();
    instance.vehicles[0].max_trips = 4;
    instance.depots[0].max_vehicles = 1;
    instance.depots[0].window = {0, 7};
    const Recommendation advice = checked_advice(instance, for_level(90));
    EXPECT_FALSE(advice.reached);
    EXPECT_THAT(advice.summary, HasSubstr("time runs out"));
}

TEST(FleetRecommendation, KeepsMaxDepotsThoughTheStartDoesNot) {
    Instance instance = four_shops();
    instance.depots[0].opening_cost = 0;
    instance.depots.push_back({.id = "E", .position = Position{500, 0}});
    instance.customers[0].position = {501, 0};
    Options options = for_level(90);
    options.start = std::make_shared<Result>(solve(instance, options));
    EXPECT_EQ(options.start->recommendation.value().depots.size(), 2);
    instance.max_depots = 1;
    const Recommendation advice = checked_advice(instance, options);
    EXPECT_TRUE(advice.reached);
    EXPECT_EQ(advice.depots.size(), 1);
    EXPECT_THAT(advice.summary, HasSubstr("close E"));
}

struct Trial {
    double served = 0;
    double cost = 0;
};

/// On fresh days, each solved exactly. It gives up on a design that serves less than `least`.
Trial trial_of(const Instance& instance, const model::Problem& problem, const model::Design& design,
               double least) {
    constexpr int days = 300;
    const recourse::ExactDays exact(problem);
    Trial trial{1, model::fixed_cost(problem, design)};
    for (int index = 0; index < days && trial.served >= least; ++index) {
        const Day day = recourse::sampled_day(instance, 0, 99, index);
        const model::Score best =
            exact.solve(model::day_problem(instance, problem, design, day.demands), 60, {})->score;
        trial.served -= best.slack > 0 ? 1.0 / days : 0;
        trial.cost += best.cost / days;
    }
    return trial;
}

/// Of all allowed designs with up to three vehicles of a type at a site, but no dearer than `most`.
double least_cost_serving(const Instance& instance, const model::Problem& problem, double share,
                          double most) {
    const service_level::FleetMoves moves(problem);
    for (model::Design design : moves.all_depot_sets()) {
        for (bool more = true; more;) {
            if (moves.allows(design) && model::fixed_cost(problem, design) < most) {
                const Trial trial = trial_of(instance, problem, design, share);
                if (trial.served >= share) most = std::min(most, trial.cost);
            }
            more = false;
            for (int& vehicles : design) {
                if (vehicles == model::closed || more) continue;
                vehicles = (vehicles + 1) % 4;
                more = vehicles > 0;
            }
        }
    }
    return most;
}

TEST(FleetRecommendation, KeepsItsPromiseAndIsAsCheapAsAnyDesignThatClearlyDoes) {
    int reached = 0;
    for (int seed = 1; seed <= 8; ++seed) {
        SCOPED_TRACE(seed);
        const Instance instance = test::fleet_instance(seed, 4, 2);
        const model::Problem problem = model::first_stage_problem(instance);
        if (problem.type_count() > 2) continue;
        Recommendation advice;
        try {
            advice = checked_advice(instance, for_level(85, 200'000));
        } catch (const InfeasibleError&) {
            continue;
        }
        const double clearly = 0.92;
        if (!advice.reached) {
            EXPECT_EQ(least_cost_serving(instance, problem, clearly, model::infinity),
                      model::infinity);
            continue;
        }
        ++reached;
        const Trial trial = trial_of(
            instance, problem,
            results::listed_design(instance, results::Ids(instance), {.depots = advice.depots}), 0);
        EXPECT_GT(trial.served, 0.8);
        EXPECT_LE(trial.cost, 1.01 * least_cost_serving(instance, problem, clearly, trial.cost));
    }
    EXPECT_GE(reached, 2);
}

using LargeOrders = test::Program;

TEST_F(LargeOrders, AreNamedAsTheObstacleAndCutOnRequest) {
    const std::filesystem::path tables = test::data_path("faults/order-larger-than-van");
    std::vector<std::string> words{
        "solve",           tables, "--history",          tables / "history.csv",
        "--service-level", "95",   "--vehicle-capacity", "60",
        "--vehicle-cost",  "150",  "--iterations",       "5000",
        "--scenarios",     "5",    "--threads",          "1"};
    const test::Outcome whole = run(words);
    EXPECT_TRUE(whole.ends(0, {"cannot be promised"}));
    EXPECT_THAT(whole.out, HasSubstr("--split-large-orders"));
    words.emplace_back("--split-large-orders");
    const test::Outcome cut = run(words);
    EXPECT_TRUE(cut.ends(0));
    EXPECT_THAT(cut.out, HasSubstr("every order on at least 9"));
    EXPECT_FALSE(test::contains(cut.err, "cannot be promised"));
}

}  // namespace
}  // namespace depotwise
