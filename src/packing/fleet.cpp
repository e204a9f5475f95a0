#include "packing/fleet.hpp"

#include <algorithm>
#include <cmath>

#include "base/decimal_step.hpp"

namespace depotwise::packing {
namespace {

/// Two loads of at most half a vehicle can be joined, so more vehicles than this never help.
int useful_vehicles(int vehicles, double load, double vehicle_capacity) {
    return static_cast<int>(std::min<double>(vehicles, 2 * load / vehicle_capacity + 2));
}

std::vector<model::Site> sites_of(const model::Problem& problem, const model::Design& design) {
    std::vector<model::Site> sites = problem.depots;
    for (std::size_t site = 0; site < sites.size(); ++site)
        sites[site].max_vehicles = std::max(design[site], 0);
    return sites;
}

}  // namespace

Fleet::Fleet(std::span<const model::Site> sites, double vehicle_capacity)
    : vehicle_capacity_(vehicle_capacity) {
    std::vector<std::pair<Depot, int>> bounded;
    double pool = 0;
    for (int site = 0; site < std::ssize(sites); ++site) {
        const double capacity = sites[site].capacity;
        const int vehicles = sites[site].max_vehicles;
        if (vehicles <= 0) continue;
        if (capacity >= vehicles * vehicle_capacity) {
            pool += vehicles;
            pooled_sites_.push_back(site);
            pooled_vehicles_.push_back(vehicles);
        } else {
            bounded.emplace_back(
                Depot{capacity, useful_vehicles(vehicles, capacity, vehicle_capacity)}, site);
        }
    }
    std::sort(bounded.begin(), bounded.end());
    for (const auto& [depot, site] : bounded) {
        depots_.push_back(depot);
        sites_.push_back(site);
    }
    if (pool > 0) {
        depots_.push_back(
            {.vehicles = static_cast<int>(std::min<double>(pool, model::unlimited_vehicles))});
    }
}

Fleet::Fleet(const model::Problem& problem) : Fleet(problem.depots, problem.vehicle.capacity) {
    model::require_support(model::Solver::packing_bounds, problem);
}

Fleet::Fleet(const model::Problem& problem, const model::Design& design)
    : Fleet(sites_of(problem, design), problem.vehicle.capacity) {
    model::require_support(model::Solver::packing_bounds, problem);
}

double Fleet::deliverable() const {
    double total = 0;
    for (const auto& [capacity, vehicles] : depots_) {
        total +=
            model::deliverable({.capacity = capacity, .max_vehicles = vehicles}, vehicle_capacity_);
    }
    return total;
}

bool Fleet::surely_refuses(double total, double largest) const {
    // Twice the tolerance, so that rounding in a sum cannot make a proof.
    return !model::fits(total, model::with_tolerance(deliverable())) ||
           !model::fits(largest, vehicle_capacity_);
}

bool Fleet::surely_takes(double total, double largest) const {
    if (total == 0 && largest == 0) return true;
    if (largest > vehicle_capacity_) return false;
    // An order finds no place only once every depot, or each of its vehicles, is this full.
    double loaded_when_stuck = 0;
    for (const auto& [capacity, vehicles] : depots_) {
        loaded_when_stuck +=
            std::max(0.0, std::min(capacity - largest, vehicles * (vehicle_capacity_ - largest)));
    }
    return total <= loaded_when_stuck;
}

Fleet Fleet::usable_by(std::span<const double> orders) const {
    Fleet usable = *this;
    constexpr int decimals = 4;
    constexpr double noise = 1e-13;
    const double step = base::decimal_step(orders, decimals, noise).value_or(0);
    if (step == 0) return usable;
    const auto round_down = [step](double& capacity) {
        capacity = std::min(capacity, step * std::floor(model::with_tolerance(capacity) / step));
    };
    round_down(usable.vehicle_capacity_);
    for (auto& depot : usable.depots_) round_down(depot.capacity);
    return usable;
}

std::vector<int> Fleet::vehicles_for(int orders, double total) const {
    std::vector<int> depot_of;
    // The pool comes last, and serves first: once it has all that could be needed, it is enough.
    const int enough = useful_vehicles(orders, total, vehicle_capacity_);
    for (int depot = static_cast<int>(depots_.size()) - 1; depot >= 0; --depot) {
        const int vehicles = std::min(depots_[depot].vehicles, enough);
        depot_of.insert(depot_of.end(), vehicles, depot);
        if (vehicles == enough && depots_[depot].capacity >= total) break;
    }
    return depot_of;
}

void Fleet::restore_sites(model::Plan& loading) const {
    std::size_t member = 0;
    int taken = 0;
    for (auto& vehicle : loading.routes) {
        if (vehicle.depot < std::ssize(sites_)) {
            vehicle.depot = sites_[vehicle.depot];
            continue;
        }
        if (taken == pooled_vehicles_[member]) {
            ++member;
            taken = 0;
        }
        vehicle.depot = pooled_sites_[member];
        ++taken;
    }
}

}  // namespace depotwise::packing
