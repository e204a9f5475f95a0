#include "model/capacity_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depotwise::model {
namespace {

// Wider than the tolerance, so that rounding in a sum cannot make a proof.
constexpr double margin = 1 + 4 * tolerance;

/// The most of the given orders that fit a capacity. `totals` sums all orders from the smallest
/// up, and the given ones are those from `first` on.
double most_orders(const std::vector<double>& totals, std::size_t first, double capacity) {
    const double limit = (totals[first] + capacity) * margin;
    const auto begin = totals.begin() + static_cast<std::ptrdiff_t>(first);
    return static_cast<double>(std::upper_bound(begin, totals.end(), limit) - begin - 1);
}

/// Whether the orders from some size up are more than the vehicles and depots have places for.
bool too_many_large_orders(const Problem& problem, const std::vector<double>& totals) {
    const std::size_t count = totals.size() - 1;
    const std::size_t stride = 1 + count * problem.depots.size() / 20'000;
    for (std::size_t first = 0; first < count; first += stride) {
        const double per_vehicle = most_orders(totals, first, problem.vehicle_capacity);
        double places = 0;
        for (const auto& site : problem.depots) {
            if (site.max_vehicles == 0) continue;
            places += std::min(per_vehicle * site.max_vehicles,
                               most_orders(totals, first, site.capacity));
        }
        if (places < static_cast<double>(count - first)) return true;
    }
    return false;
}

/// Martello and Toth's argument: beside an order above Q - size, no order of that size fits.
bool too_much_waste(const Problem& problem, const std::vector<double>& sorted,
                    const std::vector<double>& totals) {
    double vehicles = 0;
    for (const auto& site : problem.depots) vehicles += site.max_vehicles;
    const double capacity = problem.vehicle_capacity * margin;
    std::size_t large = sorted.size();
    for (std::size_t first = 0; first < large && sorted[first] <= capacity / 2; ++first) {
        while (large > first && sorted[large - 1] + sorted[first] > capacity) --large;
        const double alone = static_cast<double>(sorted.size() - large);
        if (totals[large] - totals[first] > (vehicles - alone) * capacity * margin) return true;
    }
    return false;
}

}  // namespace

bool cannot_pack(const Problem& problem, std::vector<double> demands) {
    if (demands.empty()) return false;
    const double total = std::accumulate(demands.begin(), demands.end(), 0.0);
    if (total > deliverable(problem) * margin) return true;
    std::sort(demands.begin(), demands.end());
    if (!fits(demands.back(), problem.vehicle_capacity)) return true;
    std::vector<double> totals(demands.size() + 1);
    std::partial_sum(demands.begin(), demands.end(), totals.begin() + 1);
    return too_many_large_orders(problem, totals) || too_much_waste(problem, demands, totals);
}

}  // namespace depotwise::model
