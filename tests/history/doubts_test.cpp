#include <gmock/gmock.h>

#include <functional>

#include "depotwise/input.hpp"
#include "history/years.hpp"
#include "support/paths.hpp"

namespace depotwise::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// A year in which two customers order as `order` says on each day, with vans that hold 30.
Input year_of(const std::function<double(int day, char customer)>& order) {
    const ScratchFolder folder;
    folder.write("customers.csv", "id,x,y,demand\nA,1,0,4\nB,0,1,4\n");
    folder.write("depots.csv", "id,x,y,opening_cost\nD,0,0,100\n");
    folder.write("settings.csv", "vehicle_capacity,30\n");
    std::string orders = "day,customer,demand\n";
    for (int day = 0; const Day& each : working_days(228)) {
        for (const char customer : {'A', 'B'})
            orders +=
                each.name + ',' + customer + ',' + std::to_string(order(day, customer)) + '\n';
        ++day;
    }
    return read_input({.instance = folder.path(), .history = folder.write("history.csv", orders)});
}

TEST(Doubts, ALateJumpStaysInTheNotes) {
    const Input input =
        year_of([](int day, char) { return (day < 212 ? 10 : 14) + 0.1 * (day % 7); });
    EXPECT_THAT(input.history_review.value().notes, Contains(HasSubstr("In doubt: ")));
}

TEST(Correction, StopsAtAFullLoadOnlyForACustomerThatAlwaysHas) {
    const auto with_last_order = [](double last) {
        return year_of([=](int day, char customer) {
            if (customer == 'B') return 10 + day / 15.0;
            return day == 227 ? last : day == 0 ? 29 : 10 + day / 15.0;
        });
    };
    const Input capped = with_last_order(25);
    EXPECT_DOUBLE_EQ(capped.history[0].demands[0], 30);
    EXPECT_THAT(capped.history_review.value().notes, Contains(HasSubstr("full load")));
    EXPECT_GT(with_last_order(31).history[0].demands[0], 50);
}

}  // namespace
}  // namespace depotwise::test
