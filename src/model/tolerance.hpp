#pragma once

#include <cmath>
#include <limits>

namespace depotwise::model {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The relative tolerance of every comparison with a capacity, a duration or a budget.
inline constexpr double tolerance = 1e-9;

/// The largest amount that still counts as within a non-negative limit.
constexpr double with_tolerance(double limit) {
    return limit * (1 + tolerance);
}

constexpr bool fits(double amount, double limit) {
    return amount <= with_tolerance(limit);
}

/// How far an amount passes its limit; zero when it fits.
constexpr double excess(double amount, double limit) {
    return fits(amount, limit) ? 0 : amount - limit;
}

/// For non-negative costs and slacks: less by more than the tolerance.
constexpr bool clearly_less(double a, double b) {
    return !fits(b, a);
}

constexpr bool nearly_equal(double a, double b) {
    return fits(a, b) && fits(b, a);
}

}  // namespace depotwise::model
