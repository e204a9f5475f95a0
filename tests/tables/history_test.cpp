#include <fmt/format.h>

#include "fixture.hpp"
#include "io/histories/days.hpp"

namespace depotwise::test {
namespace {

TEST_F(Tables, AHistorySetsEachCustomersPattern) {
    customers = "id,x,y\nA,3,0\nB,0,4\nC,1,1\nE,2,2\n";
    history = "day,customer,demand\n1,A,2\n1,A,4\n2,A,3\n2,B,5\n3,A,9\n3,B,0\n4,C,2\n3,C,2\n";
    const auto [read, days, proposed, review] = input();
    ASSERT_EQ(days.size(), 4U);
    EXPECT_TRUE(days[0] == (Day{"1", {6, 0, 0, 0}}));
    const auto pattern = [](const Customer& customer) {
        return std::tuple(customer.demand, customer.deviation, customer.probability,
                          customer.expected);
    };
    EXPECT_EQ(pattern(read.customers[0]), std::tuple(6.0, 3.0, std::optional(0.75), true));
    EXPECT_EQ(pattern(read.customers[1]), std::tuple(5.0, 0.0, std::optional(0.25), false));
    EXPECT_EQ(pattern(read.customers[2]), std::tuple(2.0, 0.0, std::optional(0.5), true));
    EXPECT_EQ(pattern(read.customers[3]), std::tuple(0.0, 0.0, std::optional(0.0), false));
    EXPECT_TRUE(mentions(warnings, {"no orders for 1 customer", "\"E\""}));
}

TEST_F(Tables, EachSpellingOfADateIsOneDay) {
    const std::vector<Day> wanted = {{"2025-01-31", {0, 2}}, {"2025-02-03", {4, 0}}};
    for (const auto& [later, earlier] : std::vector<std::pair<std::string, std::string>>{
             {"2025-02-03T23:30:00-05:00", "2025-01-31 08:15"},
             {"2025/2/3", "2025.01.31"},
             {"03/02/2025 9:15", "31/01/2025"},
             {"2/3/25 2:15 PM", "1/31/25"},
             {"3.2.2025 14.30", "31.1.2025"},
             {"Mon, February 3rd, 2025", "31-Jan-25"},
             {"3 février 2025", "31 januari 2025"},
             {"20250203", "20250131"},
             {"45691,75", "45688"},
             {"1738584000", "1738324800000"}}) {
        history = fmt::format("Date;Client;Qty\n{};A;1\n{};B;2\n2025-02-03;A;3\n", later, earlier);
        EXPECT_TRUE(input().history == wanted) << later;
    }
}

TEST_F(Tables, AsksWhetherDayOrMonthComesFirst) {
    history = "day,customer,demand\n01/02/2025,A,1\n";
    EXPECT_TRUE(mentions(refusal(), {"row 2, column A", "`date_order` dmy"}));
    options.date_order = io::DateOrder::mdy;
    EXPECT_EQ(input().history.at(0).name, "2025-01-02");
    options.date_order = io::DateOrder::unknown;
    history += "13/02/2025,A,1\n02/14/2025,A,1\n";
    EXPECT_TRUE(mentions(refusal(), {"row 4", "month first"}));
    history = "day,customer,demand\n2025-02-03,A,1\n2025-02-30,A,1\nsoon,A,1\n";
    EXPECT_TRUE(mentions(refusal(), {"row 3, column A", "row 4, column A", "give a date"}));
}

TEST_F(Tables, ReportsStrangersReturnsAndFreakOrders) {
    history =
        "day,customer,demand\n1,A,10\n2,A,11\n3,A,9\n4,A,10\n5,A,100\n1,B,5\n1,B,-2\n2,B,-4\n3,Z,"
        "5\n";
    const auto days = input().history;
    EXPECT_EQ(days.at(0).demands[1], 3);
    EXPECT_EQ(days.at(1).demands[1], 0);
    EXPECT_TRUE(mentions(warnings, {"3.3% of the volume: \"Z\"", "2 returns", "row 8, 9",
                                    "\"A\" (100 on 5, else at most 11)"}));
    history = "day,customer,demand\n1,Z,1\n";
    EXPECT_TRUE(mentions(refusal(), {"none of its customers"}));
}

TEST_F(Tables, GivenDaysKeepTheirNamesAndRefuseStrangers) {
    const auto read = instance();
    const auto days = [&](const std::string& rows) {
        return io::read_days(folder.write("days.csv", "day,customer,demand\n" + rows), read);
    };
    EXPECT_TRUE(days("peak,B,7\ncalm,A,1\n") ==
                (std::vector<Day>{{"peak", {0, 7}}, {"calm", {1, 0}}}));
    EXPECT_TRUE(mentions(refusal_of([&] { days("1,Z,1\n1,A,-1\n"); }),
                         {"row 2, column B", "row 3, column C"}));
}

TEST_F(Tables, TheExampleReadsWithoutWarnings) {
    options = {.history = source_path("examples/benelux/history.csv")};
    const auto [read, days, proposed, review] = input_at(source_path("examples/benelux"));
    EXPECT_EQ(read.customers.size(), 100U);
    EXPECT_EQ(days.size(), 255U);
    EXPECT_EQ(warnings, "");
}

}  // namespace
}  // namespace depotwise::test
