#include "service_level/reasons.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "depotwise/input.hpp"
#include "support/paths.hpp"

namespace depotwise {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Two shops on a line, 100 apart, with a site at each and one far off. A van holds both orders,
/// except on every twentieth day.
struct TwoShops {
    Instance instance{.depots = {{.id = "West", .position = Position{0, 0}, .opening_cost = 30},
                                 {.id = "East", .position = Position{100, 0}, .opening_cost = 40},
                                 {.id = "Far", .position = Position{-500, 0}, .opening_cost = 25}},
                      .customers = {{.id = "A", .position = Position{1, 0}, .demand = 4},
                                    {.id = "B", .position = Position{99, 0}, .demand = 4}}};
    Options options{
        .rho = {0, 1}, .scenarios = 0, .service_level = 80, .iterations = 5000, .threads = 1};

    TwoShops() {
        instance.vehicle = {.capacity = 10, .cost = 50};
        for (int day = 0; day < 200; ++day) {
            const double order = day % 20 == 7 ? 8 : 3 + day / 200.0;
            options.history.push_back({std::to_string(day), {order, order}});
        }
    }

    Result solved() const {
        Result result = solve(instance, options);
        for (const auto& violation : check(instance, result)) ADD_FAILURE() << violation.message;
        return result;
    }
    Recommendation advice() const { return solved().recommendation.value(); }
};

/// On the days that fail, it serves the near shop alone.
constexpr double one_van_travel = 0.95 * 198 + 0.05 * 2;

std::vector<std::string> sites_in(const std::vector<OpenDepot>& depots) {
    std::vector<std::string> ids(depots.size());
    std::ranges::transform(depots, ids.begin(), &OpenDepot::id);
    return ids;
}

TEST(Reasons, AreThoseWorkedOutByHand) {
    const Recommendation advice = TwoShops().advice();
    EXPECT_THAT(sites_in(advice.depots), ElementsAre("West", "East"));
    EXPECT_NEAR(advice.expected_cost, 174, 1e-9);
    const ExpectedCostParts parts = advice.cost_parts.value();
    EXPECT_EQ(parts.depots, 70);
    EXPECT_EQ(parts.vehicles, 100);
    EXPECT_NEAR(parts.travel, 4, 1e-9);

    // One depot with one van keeps the level too.
    ASSERT_EQ(advice.sites.size(), 3);
    EXPECT_NEAR(advice.sites[0].regret.value(), 40 + 50 + one_van_travel - 174, 2);
    EXPECT_NEAR(advice.sites[1].regret.value(), 30 + 50 + one_van_travel - 174, 2);
    EXPECT_THAT(sites_in(advice.sites[1].depots), ElementsAre("West"));
    EXPECT_FALSE(advice.sites[2].chosen);
    EXPECT_NEAR(advice.sites[2].regret.value(), 25, 1e-9);

    ASSERT_EQ(advice.by_depot_count.size(), 3);
    EXPECT_EQ(advice.by_depot_count[0].extra_cost, advice.sites[1].regret);
    EXPECT_TRUE(advice.by_depot_count[1].chosen);
    EXPECT_THAT(advice.assignments,
                ElementsAre(Assignment{"A", "West", 100, 200}, Assignment{"B", "East", 100, 200}));
    EXPECT_NEAR(advice.typical_day.value().demand, 7.05, 0.03);
    EXPECT_EQ(advice.typical_day.value().routes.size(), 2);
    EXPECT_GT(advice.busy_day.value().demand, 7.9);
    EXPECT_FALSE(advice.tie);
}

TEST(Reasons, TheCurveSaysWhatEveryDayWouldCost) {
    TwoShops shops;
    shops.instance.vehicle.cost = 500;
    const Recommendation advice = shops.advice();
    ASSERT_EQ(advice.curve.size(), 2);
    EXPECT_TRUE(advice.curve[0].chosen);
    EXPECT_THAT(sites_in(advice.curve[0].depots), ElementsAre("West"));
    EXPECT_THAT(sites_in(advice.curve[1].depots), ElementsAre("West", "East"));
    EXPECT_EQ(advice.curve[1].served_pct, 100);
    EXPECT_NEAR(advice.curve[1].expected_cost, 1074, 15);
}

TEST(Reasons, EqualSitesTieAndBothAreShown) {
    TwoShops shops;
    shops.instance.depots[2] = {.id = "Twin", .position = Position{100, 0}, .opening_cost = 40};
    const Recommendation advice = shops.advice();
    const Alternative tie = advice.tie.value();
    EXPECT_NE(sites_in(tie.depots), sites_in(advice.depots));
    EXPECT_NEAR(tie.extra_cost, 0, 1e-9);
    EXPECT_THAT(advice.notes, testing::Contains(HasSubstr("ties with it")));
}

TEST(Reasons, SayWhyASiteHasNoRegretUnderTheFleetModelToo) {
    TwoShops shops;
    shops.instance.vehicles = {{.capacity = 10, .cost = 50, .id = "van"},
                               {.capacity = 30, .cost = 90, .id = "truck"}};
    shops.instance.vehicle = {};
    shops.options.open = {"West"};
    shops.options.closed = {"Far"};
    const Recommendation advice = shops.advice();
    EXPECT_EQ(advice.sites.at(0).note, "it must be open");
    EXPECT_NEAR(advice.sites.at(1).regret.value(), 30 + 50 + one_van_travel - 174, 2);
    EXPECT_EQ(advice.sites.at(2).note, "it must stay closed");
    EXPECT_EQ(advice.by_depot_count.size(), 2);
    EXPECT_EQ(advice.typical_day.value().routes.at(0).vehicle_type, "van");
}

TEST(Reasons, AreWrittenReadAndChecked) {
    TwoShops shops;
    shops.instance.vehicle.cost = 500;
    const Result result = shops.solved();
    const test::ScratchFolder folder;
    EXPECT_EQ(read_result(folder.write("result.json", to_json(result))), result);
    const auto fault = [&](const std::function<void(Recommendation&)>& change) {
        Result altered = result;
        change(altered.recommendation.value());
        const std::vector<Violation> found = check(shops.instance, altered);
        return found.empty() ? "" : found.front().message;
    };
    EXPECT_THAT(fault([](auto& advice) { advice.cost_parts->hire = 1; }), HasSubstr("cost_parts"));
    EXPECT_THAT(fault([](auto& advice) { advice.curve[1].served_pct = 50; }), HasSubstr("rise"));
    EXPECT_THAT(fault([](auto& advice) { advice.sites[0].regret = -1; }), HasSubstr("no note"));
    EXPECT_THAT(fault([](auto& advice) { advice.sites[1].chosen = true; }), HasSubstr("chosen"));
    EXPECT_THAT(fault([](auto& advice) { advice.sites[1].regret = 1e4; }), HasSubstr("regret"));
    EXPECT_THAT(fault([](auto& advice) { advice.by_depot_count[1].extra_cost = 1; }),
                HasSubstr("extra_cost"));
    EXPECT_THAT(fault([](auto& advice) { advice.assignments[0].depot = "Far"; }),
                HasSubstr("not open"));
    EXPECT_THAT(fault([](auto& advice) { advice.typical_day->routes.clear(); }),
                HasSubstr("unvisited"));
    EXPECT_THAT(fault([](auto& advice) { advice.busy_day->orders["A"] = {9}; }),
                HasSubstr("break a rule"));
}

TEST(Reasons, TheCurveKeepsOnlyWhatRisesThroughTheChosenDesign) {
    Recommendation advice{.expected_cost = 30, .served_pct = 95};
    advice.curve = {{{}, 10, 80}, {{}, 15, 70}, {{}, 20, 96}, {{}, 30, 0, true},
                    {{}, 35, 95}, {{}, 40, 98}, {{}, 40, 99}};
    service_level::align_reasons(advice);
    EXPECT_THAT(advice.curve, ElementsAre(CurvePoint{{}, 10, 80}, CurvePoint{{}, 30, 95, true},
                                          CurvePoint{{}, 40, 99}));
}

TEST(StableChoice, EveryBeginningOfTheOrderOfDaysIsSpreadEvenly) {
    const std::vector<int> order = service_level::spread_order(255);
    std::vector<int> all(255);
    std::iota(all.begin(), all.end(), 0);
    EXPECT_TRUE(std::ranges::is_permutation(order, all));
    for (const int count : {4, 8, 16, 64}) {
        std::vector<int> first(order.begin(), order.begin() + count);
        std::ranges::sort(first);
        for (int place = 1; place < count; ++place)
            EXPECT_LT(first[place] - first[place - 1], 2 * 255 / count) << count;
    }
}

TEST(StableChoice, ASparseHistoryIsCostedOnAllItsDays) {
    const auto folder = test::data_path("faults/sparse-history");
    const Input input = read_input({.instance = folder, .history = folder / "history.csv"});
    const Options options{
        .rho = {0}, .scenarios = 0, .service_level = 95, .iterations = 300'000, .threads = 1};
    const Recommendation advice = solve(input, options).recommendation.value();
    EXPECT_THAT(sites_in(advice.depots), ElementsAre("P1", "P2", "P4"));
    for (const OpenDepot& depot : advice.depots) EXPECT_EQ(depot.vehicles, 1);
    EXPECT_NEAR(advice.expected_cost, 2658, 1);
    EXPECT_FALSE(advice.typical_day.value().routes.empty());
    for (const Assignment& row : advice.assignments) EXPECT_NE(row.depot, "");
}

}  // namespace
}  // namespace depotwise
