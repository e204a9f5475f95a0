#include "recourse/intervals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace depotwise::recourse {
namespace {

constexpr double normal_quantile = 1.959963984540054;
constexpr double risk = 0.05;
constexpr int most_trials = 1'000'000'000;

/// The 97.5% quantile: tabulated, then by its expansion in 1 / freedom.
double student_quantile(int freedom) {
    constexpr std::array few{12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060};
    if (freedom <= std::ssize(few)) return few[freedom - 1];
    const double step = 1.0 / freedom;
    return normal_quantile + step * (2.372272 + step * (2.822499 + step * 2.555850));
}

Mean student_mean(std::span<const double> values) {
    const int count = static_cast<int>(values.size());
    const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
    if (count < 2) return {mean, {mean, mean}};
    double squares = 0;
    for (const double value : values) squares = std::hypot(squares, value - mean);
    const double margin = student_quantile(count - 1) * squares / std::sqrt(count * (count - 1.0));
    return {mean, {mean - margin, mean + margin}};
}

}  // namespace

Interval share_interval(int hits, int trials) {
    const double z = normal_quantile;
    const double centre = (hits + z * z / 2) / (trials + z * z);
    const double spread = static_cast<double>(hits) * (trials - hits) / trials + z * z / 4;
    const double margin = z * std::sqrt(spread) / (trials + z * z);
    return {hits == 0 ? 0 : centre - margin, hits == trials ? 1 : centre + margin};
}

double share_bound(int hits, int trials) {
    if (hits >= trials) return 1;
    double too_low = 0;
    double bound = 1;
    for (int halving = 0; halving < 50; ++halving) {
        const double middle = (too_low + bound) / 2;
        (most_hits_to_confirm(middle, trials) >= hits ? bound : too_low) = middle;
    }
    return bound;
}

int most_hits_to_confirm(double share, int trials) {
    if (share <= 0) return -1;
    const double log_odds = std::log(share) - std::log1p(-share);
    double log_chance = trials * std::log1p(-share);
    double chance_of_so_few = 0;
    for (int hits = 0; hits < trials; ++hits) {
        chance_of_so_few += std::exp(log_chance);
        if (chance_of_so_few > risk) return hits - 1;
        log_chance += log_odds + std::log((trials - hits) / (hits + 1.0));
    }
    return trials - 1;
}

int trials_to_confirm(double share) {
    if (share <= 0) return most_trials;
    return static_cast<int>(
        std::min<double>(most_trials, std::ceil(std::log(risk) / std::log1p(-share))));
}

Mean mean_of(std::span<const double> values, double most) {
    const auto [mean, interval] = student_mean(values);
    return {mean, {std::max(0.0, interval.low), std::min(most, interval.high)}};
}

Mean mean_difference(std::span<const double> values, std::span<const double> others) {
    std::vector<double> differences(values.size());
    std::ranges::transform(values, others, differences.begin(), std::minus());
    return student_mean(differences);
}

}  // namespace depotwise::recourse
