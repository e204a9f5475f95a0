#include <gmock/gmock.h>

#include <functional>
#include <set>

#include "depotwise/input.hpp"
#include "history/years.hpp"
#include "support/paths.hpp"
#include "support/program.hpp"

namespace depotwise::test {
namespace {

using testing::HasSubstr;

ReadOptions tables_in(const std::filesystem::path& folder) {
    return {.customers = folder / "customers.csv",
            .depots = folder / "depots.csv",
            .history = folder / "history.csv",
            .settings = {{"vehicle_capacity", "60"}, {"vehicle_cost", "150"}}};
}

ReadOptions tables_of(const std::string& fault) {
    return tables_in(data_path("faults/" + fault));
}

Result solved_at(std::optional<double> level, const Input& input) {
    Result result = solve(input, {.service_level = level, .iterations = 2000, .threads = 1});
    for (const Violation& violation : check(input.instance, result))
        ADD_FAILURE() << violation.message;
    return result;
}

double failed_pct_on(const Input& input, std::vector<OpenDepot> depots, std::vector<Day> days) {
    const Result design{.plans = {{.depots = std::move(depots)}}};
    const Options options{.days = std::move(days), .iterations = 2000, .threads = 1};
    return evaluate(input.instance, design, options).plans[0].evaluation.value().failed_pct;
}

TEST(HistoryFault, APromiseHoldsAtTodaysVolume) {
    const Input input = read_input(tables_of("growth-promise"));
    const Result result = solved_at(90, input);
    const Recommendation& advice = result.recommendation.value();
    EXPECT_TRUE(advice.reached);
    EXPECT_TRUE(result.history.value().corrected);
    EXPECT_NEAR(result.history->trend_pct.value(), 62, 5);

    ReadOptions december = tables_of("growth-promise");
    december.since = "2025-12-01";
    const std::vector<Day> days = read_input(december).history;
    ASSERT_EQ(days.size(), 23);
    EXPECT_LE(failed_pct_on(input, advice.depots, days), 10);
    EXPECT_GT(failed_pct_on(input, {{"South Depot", 2}}, days), 30);
}

TEST(HistoryFault, ADesignHasOneFigure) {
    const Input input = read_input(tables_of("plan-table-contradicts"));
    const Result plain = solved_at(std::nullopt, input);
    const Result advised = solved_at(95, input);
    for (const Result* result : {&plain, &advised}) {
        for (const Plan& plan : result->plans) {
            EXPECT_EQ(plan.reliability.value().days, 261);
            EXPECT_EQ(plan.evaluation.value().failed_pct, plan.reliability->failed_pct);
        }
    }
    const double failed = failed_pct_on(input, plain.plans[0].depots, input.history);
    EXPECT_GT(failed, 0);
    EXPECT_DOUBLE_EQ(plain.plans[0].reliability->failed_pct, failed);
    EXPECT_EQ(advised.plans[0].reliability, plain.plans[0].reliability);
    const Recommendation& advice = advised.recommendation.value();
    EXPECT_NEAR(advice.alternatives.at(0).served_pct, 100 - failed, 1e-9);
    EXPECT_NEAR(advice.served_pct, 100 - failed_pct_on(input, advice.depots, input.history), 1e-9);
    EXPECT_EQ(advice.calendar.size(), 261);
    EXPECT_TRUE(std::ranges::is_sorted(advice.calendar, {}, &DayVerdict::day));

    const std::vector<std::function<void(Result&)>> forgeries{
        [](Result& result) { result.plans[0].reliability->failed_pct = 0; },
        [](Result& result) { result.plans[0].reliability->interval.high -= 1; },
        [](Result& result) { result.plans[0].reliability->days = 0; },
        [](Result& result) { result.plans[0].evaluation->failed_pct = 0; },
        [](Result& result) { result.recommendation->served_pct -= 1; },
        [](Result& result) { --*result.recommendation->confirming_served; },
        [](Result& result) { result.recommendation->calendar[0].failed ^= true; }};
    for (const auto& forge : forgeries) {
        Result forged = advised;
        forge(forged);
        EXPECT_FALSE(check(input.instance, forged).empty()) << &forge - forgeries.data();
    }
}

TEST(HistoryFault, WeeklyCustomersGetRealRoutes) {
    const Input input = read_input(tables_of("weekly-customers"));
    const Result result = solved_at(95, input);
    EXPECT_GT(result.plans[0].cost, 0);
    EXPECT_FALSE(result.plans[0].routes.empty());
    const Recommendation& advice = result.recommendation.value();
    EXPECT_TRUE(advice.reached);
    std::set<std::string> visited;
    for (const Route& route : advice.routes)
        visited.insert(route.customers.begin(), route.customers.end());
    EXPECT_TRUE(std::ranges::any_of(input.history, [&](const Day& day) {
        std::set<std::string> ordering;
        for (std::size_t customer = 0; customer < day.demands.size(); ++customer) {
            if (day.demands[customer] > 0) ordering.insert(input.instance.customers[customer].id);
        }
        return ordering == visited;
    }));
}

TEST(HistoryFault, AWorkbooksHistoryIsUsed) {
    const auto book = data_path("faults/history-sheet-unused/book.xlsx");
    const Input input = read_input({.instance = book});
    EXPECT_FALSE(input.history.empty());
    EXPECT_EQ(input.history, read_input({.instance = book, .history = book}).history);
    EXPECT_EQ(solved_at(95, input).recommendation.value().reliability.value().days,
              input.history.size());
    // A result of release 0.1 was made without it.
    EXPECT_TRUE(read_input({.instance = book, .earlier = {.time_limit = 1}}).history.empty());
}

TEST(GrowthRoom, IsTheLastPercentThatKeepsTheLevel) {
    const Input input = read_input(tables_of("plan-table-contradicts"));
    const Recommendation advice = solved_at(90, input).recommendation.value();
    const auto failed_pct_with = [&](double pct) {
        ReadOptions grown = tables_of("plan-table-contradicts");
        grown.growth = fmt::format("{}%", pct);
        return failed_pct_on(input, advice.depots, read_input(grown).history);
    };
    EXPECT_LE(failed_pct_with(advice.growth_room_pct.value()), 10);
    EXPECT_GT(failed_pct_with(*advice.growth_room_pct + 1), 10);
}

TEST(GrowthRoom, EndsWhereAnOrderOutgrowsTheVehicle) {
    Instance instance{.vehicle = {.capacity = 24, .cost = 1},
                      .depots = {{"D", Position{0, 0}}},
                      .customers = {{"A", Position{1, 0}, 20}, {"B", Position{0, 1}, 20}}};
    Options options{.history = working_days(120), .service_level = 90, .iterations = 2000};
    for (Day& day : options.history) day.demands = {20, 20};
    EXPECT_EQ(solve(instance, options).recommendation.value().growth_room_pct, 20);
}

TEST(Reliability, CoversAStartAtASiteThatIsNowClosed) {
    Instance instance{.vehicle = {.capacity = 24, .cost = 1},
                      .depots = {{"D", Position{0, 0}}, {"E", Position{2, 2}}},
                      .customers = {{"A", Position{1, 0}, 20}}};
    Options options{
        .history = working_days(120), .service_level = 90, .closed = {"D"}, .iterations = 2000};
    for (Day& day : options.history) day.demands = {20};
    options.start = std::make_shared<Result>(Result{.plans = {{.depots = {{"D", 1}}}}});
    const Result result = solve(instance, options);
    const Alternative& today = result.recommendation.value().alternatives.at(0);
    EXPECT_EQ(today.name, "start");
    EXPECT_EQ(today.served_pct, 100);
    EXPECT_TRUE(check(instance, result).empty());
}

/// A orders 10 a day, B the same until it stops in August, and C grows from 10 to 20.
class Outlook : public Program {
protected:
    Outlook() {
        folder.write("customers.csv", "id,x,y,demand\nA,1,0,4\nB,0,1,4\nC,1,1,4\n");
        folder.write("depots.csv", "id,x,y,opening_cost\nD,0,0,100\n");
        folder.write("settings.csv", "vehicle_capacity,60\n");
        folder.write("days.csv", "day,customer,demand\n2025-01-06,B,7\n");
        std::string orders = "day,customer,demand\n";
        for (int day = 0; const Day& each : working_days(251)) {
            orders += fmt::format("{0},A,10\n{0},C,{1}\n", each.name, 10 + day / 25.0);
            if (++day < 160) orders += each.name + ",B,10\n";
        }
        folder.write("history.csv", orders);
    }

