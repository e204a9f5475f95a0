#include "formats/refusals.hpp"

namespace depotwise::test {
namespace {

using testing::ElementsAre;

/// The windows leave one order of visits: legs of 3, 4 and 5.
class BudgetResult : public Program {
protected:
    void SetUp() override {
        write(Instance{.vehicle = {.capacity = 20, .cost = 100},
                       .depots = {{.id = "D", .position = {{0, 0}}}},
                       .customers = {{.id = "A",
                                      .position = {{3, 0}},
                                      .demand = 5,
                                      .deviation = 4,
                                      .window = {0, 5}},
                                     {.id = "B",
                                      .position = {{3, 4}},
                                      .demand = 5,
                                      .deviation = 2,
                                      .window = {0, 9}}}},
              path("in.json"));
        ASSERT_TRUE(run({"solve", "in.json", "--rho", "0", "--scenarios", "0", "--iterations",
                         "200", "--gamma", "1.5", "--time-deviation", "50%", "--cost-deviation",
                         "0.2", "--travel-gamma", "1", "--out", "r.json"})
                        .ends(0));
    }
};

TEST_F(BudgetResult, TellsWorstLoadsAndLatestTimes) {
    const Result result = read_result(path("r.json"));
    const Route& route = result.plans.at(0).routes.at(0);
    EXPECT_EQ(route.worst_load, 10 + 4 + 0.5 * 2);
    EXPECT_EQ(route.travel_cost, 12 + 0.2 * 5);
    EXPECT_THAT(route.starts, ElementsAre(3, 7));
    EXPECT_THAT(route.latest_starts, ElementsAre(4.5, 9));
    EXPECT_EQ(route.latest_end_time, 14.5);
    EXPECT_EQ(result.options.time_deviation, 0.5);
}

TEST_F(BudgetResult, CheckRepeatsTheFlagsUnlessOthersAreGiven) {
    const auto checked = [&](const std::string& flag, const std::string& value) {
        return run({"check", "in.json", "r.json", flag, value}).out;
    };
    EXPECT_TRUE(run({"check", "in.json", "r.json"}).ends(0));
    EXPECT_TRUE(
        contains(checked("--gamma", "1"), "worst_load of route 1 is given as 15, but is 14"));
    EXPECT_TRUE(contains(checked("--time-deviation", "0.4"), "latest_starts[0] of route 1"));
    EXPECT_TRUE(contains(checked("--travel-gamma", "2"),
                         "with delays, can serve customer \"B\" no sooner than 10.5"));
}

TEST_F(BudgetResult, WhatCannotTakeThemSaysSo) {
    folder.write("plain.json", small_instance);
    EXPECT_TRUE(
        run({"convert", "plain.json", "--cost-deviation", "20"}).ends(0, {"for 20%, give 0.2"}));
    EXPECT_TRUE(run({"compare", "plain.json", "--gamma", "1"}).ends(2, {"gamma"}));
    EXPECT_TRUE(run({"export", "plain.json", "--model", "strict", "--out", "m.lp",
                     "--cost-deviation", "0.1"})
                    .ends(2, {"uncertain travel"}));
    EXPECT_TRUE(
        run({"convert", "plain.json", "--travel-gamma", "1"}).ends(0, {"none can be delayed"}));
}

}  // namespace
}  // namespace depotwise::test
