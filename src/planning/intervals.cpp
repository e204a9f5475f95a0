#include "planning/intervals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace depotwise::planning {
namespace {

constexpr double normal_quantile = 1.959963984540054;

/// The 97.5% quantile: tabulated, then by its expansion in 1 / freedom.
double student_quantile(int freedom) {
    constexpr std::array few{12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060};
    if (freedom <= std::ssize(few)) return few[freedom - 1];
    const double step = 1.0 / freedom;
    return normal_quantile + step * (2.372272 + step * (2.822499 + step * 2.555850));
}

}  // namespace

Interval share_interval(int hits, int trials) {
    const double z = normal_quantile;
    const double centre = (hits + z * z / 2) / (trials + z * z);
    const double spread = static_cast<double>(hits) * (trials - hits) / trials + z * z / 4;
    const double margin = z * std::sqrt(spread) / (trials + z * z);
    return {hits == 0 ? 0 : centre - margin, hits == trials ? 1 : centre + margin};
}

Mean mean_of(std::span<const double> values, double most) {
    const int count = static_cast<int>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    if (count < 2) return {mean, {mean, mean}};
    double squares = 0;
    for (const double value : values) squares = std::hypot(squares, value - mean);
    const double margin = student_quantile(count - 1) * squares / std::sqrt(count * (count - 1.0));
    return {mean, {std::max(0.0, mean - margin), std::min(most, mean + margin)}};
}

}  // namespace depotwise::planning
