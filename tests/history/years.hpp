#pragma once

#include <fmt/format.h>

#include <chrono>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::test {

/// Working days from Monday 6 January 2025 on, each with the same orders.
inline std::vector<Day> working_days(int count, const std::vector<double>& orders = {}) {
    using namespace std::chrono;
    std::vector<Day> days;
    for (int day = 0; day < count; ++day) {
        const year_month_day date =
            sys_days(2025y / January / 6) + weeks(day / 5) + std::chrono::days(day % 5);
        days.push_back(
            {fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()),
                         static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day())),
             orders});
    }
    return days;
}

/// Up to 31 December.
inline constexpr int days_of_2025 = 258;

}  // namespace depotwise::test