    ReadOptions options = tables_in(folder.path());
};

TEST_F(Outlook, DaysComeToThePresentButGivenOnesStay) {
    options.days = path("days.csv");
    options.growth = "10%";
    const Input input = read_input(options);
    EXPECT_THAT(input.history_review.value().stopped, testing::ElementsAre("B"));
    EXPECT_EQ(input.instance.customers[1].demand, 0);
    EXPECT_FALSE(input.instance.customers[1].expected);
    for (const Day& day : input.history) EXPECT_NEAR(day.demands[0] + day.demands[2], 33, 1.2);
    EXPECT_THAT(input.days.at(0).demands, testing::ElementsAre(0, 7, 0));
}

TEST_F(Outlook, NoTrendLeavesTheDaysAndStillSaysWhatWasFound) {
    options = tables_of("growth-promise");
    options.no_trend = true;
    const Input input = read_input(options);
    EXPECT_EQ(input.history[0].demands[0], 6);
    EXPECT_FALSE(input.history_review.value().corrected);
    EXPECT_THAT(input.history_review->notes.at(0), HasSubstr("grew by"));
}

TEST_F(Outlook, GrowthWithoutAHistoryScalesTheDemands) {
    const Input input = read_input({.instance = folder.path(), .growth = "0.25"});
    EXPECT_EQ(input.instance.customers[0].demand, 5);
}

TEST_F(Outlook, FlagsAreRecordedAndRepeated) {
    using Flags = std::vector<std::string>;
    for (Flags flags : {Flags{"--growth", "10%", "--since", "2025-03-01"}, Flags{"--no-trend"}}) {
        flags.insert(flags.begin(), {"solve", ".", "--history", "history.csv", "--iterations",
                                     "200", "--out", "result.json"});
        ASSERT_TRUE(run(flags).ends(0));
        EXPECT_TRUE(run({"check", ".", "result.json", "--history", "history.csv"}).ends(0));
        const Outcome again = run(
            {"evaluate", ".", "result.json", "--history", "history.csv", "--out", "again.json"});
        EXPECT_TRUE(again.ends(0));
        const Result result = read_result(path("result.json"));
        const Result repeated = read_result(path("again.json"));
        EXPECT_EQ(repeated.history, result.history);
        EXPECT_EQ(repeated.plans[0].reliability, result.plans[0].reliability);
        EXPECT_EQ(repeated.warnings, result.warnings);
    }
}

TEST_F(Outlook, BadValuesAreRefused) {
    const auto with = [&](const char* flag, const char* value) {
        return run({"convert", ".", "--history", "history.csv", flag, value});
    };
    for (const char* growth : {"10", "-100%", "much"})
        EXPECT_TRUE(with("--growth", growth).ends(2, {"--growth"}));
    for (const char* date : {"spring", "03/04/2025", "2025-02-30", "2027-01-01"})
        EXPECT_TRUE(with("--since", date).ends(2, {"--since"}));
    EXPECT_TRUE(run({"convert", ".", "--since", "2025-03-01"}).ends(2, {"--history"}));
    folder.write("history.csv", "day,customer,demand\npeak,A,3\n");
    EXPECT_TRUE(with("--since", "2025-03-01").ends(2, {"no dates"}));
}

}  // namespace
}  // namespace depotwise::test
