#pragma once

#include <vector>

#include "depotwise/instance.hpp"
#include "io/columns/records.hpp"

namespace depotwise::io {

/// The times of day in a table of places, one for each of its records, all in one unit.
struct TimesOfDay {
    std::vector<Window> windows;
    std::vector<double> releases;
    Stated stated;
};

/// From the columns `earliest`, `latest` and `window`, and from `release_time` of customers.
TimesOfDay read_times_of_day(Records& records, Reading& reading);

}  // namespace depotwise::io
