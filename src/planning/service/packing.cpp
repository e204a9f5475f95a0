#include "planning/service/packing.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <tuple>

#include "model/capacity_bounds.hpp"
#include "planning/service/loading.hpp"

namespace depotwise::planning::service {
namespace {

constexpr int most_orders_tried_in_full = 20;
/// Beyond this, bounds take longer than the packings that they spare, and routes set the limit.
constexpr int many_orders = 100;
constexpr int most_orders_for_first_fit = 5000;
constexpr int steps_to_try_in_full = 20'000;

/// Two loads of at most half a vehicle can be joined, so more vehicles than this never help.
int useful_vehicles(int vehicles, double load, double vehicle_capacity) {
    return static_cast<int>(std::min<double>(vehicles, 2 * load / vehicle_capacity + 2));
}

/// A large fleet can be packed fuller than this, but hardly along routes that anyone would drive.
double routable(const model::Problem& holds) {
    constexpr double fullest_routes = 0.993;
    double total = 0;
    for (const auto& site : holds.depots)
        total += model::deliverable(site, fullest_routes * holds.vehicle_capacity);
    return total;
}

}  // namespace

Fleet::Fleet(const model::Problem& problem, const model::Design& design) {
    const double capacity = holds_.vehicle_capacity = problem.vehicle_capacity;
    double pooled = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const double stock = problem.depots[depot].capacity;
        if (design[depot] <= 0) continue;
        if (stock >= design[depot] * capacity) {
            pooled += design[depot];
        } else {
            holds_.depots.push_back(
                {.capacity = stock,
                 .max_vehicles = useful_vehicles(design[depot], stock, capacity)});
        }
    }
    std::ranges::sort(holds_.depots, {}, [](const model::Site& site) {
        return std::tuple(site.capacity, site.max_vehicles);
    });
    if (pooled > 0)
        holds_.depots.push_back({.max_vehicles = static_cast<int>(std::min(pooled, 1e9))});
    deliverable_ = model::deliverable(holds_);
}

std::vector<double> Fleet::signature() const {
    std::vector<double> numbers;
    for (const auto& site : holds_.depots) {
        numbers.push_back(site.capacity);
        numbers.push_back(site.max_vehicles);
    }
    return numbers;
}

bool Fleet::surely_refuses(double total, double largest) const {
    return !model::fits(total, deliverable_) || !model::fits(largest, holds_.vehicle_capacity);
}

bool Fleet::surely_takes(double total, double largest) const {
    if (total == 0) return true;
    if (largest > holds_.vehicle_capacity) return false;
    // An order finds no place only once every depot, or each of its vehicles, is this full.
    double loaded_when_stuck = 0;
    for (const auto& site : holds_.depots) {
        loaded_when_stuck +=
            std::max(0.0, std::min(site.capacity - largest,
                                   site.max_vehicles * (holds_.vehicle_capacity - largest)));
    }
    return total <= loaded_when_stuck;
}

bool Fleet::takes(std::vector<double> orders) const {
    if (orders.empty()) return true;
    if (holds_.depots.empty()) return false;
    std::ranges::sort(orders, std::greater());
    const double total = std::accumulate(orders.begin(), orders.end(), 0.0);
    const int count = static_cast<int>(orders.size());
    Holds holds{holds_.vehicle_capacity};
    for (const auto& site : holds_.depots) {
        const int vehicles =
            useful_vehicles(std::min(site.max_vehicles, count), total, holds.vehicle_capacity);
        holds.depot_of.insert(holds.depot_of.end(), vehicles,
                              static_cast<int>(holds.stocks.size()));
        holds.stocks.push_back(site.capacity);
    }
    const bool few = count <= most_orders_tried_in_full;
    if (few && load_by_trial(holds, orders, count).value_or(false)) return true;
    if (count <= many_orders && model::cannot_pack(holds_, orders)) return false;
    if (few) {
        if (const auto loaded = load_by_trial(holds, orders, steps_to_try_in_full)) return *loaded;
    }
    const bool too_tight = count > many_orders && total > routable(holds_);
    if (!too_tight && load_by_exchange(holds, orders)) return true;
    return count <= most_orders_for_first_fit &&
           load_by_trial(holds, orders, count).value_or(false);
}

}  // namespace depotwise::planning::service
