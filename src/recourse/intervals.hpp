#pragma once

#include <span>

#include "depotwise/result.hpp"

namespace depotwise::recourse {

/// Wilson's 95% interval for a share, from 0 to 1.
Interval share_interval(int hits, int trials);

/// Clopper and Pearson's one-sided 95% upper bound on a share; 1 without trials.
double share_bound(int hits, int trials);
/// The most hits for which that bound is within `share`, or -1 if even none is too many.
int most_hits_to_confirm(double share, int trials);
/// The fewest trials that can show a share to be within `share`.
int trials_to_confirm(double share);

struct Mean {
    double value = 0;
    Interval interval;
};

/// The mean of values in [0, most] with Student's 95% interval. One value has no spread.
Mean mean_of(std::span<const double> values, double most);
/// The same for the differences of paired values, which may be negative.
Mean mean_difference(std::span<const double> values, std::span<const double> others);

}  // namespace depotwise::recourse
