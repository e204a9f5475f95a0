#include "packing/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depotwise::packing {
namespace {

// Wider than the tolerance, so that rounding in a sum cannot make a proof.
constexpr double margin = 1 + 4 * model::tolerance;
constexpr std::size_t most_counts_of_places = 20'000;
constexpr int finest_rounding = 8;

/// The most of the given orders that fit a capacity. `totals` sums all orders from the smallest
/// up, and the given ones are those from `first` on.
double most_orders(const std::vector<double>& totals, std::size_t first, double capacity) {
    const double limit = (totals[first] + capacity) * margin;
    const auto begin = totals.begin() + static_cast<std::ptrdiff_t>(first);
    return static_cast<double>(std::upper_bound(begin, totals.end(), limit) - begin - 1);
}

/// Whether the orders from some size up are more than the vehicles and depots have places for.
bool too_many_large_orders(const Fleet& fleet, const std::vector<double>& totals) {
    const std::size_t count = totals.size() - 1;
    const std::size_t stride = 1 + count * fleet.depots().size() / most_counts_of_places;
    for (std::size_t first = 0; first < count; first += stride) {
        const double per_vehicle = most_orders(totals, first, fleet.vehicle_capacity());
        double places = 0;
        for (const auto& [capacity, vehicles] : fleet.depots())
            places += std::min(per_vehicle * vehicles, most_orders(totals, first, capacity));
        if (places < static_cast<double>(count - first)) return true;
    }
    return false;
}

/// However evenly the orders from some size up are dealt out, some vehicles get one more than the
/// rest. Whether even the smallest orders are too much for these.
bool too_crowded(double vehicles, double capacity, const std::vector<double>& totals) {
    const std::size_t count = totals.size() - 1;
    if (vehicles >= static_cast<double>(count)) return false;
    const auto fleet = static_cast<std::size_t>(vehicles);
    for (std::size_t first = 0; first < count; ++first) {
        const std::size_t crowded = (count - first) % fleet;
        const std::size_t aboard = crowded * ((count - first) / fleet + 1);
        const double limit = totals[first] + static_cast<double>(crowded) * capacity;
        if (totals[first + aboard] > limit * margin) return true;
    }
    return false;
}

/// Martello and Toth's argument: beside an order above Q - size, no order of that size fits.
bool too_much_waste(double vehicles, double capacity, const std::vector<double>& rising,
                    const std::vector<double>& totals) {
    std::size_t large = rising.size();
    for (std::size_t first = 0; first < large && rising[first] <= capacity / 2; ++first) {
        while (large > first && rising[large - 1] + rising[first] > capacity) --large;
        const double alone = static_cast<double>(rising.size() - large);
        if (totals[large] - totals[first] > (vehicles - alone) * capacity * margin) return true;
    }
    return false;
}

/// Fekete and Schepers' dual feasible functions: cut a vehicle into k + 1 parts, and its orders
/// can exceed k whole parts at most.
bool too_many_parts(double vehicles, double capacity, const std::vector<double>& rising) {
    for (int parts = 2; parts <= finest_rounding; ++parts) {
        double exceeded = 0;
        for (int part = 1; part < parts; ++part) {
            exceeded += static_cast<double>(
                rising.end() - std::ranges::upper_bound(rising, capacity * part / parts));
        }
        if (exceeded > vehicles * (parts - 1)) return true;
    }
    return false;
}

}  // namespace

bool bounds_refute(const Fleet& fleet, std::span<const double> orders) {
    if (orders.empty()) return false;
    const std::vector<double> rising(orders.rbegin(), orders.rend());
    std::vector<double> totals(rising.size() + 1);
    std::partial_sum(rising.begin(), rising.end(), totals.begin() + 1);
    if (fleet.surely_refuses(totals.back(), rising.back())) return true;
    if (fleet.surely_takes(totals.back(), rising.back())) return false;
    double vehicles = 0;
    for (const auto& depot : fleet.depots()) vehicles += depot.vehicles;
    const double capacity = fleet.vehicle_capacity() * margin;
    return too_many_parts(vehicles, capacity, rising) || too_crowded(vehicles, capacity, totals) ||
           too_much_waste(vehicles, capacity, rising, totals) ||
           too_many_large_orders(fleet, totals);
}

}  // namespace depotwise::packing
