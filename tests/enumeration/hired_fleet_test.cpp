#include <gmock/gmock.h>

#include "depotwise/depotwise.hpp"

namespace depotwise {
namespace {

using testing::HasSubstr;

/// Three orders that each fill most of a van, and one van to own.
class TooFewOwned : public testing::Test {
protected:
    Instance instance{
        .depots = {{.id = "D", .position = Position{0, 0}}},
        .customers = {{.id = "A", .position = Position{10, 0}, .demand = 8, .deviation = 1},
                      {.id = "B", .position = Position{-10, 0}, .demand = 8, .deviation = 1},
                      {.id = "C", .position = Position{0, 10}, .demand = 8, .deviation = 1}},
        .vehicles = {{.capacity = 10, .cost = 100, .id = "van", .count = 1, .hire_cost = 150}}};
    Vehicle& van = instance.vehicles[0];

    Result recommended() const {
        Options options{.scenarios = 10, .threads = 1};
        options.service_level = 95;
        options.iterations = 1000;
        return solve(instance, options);
    }
};

TEST_F(TooFewOwned, TheErrorSaysThatPlansDoNotHire) {
    EXPECT_THAT([&] { solve(instance); },
                testing::ThrowsMessage<InfeasibleError>(HasSubstr("owned vehicles only")));
}

TEST_F(TooFewOwned, ARecommendationHiresTheRest) {
    for (const int count : {1, 0}) {
        van.count = count;
        const Result result = recommended();
        const Recommendation advice = result.recommendation.value_or(Recommendation{});
        EXPECT_TRUE(advice.reached);
        EXPECT_EQ(advice.depots.at(0).vehicles, count);
        EXPECT_EQ(result.plans.at(0).cost, std::nullopt);
        EXPECT_THAT(result.warnings, testing::Contains(HasSubstr("owned vehicles only")));
        EXPECT_TRUE(check(instance, result).empty());
    }
}

TEST_F(TooFewOwned, SoDoesOneFromAHistory) {
    Options options{.scenarios = 10, .threads = 1};
    options.service_level = 80;
    options.iterations = 1000;
    for (int day = 0; day < 60; ++day)
        options.history.push_back({std::to_string(day), {8, 7.0 + day % 3, 9}});
    const Result result = solve(instance, options);
    EXPECT_TRUE(result.recommendation.value_or(Recommendation{}).reached);
    EXPECT_TRUE(check(instance, result).empty());
}

TEST_F(TooFewOwned, ButNotIfTooFewCanBeHired) {
    van.max_hired = 1;
    EXPECT_THROW(recommended(), InfeasibleError);
}

TEST_F(TooFewOwned, ATypeThatCannotBeHadDoesNotKeepAnOrderWhole) {
    van.count.reset();
    instance.vehicles.push_back({.capacity = 30, .id = "truck", .count = 0});
    instance.customers[0].demand = 25;
    instance.split_large_orders = true;
    EXPECT_EQ(solve(instance, {.rho = {1}, .scenarios = 0}).plans.at(0).slack, 0);
}

TEST(FreeToLeaveOut, APenaltyOnNoneOfTheFirstLoadIsWarnedOf) {
    const Instance instance{
        .vehicle = {.capacity = 10, .other_capacities = {900}},
        .depots = {{.id = "D", .position = Position{0, 0}}},
        .customers =
            {{.id = "A", .position = Position{1, 0}, .demand = 2, .other_demands = {100}},
             {.id = "B", .position = Position{9, 0}, .penalty = 1e6, .other_demands = {500}}},
        .loads = {"pallets", "kg"}};
    EXPECT_THAT(solve(instance, {.scenarios = 0}).warnings,
                testing::Contains(HasSubstr("leaving out customer \"B\" costs nothing")));
}

}  // namespace
}  // namespace depotwise
