#pragma once

#include <span>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::history {

struct Date {
    /// Days since 1970.
    int number = 0;
    /// Both from 0: January, and Monday.
    int month = 0;
    int weekday = 0;
};

/// The date of each day, or none at all unless every name is one, as in "2025-01-31".
std::vector<Date> dates_of(std::span<const Day> days);

}  // namespace depotwise::history
