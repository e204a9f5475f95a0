#include <gmock/gmock.h>

#include <map>
#include <set>

#include "history/scaling.hpp"
#include "history/split.hpp"
#include "history/turnover.hpp"
#include "history/years.hpp"
#include "service_level/day_sample.hpp"

namespace depotwise::test {
namespace {

using testing::ElementsAre;

Instance with_customers(int count) {
    return {.vehicle = {.capacity = 30}, .customers = std::vector<Customer>(count)};
}

TEST(Dates, AreKnownOnlyIfAllDaysHaveOne) {
    std::vector<Day> days{{"1970-01-05"}, {"2024-02-29"}};
    const auto dates = history::dates_of(days);
    ASSERT_EQ(dates.size(), 2);
    EXPECT_EQ(dates[0].number, 4);
    EXPECT_EQ(dates[0].weekday, 0);
    EXPECT_EQ(dates[1].month, 1);
    for (const char* name : {"2025-02-29", "peak", "2025-1x-01"}) {
        days[1].name = name;
        EXPECT_TRUE(history::dates_of(days).empty()) << name;
    }
}

TEST(Split, KeepsWeekdaysAndSeasonsInBothParts) {
    const auto days = working_days(days_of_2025);
    const auto dates = history::dates_of(days);
    const auto [picked, rest] = history::split(days, 86);
    ASSERT_EQ(picked.size(), 86);
    ASSERT_EQ(rest.size(), 172);
    std::map<int, int> weekdays;
    std::map<int, int> months;
    std::set<int> weeks_of_three;
    for (const int day : picked) {
        ++weekdays[dates[day].weekday];
        ++months[dates[day].month];
        if (dates[day].weekday == 0) weeks_of_three.insert(day / 5 % 3);
    }
    for (int weekday = 0; weekday < 5; ++weekday) EXPECT_NEAR(weekdays[weekday], 17, 1);
    for (int month = 0; month < 12; ++month) EXPECT_NEAR(months[month], 7, 3);
    EXPECT_EQ(weeks_of_three.size(), 3);
}

TEST(Split, DependsOnTheDatesAlone) {
    const Instance instance = with_customers(1);
    Options options{.history = working_days(100, {1})};
    const auto choosing = [&] {
        const auto split = service_level::split_days(instance, options, 0.1, 0, 0, {});
        std::vector<std::string> names;
        names.reserve(split.choosing.size());
        for (int day = 0; day < split.choosing.size(); ++day)
            names.push_back(split.choosing.day(day).name);
        return names;
    };
    const auto first = choosing();
    options.seed = 7;
    std::ranges::reverse(options.history);
    EXPECT_EQ(choosing(), first);
}

TEST(Scaling, AnOrderGrowsToAFullLoadAndTheOthersMakeUpForIt) {
    Instance instance = with_customers(4);
    const Day day{"", {29, 20, 20, 0}};
    EXPECT_THAT(history::scaled(instance, day, 1.1).demands,
                ElementsAre(testing::DoubleEq(30), 22.95, 22.95, 0));
    EXPECT_THAT(history::scaled(instance, {"", {40, 10, 0, 0}}, 1.1).demands,
                ElementsAre(44, 11, 0, 0));
    instance.split_large_orders = true;
    EXPECT_THAT(history::scaled(instance, day, 1.1).demands, ElementsAre(31.9, 22, 22, 0));
}

TEST(Scaling, AllLoadsOfAnOrderStopWhereOneFillsItsVehicle) {
    Instance instance = with_customers(1);
    instance.loads = {"pallets", "kg"};
    instance.vehicles = {{.capacity = 10, .id = "van", .other_capacities = {1000}},
                         {.capacity = 30, .id = "truck", .other_capacities = {9000}}};
    EXPECT_THAT(history::scaled(instance, {"", {4, 800}}, 2).demands, ElementsAre(8, 1600));
    instance.customers[0].vehicles = {"van"};
    EXPECT_THAT(history::scaled(instance, {"", {4, 800}}, 2).demands, ElementsAre(5, 1000));
}

TEST(Turnover, TellsThoseWhoLeftFromThoseWhoAreRareOrAway) {
    enum { steady, left, rare, on_holiday, seasonal, newcomer, customers };
    auto days = working_days(250, std::vector<double>(customers));
    for (int day = 0; day < 250; ++day) {
        const auto order_if = [&](int customer, bool orders) {
            days[day].demands[customer] = orders ? 5 : 0;
        };
        order_if(steady, true);
        order_if(left, day < 180);
        order_if(rare, day == 20 || day == 70 || day == 130);
        order_if(on_holiday, day < 230);
        order_if(seasonal, day < 60 || (day >= 120 && day < 190));
        order_if(newcomer, day >= 100 && day % 5 == 2);
    }
    const auto dates = history::dates_of(days);
    const auto turnover = history::turnover_of(days, dates, customers);
    EXPECT_THAT(turnover.stopped, ElementsAre(left));
    EXPECT_THAT(turnover.started, ElementsAre(newcomer));
    history::follow_turnover(turnover, with_customers(customers), dates, days);
    for (int day = 0; day < 250; ++day) {
        EXPECT_EQ(days[day].demands[left], 0);
        EXPECT_EQ(days[day].demands[newcomer] > 0, day % 5 == 2) << day;
    }
}

}  // namespace
}  // namespace depotwise::test
