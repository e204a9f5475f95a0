#include <gmock/gmock.h>

#include <algorithm>
#include <functional>

#include "api/check.hpp"
#include "depotwise/input.hpp"
#include "service_level/prices.hpp"

namespace depotwise {
namespace {

using testing::HasSubstr;

/// Five shops around a cheap site, and a dear site far off. No two days have the same volume.
struct FiveShops {
    Instance instance{.vehicle = {.capacity = 20, .cost = 50},
                      .depots = {{.id = "Near", .position = Position{0, 0}, .opening_cost = 30},
                                 {.id = "Far", .position = Position{900, 0}, .opening_cost = 45}}};
    Options options{
        .rho = {0, 1}, .scenarios = 5, .service_level = 80, .iterations = 5000, .threads = 1};

    explicit FiveShops(int days = 120) {
        for (int shop = 0; shop < 5; ++shop) {
            instance.customers.push_back({.id = std::to_string(shop),
                                          .position = Position{10.0 * shop - 15, 7.0 * (shop % 3)},
                                          .demand = 3.5,
                                          .deviation = 5});
        }
        for (int day = 0; day < days; ++day) {
            Day& orders = options.history.emplace_back(Day{"day " + std::to_string(day)});
            for (int shop = 0; shop < 5; ++shop)
                orders.demands.push_back((day + shop) % 5 == 0 ? 0 : 3 + day / 32.0);
        }
    }

    Result solved() const {
        Result result = solve(instance, options);
        EXPECT_EQ(fault_in(result), "");
        return result;
    }

    std::string fault_in(const Result& result) const {
        const auto found = api::check_with_history(instance, result, options.history);
        return found.empty() ? "" : found.front().message;
    }
};

TEST(OneFigure, APlanCostsWhatTheRecommendationSaysOfItsDesign) {
    for (const bool with_history : {true, false}) {
        FiveShops shops;
        if (!with_history) shops.options.history.clear();
        const Result result = shops.solved();
        ASSERT_EQ(result.plans.size(), 2);
        for (const Plan& plan : result.plans) {
            const auto costs =
                service_level::costs_stated_for(result.recommendation.value(), plan.depots);
            EXPECT_FALSE(costs.empty());
            EXPECT_THAT(costs,
                        testing::Each(testing::DoubleEq(plan.evaluation.value().expected_cost)));
        }
        Result forged = result;
        forged.plans[0].evaluation->expected_cost += 1;
        forged.plans[0].evaluation->travel_cost += 1;
        EXPECT_THAT(shops.fault_in(forged), HasSubstr("expected_cost"));
    }
}

TEST(OneFigure, NoPlanBeatsTheCurve) {
    const Result result = FiveShops().solved();
    for (const Plan& plan : result.plans) {
        const double served = 100 - plan.reliability.value().failed_pct;
        EXPECT_TRUE(
            std::ranges::any_of(result.recommendation.value().curve, [&](const CurvePoint& point) {
                return point.expected_cost <= plan.evaluation.value().expected_cost &&
                       point.served_pct >= served - 1e-9;
            }));
    }
}

TEST(DepotCounts, AFurtherDepotMayStandIdle) {
    const Recommendation advice = FiveShops().solved().recommendation.value();
    const DepotCountChoice& two = advice.by_depot_count.at(1);
    EXPECT_EQ(two.depot_count, 2);
    EXPECT_EQ(two.extra_cost, 45);
    EXPECT_EQ(two.served_pct, advice.served_pct);
    EXPECT_THAT(two.note, HasSubstr("idle"));
}

TEST(CheckOfDays, FindsAFalseNameAndTooMuchRoomForGrowth) {
    const FiveShops shops;
    const Result result = shops.solved();
    const auto fault = [&](const std::function<void(Recommendation&)>& change) {
        Result forged = result;
        change(forged.recommendation.value());
        return shops.fault_in(forged);
    };
    EXPECT_THAT(fault([](auto& advice) { advice.typical_day->day = "day 3"; }),
                HasSubstr("not in the history"));
    EXPECT_THAT(fault([](auto& advice) { advice.busy_day = advice.typical_day; }),
                HasSubstr("place among the days"));
    EXPECT_THAT(fault([](auto& advice) { advice.growth_room_pct = -1; }),
                HasSubstr("whole number"));
    EXPECT_THAT(fault([](auto& advice) { advice.growth_room_pct.value() += 2; }),
                HasSubstr("would then fail"));

    // Without the history, the calendar tells.
    Result forged = result;
    forged.history = HistoryReview{.days = 120};
    forged.recommendation->busy_day->day = "day 3";
    EXPECT_THAT(check(shops.instance, forged).at(0).message, HasSubstr("not in the calendar"));
}

TEST(OneDay, GivesNoTieAndNoRangeOfCosts) {
    FiveShops shops(1);
    shops.instance.depots[1] = {.id = "Twin", .position = Position{0, 0}, .opening_cost = 30};
    const Recommendation advice = shops.solved().recommendation.value();
    EXPECT_FALSE(advice.reached);
    EXPECT_FALSE(advice.tie);
    for (const Alternative& other : advice.alternatives) {
        EXPECT_EQ(other.extra_cost_interval.low, other.extra_cost_interval.high);
        EXPECT_EQ(other.expected_cost_interval.low, other.expected_cost_interval.high);
    }
}

}  // namespace
}  // namespace depotwise
