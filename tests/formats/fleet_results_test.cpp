#include <fmt/format.h>

#include "depotwise/input.hpp"
#include "formats/refusals.hpp"
#include "io/files.hpp"
#include "io/formats.hpp"
#include "results/named_plans.hpp"

namespace depotwise::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;

/// The van takes the cafe's order in two trips, and the truck goes to the mill.
class FleetResult : public Program {
protected:
    std::string violations() const {
        std::string text;
        for (const Violation& found : check(instance, result))
            text += fmt::format("[{}] {}\n", found.kind, found.message);
        return text;
    }
    std::string design_error(const std::string& depots) const {
        try {
            const Result design =
                io::result_from_json(io::parse_json("{\"depots\": [" + depots + "]}"));
            results::listed_design(instance, results::Ids(instance), design.plans.at(0));
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    }
    std::vector<Route>& routes() { return result.plans[0].routes; }

    const std::string file = source_path("fuzz/seeds/instance/fleet.json").string();
    Instance instance = read(file);
    const model::Problem problem = model::first_stage_problem(instance);
    const model::Plan plan{{{0, {1}, 1}, {0, {2}, 0}, {0, {0}, 0, 1}}};
    Result result{.plans = {results::describe(instance, problem, plan)}};
};

TEST_F(FleetResult, TellsEachTrip) {
    ASSERT_EQ(routes().size(), 3U);
    const Route& second = routes()[1];
    EXPECT_EQ(second.vehicle_type, "van");
    EXPECT_EQ(second.vehicle, 1);
    EXPECT_EQ(second.trip, 2);
    EXPECT_EQ(second.distance, 10);
    EXPECT_THAT(second.shares, ElementsAre(DoubleNear(2.0 / 3, 1e-12)));
    EXPECT_THAT(second.loads, ElementsAre(DoubleNear(4, 1e-9), DoubleNear(600, 1e-9)));
    // It leaves so as to reach the cafe as that opens: 0.5 to load, 1 out, 0.25 there and 3 back.
    EXPECT_EQ(routes()[0].start_time, 6.5);
    EXPECT_THAT(second.starts, ElementsAre(12.75));
    EXPECT_EQ(second.end_time, 16);
    EXPECT_EQ(routes()[2].vehicle, 2);
    EXPECT_TRUE(routes()[2].shares.empty());
    const Plan& named = result.plans[0];
    EXPECT_EQ(named.depots.at(0).fleet, (std::map<std::string, int>{{"truck", 1}, {"van", 1}}));
    EXPECT_DOUBLE_EQ(named.cost_parts.handling, 20);
    EXPECT_DOUBLE_EQ(named.cost.value_or(0), 9 + 14 + 32 + 10 + (8 + 2 * 4.5) + 20);
    EXPECT_DOUBLE_EQ(named.tightness_pct.value_or(0), 100 * 3900.0 / (2 * 1200 + 9500));
}

TEST_F(FleetResult, SurvivesItsFileInAnyOrderOfRoutes) {
    EXPECT_TRUE(io::result_from_json(io::parse_json(to_json(result))) == result);
    std::ranges::reverse(routes());
    EXPECT_EQ(violations(), "");
    EXPECT_TRUE(results::Ids(instance).routes_of(result.plans[0], problem) == plan);
}

TEST_F(FleetResult, VehiclesBeyondADaysFleetAreHired) {
    routes()[1].vehicle = 3;
    const model::Problem day =
        model::day_problem(instance, problem, {1, 1, -1, -1}, std::vector<double>{6, 2, 900, 3000});
    const model::Plan driven = results::Ids(instance).routes_of(result.plans[0], day);
    EXPECT_FALSE(day.type(driven.routes.at(0).type).hired);
    EXPECT_TRUE(day.type(driven.routes.at(1).type).hired);
    const Plan named = results::describe(instance, day, driven);
    EXPECT_EQ(named.depots.at(0).vehicles, 2);
    EXPECT_EQ(named.routes.back().vehicle_type, "van");
}

TEST_F(FleetResult, CheckNamesEachBrokenRule) {
    const Instance given = instance;
    const auto expect = [&](const std::string& words) {
        EXPECT_THAT(violations(), HasSubstr(words));
        instance = given;
    };
    std::ranges::reverse(routes());
    instance.customers[0].window.latest = 12;
    expect(R"([window] route 2 from depot "Dock" can serve customer "Cafe" no sooner than 12.75)");
    instance.depots[0].window.latest = 15;
    expect("[depot_window] route 2");
    instance.customers[1].release_time = 38;
    expect("[depot_window] route 1");
    instance.vehicles[0].max_trips = 1;
    expect("drives 2 trips, above the max_trips of 1");
    instance.vehicles[0].max_distance = 19;
    expect("[distance] the vehicle of route 3");
    instance.vehicles[1].count = 0;
    expect(R"([count] the plan has 1 vehicles of type "truck")");
    instance.depots[0].other_capacities = {3000};
    expect(R"(has a load of 3900, above its capacity of 3000 in "kg")");
    instance.customers[1] = {
        .id = "Mill", .position = {{0, 4}}, .demand = 2, .other_demands = {9}, .vehicles = {"van"}};
    expect(R"([vehicle_type] route 1 from depot "Dock" visits customer "Mill")");
    instance.depots[1].open = true;
    instance.max_depots = 1;
    expect("[max_depots] 2 depots are open");
}

TEST_F(FleetResult, CheckNamesEachWrongStatement) {
    const Result given = result;
    const auto expect = [&](const std::string& words) {
        EXPECT_THAT(violations(), HasSubstr(words));
        result = given;
    };
    routes()[1].starts[0] = 13;
    expect("starts[0] of route 2 is given as 13, but is 12.75");
    routes()[1].shares[0] = 0.7;
    expect("[shares]");
    routes()[1].loads.pop_back();
    expect("loads of route 2 has 1 entries, but needs 2");
    routes()[2].distance = 7;
    expect("[distance]");
    routes()[1].trip = 1;
    expect("[trip] route 2");
    routes()[2].vehicle = 1;
    expect("[vehicle]");
    routes()[2].vehicle_type.clear();
    expect("route 3 has no vehicle_type");
    routes().erase(routes().begin() + 1);
    expect("a share of 0.666666666667 of its order is on no route");
    routes()[1].customers.emplace_back("Cafe");
    expect("more often than its order has parts");
    result.plans[0].depots[0].worst_load = 9;
    expect(R"(worst_load of depot "Dock" is given as 9)");
    result.plans[0].tightness_pct = 50;
    expect("[tightness_pct]");
    result.nominal_cost = result.plans[0].cost;
    result.plans[0].over_nominal_pct = 1;
    expect("[over_nominal_pct]");
    result.plans[0].cost_parts.handling = 21;
    expect("cost_parts.handling is given as 21");
    result.plans[0].depots[0].fleet = {{"van", 2}};
    expect(R"(is listed with 2 of type "van", but its routes use 1)");
    result.plans[0] = {.depots = {{.id = "Dock", .vehicles = 2, .fleet = {{"truck", 2}}}}};
    expect("above the count of 1");
}

TEST_F(FleetResult, CheckFollowsTheDaysAndTheRecommendation) {
    const Result solved =
        solve(instance,
              {.rho = {0}, .scenarios = 2, .service_level = 50, .iterations = 200, .threads = 1});
    result = solved;
    EXPECT_EQ(violations(), "");
    ASSERT_TRUE(result.recommendation && result.plans[0].evaluation);
    result.recommendation->routes.at(0).starts.at(0) += 1;
    result.plans[0].evaluation->expected_cost += 13;
    EXPECT_THAT(violations(), HasSubstr("starts[0] of the recommendation's route 1"));
    EXPECT_THAT(violations(), HasSubstr("expected_cost of the evaluation"));

    // Without a recommendation, the expected cost is the mean of the listed days.
    result = solve(instance, {.rho = {0}, .scenarios = 2, .iterations = 200, .threads = 1});
    result.plans[0].evaluation->days.at(0).hire_cost += 26;
    EXPECT_THAT(violations(), HasSubstr("expected_cost of the evaluation"));

    Instance dearer = instance;
    dearer.vehicles[0].cost += 1;
    result = evaluate(dearer, solved, {.scenarios = 2, .threads = 1});
    EXPECT_THAT(result.warnings,
                testing::Contains(HasSubstr("differs from the one that was solved")));
    EXPECT_EQ(violations(), "");
}

TEST_F(FleetResult, ADesignNamesItsTypes) {
    EXPECT_EQ(design_error(R"({"id": "Dock", "fleet": {"van": 2, "truck": 1}})"), "");
    EXPECT_THAT(design_error(R"({"id": "Dock", "vehicles": 2})"),
                HasSubstr(R"("fleet": {"van": 2})"));
    EXPECT_THAT(design_error(R"({"id": "Dock", "vehicles": 3, "fleet": {"van": 2}})"),
                HasSubstr("adds up to 2"));
    EXPECT_THAT(design_error(R"({"id": "Dock", "fleet": {"bus": 2}})"),
                HasSubstr("no type of vehicle"));
    EXPECT_THAT(design_error(R"({"id": "Dock", "fleet": [2, 1]})"), HasSubstr("give an object"));
    instance.max_depots = 1;
    EXPECT_THAT(design_error(R"({"id": "Dock", "vehicles": 0}, {"id": "Yard", "vehicles": 0})"),
                HasSubstr("above the max_depots of 1"));
}

TEST_F(FleetResult, RulesSetByFlagsApplyAgain) {
    instance.split_large_orders = false;
    instance.max_depots.reset();
    write(instance, path("in.json"));
    EXPECT_TRUE(run({"solve", "in.json", "--rho", "0"}).ends(3, {"Cafe"}));
    ASSERT_TRUE(run({"solve", "in.json", "--scenarios", "2", "--split-large-orders", "--max-depots",
                     "1", "--out", "r.json"})
                    .ends(0));
    EXPECT_EQ(read_result(path("r.json")).options.max_depots, 1);
    EXPECT_TRUE(run({"check", "in.json", "r.json"}).ends(0));
    EXPECT_TRUE(run({"report", "in.json", "r.json", "--geojson", "r.geojson"}).ends(0));
    ASSERT_TRUE(
        run({"evaluate", "in.json", "r.json", "--scenarios", "2", "--out", "e.json"}).ends(0));
    EXPECT_EQ(read_result(path("e.json"))
                  .plans.back()
                  .evaluation.value_or(Evaluation{.failed_pct = 1})
                  .failed_pct,
              0);
}

TEST_F(FleetResult, WhatCannotTakeARuleSaysSo) {
    EXPECT_TRUE(run({"solve", file, "--vehicle-cost", "5"}).ends(2, {"--vehicle-cost"}));
    EXPECT_TRUE(run({"compare", file}).ends(2, {"several types of vehicle"}));
    EXPECT_TRUE(run({"export", file, "--model", "nominal", "--out", "m.lp"})
                    .ends(2, {"several types of vehicle"}));
}

TEST_F(FleetResult, ChangesReachEveryLoadAndTheTimes) {
    const auto days = folder.write(
        "days.csv", "day,customer,demand (pallets),demand (kg)\n1,Cafe,1,2\n1,Mill,3,4\n");
    const Input input = read_input({.instance = file,
                                    .days = days,
                                    .deviation = 0.5,
                                    .first = 1,
                                    .greenfield = 1,
                                    .opening_cost = "5"});
    EXPECT_THAT(input.instance.customers.at(0).other_deviations, ElementsAre(450));
    EXPECT_THAT(input.days.at(0).demands, ElementsAre(1, 2));
    const double none = model::infinity;
    EXPECT_THAT(input.instance.travel.times,
                ElementsAre(0, 9, 1, 1, 9, 0, none, none, 3, 8, 0, 0, 3, 8, 0, 0));
    EXPECT_THAT(input.warnings, testing::Contains(HasSubstr("proposed ones have no window")));
}

}  // namespace
}  // namespace depotwise::test
