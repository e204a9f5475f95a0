#pragma once

#include <span>

#include "depotwise/result.hpp"

namespace depotwise::planning {

/// Wilson's 95% interval for a share, from 0 to 1.
Interval share_interval(int hits, int trials);

struct Mean {
    double value = 0;
    Interval interval;
};

/// The mean of values in [0, most] with Student's 95% interval. One value has no spread.
Mean mean_of(std::span<const double> values, double most);

}  // namespace depotwise::planning
