#include "thesis/compare.hpp"

#include <gtest/gtest.h>

#include "depotwise/depotwise.hpp"
#include "model/tolerance.hpp"
#include "support/paths.hpp"
#include "support/random_instance.hpp"
#include "thesis/facility_location.hpp"

namespace depotwise::api {
namespace {

Instance triangle() {
    return read(test::data_path("reference/triangle.json"));
}

DayResult day_of(const Plan& plan, int day) {
    return plan.evaluation.value_or(Evaluation()).days.at(day);
}

TEST(Compare, GivesTableOneOfTheThesis) {
    const Comparison found =
        thesis::compare(triangle(), {.days = {{"high", {50, 50, 50}}, {"low", {25, 25, 25}}}});
    EXPECT_NEAR(day_of(found.locate_then_route, 0).travel_cost, 3.308, 1e-9);
    EXPECT_NEAR(day_of(found.locate_then_route, 1).travel_cost, 3.154, 1e-9);
    EXPECT_NEAR(day_of(found.static_routes, 0).travel_cost, 3.05, 1e-9);
    EXPECT_NEAR(day_of(found.static_routes, 1).travel_cost, 3.05, 1e-9);
    EXPECT_NEAR(day_of(found.two_stage, 0).travel_cost, 3.05, 1e-9);
    EXPECT_NEAR(day_of(found.two_stage, 1).travel_cost, 3.025, 1e-9);
}

TEST(Compare, FixedRoutesFailWhereNewOnesDoNot) {
    const Comparison found = thesis::compare(triangle(), {.days = {{"odd", {10, 60, 60}}}});
    EXPECT_EQ(day_of(found.static_routes, 0).unserved_demand, 60);
    EXPECT_FALSE(day_of(found.two_stage, 0).failed);
}

TEST(Compare, ShowsUndecidedDaysApart) {
    Comparison comparison;
    comparison.two_stage.evaluation.emplace();
    EXPECT_EQ(to_text(comparison).find("Undecided"), std::string::npos);
    comparison.two_stage.evaluation->undecided_pct = 12.5;
    EXPECT_NE(to_text(comparison).find("12.50%"), std::string::npos);
    EXPECT_NE(to_text(comparison).find("neither as served nor as failed"), std::string::npos);
    EXPECT_NE(to_json(comparison).find("12.5"), std::string::npos);
}

TEST(Compare, OpensMoreWhereTheNearestSiteHasNoRoutes) {
    // Site A is nearest in all, but too far from customer a for the shift.
    Instance instance = triangle();
    instance.vehicle.max_duration = 2;
    instance.travel.matrix[2] = instance.travel.matrix[10] = 1.1;
    instance.depots[0].opening_cost = 10;
    const Comparison found = thesis::compare(instance, {.scenarios = 1});
    EXPECT_EQ(found.locate_then_route.depots.size(), 2);
    ASSERT_EQ(found.warnings.size(), 1);
    EXPECT_NE(found.warnings[0].find("open more"), std::string::npos);
}

TEST(Compare, PlanningTogetherAndAfreshNeverLoses) {
    int compared = 0;
    for (int seed = 0; seed < 20; ++seed) {
        SCOPED_TRACE(seed);
        Comparison found;
        try {
            found =
                thesis::compare(test::mixed_instance(seed, 6, 3), {.scenarios = 3, .threads = 1});
        } catch (const InfeasibleError&) {
            continue;
        }
        ++compared;
        const Plan& apart = found.locate_then_route;
        const Plan& together = found.two_stage;
        EXPECT_TRUE(model::fits(together.slack.value_or(0), apart.slack.value_or(0)));
        if (together.slack == apart.slack) {
            EXPECT_TRUE(model::fits(together.cost.value_or(0), apart.cost.value_or(0)));
        }
        for (int day = 0; day < 3; ++day) {
            EXPECT_EQ(day_of(apart, day).demand, day_of(together, day).demand);
            EXPECT_EQ(day_of(found.static_routes, day).demand, day_of(together, day).demand);
        }
        if (together.slack == 0) {
            EXPECT_FALSE(day_of(found.static_routes, 0).failed);
        }
    }
    EXPECT_GT(compared, 10);
}

TEST(FacilityLocation, HasRoomForTheWorstCaseEvenWithoutTime) {
    const model::Problem problem = model::first_stage_problem(test::plain_instance(1, 20, 6));
    for (const double seconds : {0.0, model::infinity}) {
        const thesis::Location location =
            thesis::locate(problem, base::Deadline(seconds), std::nullopt);
        double room = 0;
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            if (location.open[depot]) room += problem.depots[depot].capacity;
        }
        for (const auto& order : problem.customers) room -= order.demand.worst;
        EXPECT_GE(room, 0);
        EXPECT_EQ(location.optimal, seconds > 0);
        EXPECT_LT(std::ranges::count(location.open, true), 6);
    }
}

}  // namespace
}  // namespace depotwise::api
