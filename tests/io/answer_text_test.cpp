#include "report/answer_text.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "report/result_text.hpp"

namespace depotwise::report {
namespace {

const Instance wholesaler{.name = "Acme", .units = {.currency = "EUR", .days_per_year = 200}};

Recommendation advice_to_move() {
    return {.service_level = 95,
            .reached = true,
            .summary = "In full.",
            .depots = {{"North", 7}, {"South\n", 4}},
            .expected_cost = 12204.6,
            .served_pct = 98,
            .served_pct_bound = 95.58,
            .confirming_days = 200,
            .alternatives = {{.name = "start",
                              .depots = {{"Old", 12}},
                              .extra_cost = 531.2,
                              .extra_cost_interval = {511, 551},
                              .served_pct = 99.99}}};
}

TEST(AnswerText, HasSixLinesAndRoundsNoPromiseUp) {
    EXPECT_EQ(answer_text(wholesaler, advice_to_move()),
              "Acme: the recommendation for a service level of 95%\n"
              "  Depots    North and South?\n"
              "  Vehicles  11: 7 at North and 4 at South?\n"
              "  Cost      12,205 EUR a day, 2,440,000 EUR a year\n"
              "  Promise   every order on at least 95.5% of days (95% confidence; it served 196 of "
              "200 test days)\n"
              "  Saving    531 EUR a day (±20), 106,000 EUR a year against today, which serves "
              "99.9% of days\n");
}

TEST(AnswerText, CallsNeitherACostNorNoiseASaving) {
    Recommendation advice = advice_to_move();
    advice.alternatives[0].extra_cost = -20;
    advice.alternatives[0].extra_cost_interval = {-50, 10};
    EXPECT_THAT(answer_text(wholesaler, advice),
                testing::ContainsRegex("Extra +20 EUR a day.*within the noise"));
    advice.alternatives[0].depots = {advice.depots[1], advice.depots[0]};
    EXPECT_THAT(answer_text(wholesaler, advice), testing::HasSubstr("this is today's network"));
}

TEST(AnswerText, AMissedLevelComesFirstWithItsCause) {
    Result result{.recommendation = advice_to_move()};
    result.recommendation->reached = false;
    result.recommendation->obstacles = {"the history is too short"};
    const std::string text = result_text(wholesaler, result, Detail::answer);
    EXPECT_THAT(text, testing::StartsWith("Acme: a service level of 95% cannot be promised"));
    EXPECT_THAT(text, testing::HasSubstr("- In the way: the history is too short"));
    EXPECT_THAT(text, testing::Not(testing::HasSubstr("In full.")));
    EXPECT_THAT(result_text(wholesaler, result, Detail::all), testing::HasSubstr("In full."));
}

TEST(AnswerText, TheReasonsSayWhatEachOtherChoiceCosts) {
    Result result{.recommendation = advice_to_move()};
    Recommendation& advice = *result.recommendation;
    advice.notes = {"Orders grew."};
    advice.cost_parts = {.depots = 3000, .vehicles = 6000, .travel = 3204.6};
    advice.curve = {{{{"North", 9}}, 11204.6, 79.99}, {advice.depots, 12204.6, 98, true}};
    advice.by_depot_count = {{.depot_count = 1, .note = "too small"}, {2, {}, {}, {}, {}, true}};
    for (int number = 8; number > 0; --number)
        advice.sites.push_back({"S" + std::to_string(number), false, 10.0 * number, {{"S", 1}}});
    advice.sites.push_back({"North", true, 400, {{"West", 12}}});
    const std::string text = result_text(wholesaler, result, Detail::answer);
    EXPECT_THAT(text,
                testing::HasSubstr("- Orders grew.\n- A day costs 3,000 for depots, 6,000 for "
                                   "vehicles and 3,205 for travel.\n"));
    EXPECT_THAT(text, testing::HasSubstr("What if               Cost a day  Depots (vehicles)\n"
                                         "79.9% of days served      -1,000  North (9)\n"
                                         "1 depot                           too small\n"
                                         "without North               +400  West (12)\n"
                                         "with S1                      +10  S (1)\n"));
    EXPECT_THAT(text, testing::HasSubstr("Not listed: 2 dearer sites."));
    EXPECT_THAT(result_text(wholesaler, result, Detail::all), testing::HasSubstr("with S8"));
}

TEST(AnswerText, APlanHasOneShareOfFailedDays) {
    const Result result{.plans = {{.evaluation = Evaluation{.judged_days = 20},
                                   .reliability = Reliability{200, 7, {4, 11}}}}};
    EXPECT_THAT(result_text(wholesaler, result, Detail::all), testing::HasSubstr("7% (4-11)"));
}

TEST(AnswerText, ManyDepotsGoInATableBelow) {
    Result result{.recommendation = advice_to_move()};
    for (int number = 10; number < 40; ++number)
        result.recommendation->depots.push_back({"Site " + std::to_string(number), number});
    const std::string answer = answer_text(wholesaler, *result.recommendation);
    EXPECT_EQ(std::ranges::count(answer, '\n'), 6);
    EXPECT_THAT(answer, testing::HasSubstr("32, listed below"));
    EXPECT_THAT(result_text(wholesaler, result, Detail::answer),
                testing::ContainsRegex("Site 39 +39\n"));
}

TEST(AnswerText, ARangeOfPlansBeginsWithItsEnds) {
    const Evaluation tested{.failed_pct = 20, .undecided_pct = 5, .judged_days = 20};
    const Result result{
        .plans = {{.cost = 100, .slack = 3, .depots = {{"A", 1}}, .evaluation = tested},
                  {.cost = 150, .slack = 0, .depots = {{"A", 1}, {"B", 2}}}}};
    EXPECT_EQ(ends_text(wholesaler, result),
              "  Cheapest  plan 1: 100 EUR for 1 depot and 1 vehicle; fails on 4 of 20 test days, "
              "with 1 undecided\n"
              "  Safest    plan 2: 150 EUR for 2 depots and 3 vehicles\n");
}

}  // namespace
}  // namespace depotwise::report
