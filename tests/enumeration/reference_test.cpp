#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "depotwise/depotwise.hpp"
#include "io/histories/days.hpp"
#include "support/fleet_references.hpp"
#include "support/paths.hpp"

namespace depotwise {
namespace {

/// The reference answers are rounded to six decimals.
constexpr double reference_rounding = 1e-6;

class FleetReference : public testing::TestWithParam<std::string> {
protected:
    Instance instance_ = read(test::fleet_reference_path(GetParam(), ".json"));
    nlohmann::json expected_ = nlohmann::json::parse(
        std::ifstream(test::fleet_reference_path(GetParam(), ".expected.json")));
};

TEST_P(FleetReference, TheFrontierIsReproducedAndProven) {
    for (const Method method : {Method::automatic, Method::subsets}) {
        Options options{.whole_frontier = true, .scenarios = 0};
        options.method = method;
        const Result result = solve(instance_, options);
        EXPECT_TRUE(result.frontier_complete);
        EXPECT_TRUE(check(instance_, result).empty());
        ASSERT_EQ(result.frontier.size(), expected_["frontier"].size());
        for (std::size_t index = 0; index < result.frontier.size(); ++index) {
            const auto& point = expected_["frontier"][index];
            EXPECT_NEAR(result.frontier[index].cost, point["cost"].get<double>(),
                        reference_rounding);
            EXPECT_NEAR(result.frontier[index].slack, point["slack"].get<double>(),
                        reference_rounding);
        }
    }
}

class FleetReferenceDays : public FleetReference {};

TEST_P(FleetReferenceDays, EveryDayIsReproducedAndProven) {
    Options options{
        .days = io::read_days(test::fleet_reference_path(GetParam(), ".days.csv"), instance_)};
    const test::ScratchFolder folder;
    const nlohmann::json design{{"depots", expected_["design"]}};
    const Result given = read_result(folder.write("design.json", design.dump()));
    const auto days =
        evaluate(instance_, given, options).plans[0].evaluation.value_or(Evaluation{}).days;
    ASSERT_EQ(days.size(), expected_["days"].size());
    for (std::size_t index = 0; index < days.size(); ++index) {
        const DayResult& day = days[index];
        const auto& known = expected_["days"][index];
        EXPECT_EQ(day.status, Status::optimal);
        EXPECT_NEAR(day.unserved_demand, known["unserved_demand"].get<double>(),
                    reference_rounding);
        EXPECT_NEAR(day.travel_cost + day.handling_cost + day.hire_cost + day.penalty_cost,
                    known["running_cost"].get<double>(), reference_rounding);
    }
}

std::vector<std::string> references_with_days() {
    std::vector<std::string> names = test::fleet_references();
    std::erase_if(names, [](const std::string& name) {
        return !std::filesystem::exists(test::fleet_reference_path(name, ".days.csv"));
    });
    return names;
}

std::string name_of_reference(const testing::TestParamInfo<std::string>& test) {
    std::string name = test.param;
    std::ranges::replace(name, '-', '_');
    return name;
}

INSTANTIATE_TEST_SUITE_P(Enumeration, FleetReference, testing::ValuesIn(test::fleet_references()),
                         name_of_reference);
INSTANTIATE_TEST_SUITE_P(Enumeration, FleetReferenceDays, testing::ValuesIn(references_with_days()),
                         name_of_reference);

}  // namespace
}  // namespace depotwise
