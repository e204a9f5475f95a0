#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "depotwise/depotwise.hpp"
#include "io/histories/days.hpp"
#include "support/paths.hpp"

namespace depotwise {
namespace {

/// The reference answers are rounded to six decimals.
constexpr double reference_rounding = 1e-6;

struct Reference {
    std::string name;
    Instance instance;
    nlohmann::json expected;
};

/// The reference instances whose answers have this field.
std::vector<Reference> references_with(const std::string& field) {
    std::vector<Reference> found;
    for (const auto& entry : std::filesystem::directory_iterator(test::data_path("reference"))) {
        if (entry.path().stem().extension() != ".expected") continue;
        auto expected = nlohmann::json::parse(std::ifstream(entry.path()));
        if (!expected.contains(field)) continue;
        const std::string name = entry.path().stem().stem();
        found.push_back(
            {name, read(test::data_path("reference/" + name + ".json")), std::move(expected)});
    }
    return found;
}

TEST(Reference, EveryFrontierIsReproducedAndProven) {
    const auto references = references_with("frontier");
    EXPECT_GE(references.size(), 15);
    for (const auto& [name, instance, expected] : references) {
        SCOPED_TRACE(name);
        const Result result = solve(instance, {.whole_frontier = true, .scenarios = 0});
        EXPECT_TRUE(result.frontier_complete);
        EXPECT_TRUE(check(instance, result).empty());
        ASSERT_EQ(result.frontier.size(), expected["frontier"].size());
        for (std::size_t index = 0; index < result.frontier.size(); ++index) {
            const auto& point = expected["frontier"][index];
            EXPECT_NEAR(result.frontier[index].cost, point["cost"].get<double>(),
                        reference_rounding);
            EXPECT_NEAR(result.frontier[index].slack, point["slack"].get<double>(),
                        reference_rounding);
        }
    }
}

TEST(Reference, EveryDayIsReproducedAndProven) {
    const auto references = references_with("days");
    EXPECT_GE(references.size(), 3);
    for (const auto& [name, instance, expected] : references) {
        SCOPED_TRACE(name);
        Result design{.plans = {Plan{}}};
        for (const auto& depot : expected["design"]) {
            design.plans[0].depots.push_back(
                {depot["id"].get<std::string>(), depot["vehicles"].get<int>()});
        }
        const Options options{
            .days = io::read_days(test::data_path("reference/" + name + ".days.csv"), instance)};
        const auto days =
            evaluate(instance, design, options).plans[0].evaluation.value_or(Evaluation{}).days;
        ASSERT_EQ(days.size(), expected["days"].size());
        for (std::size_t index = 0; index < days.size(); ++index) {
            const auto& day = expected["days"][index];
            EXPECT_EQ(days[index].status, Status::optimal);
            EXPECT_NEAR(days[index].unserved_demand, day["unserved_demand"].get<double>(),
                        reference_rounding);
            EXPECT_NEAR(days[index].travel_cost, day["travel_cost"].get<double>(),
                        reference_rounding);
        }
    }
}

TEST(Reference, EveryFlowOptimumIsReproducedAndProven) {
    const auto references = references_with("flow_slack_by_rho");
    EXPECT_GE(references.size(), 7);
    for (const auto& [name, instance, expected] : references) {
        for (const auto& optimum : expected["flow_slack_by_rho"].items()) {
            SCOPED_TRACE(name + " at " + optimum.key());
            const Result result = solve(
                instance,
                {.rho = {std::stod(optimum.key())}, .slack = SlackMeasure::flow, .scenarios = 0});
            EXPECT_NEAR(result.plans.at(0).slack.value_or(-1), optimum.value().get<double>(),
                        reference_rounding);
            EXPECT_EQ(result.plans.at(0).status, Status::optimal);
            EXPECT_TRUE(check(instance, result).empty());
        }
    }
}

}  // namespace
}  // namespace depotwise
