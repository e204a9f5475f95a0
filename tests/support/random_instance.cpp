#include "support/random_instance.hpp"

#include <cmath>
#include <string>

#include "base/random.hpp"
#include "model/tolerance.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::test {
namespace {

double tenths(base::Random& random, double low, double high) {
    return std::round(10 * random.between(low, high)) / 10;
}

void vary_customers(Instance& instance, base::Random& random) {
    const bool penalties = random.chance(0.35);
    const bool potential = random.chance(0.35);
    const bool uneven = random.chance(0.4);
    for (auto& customer : instance.customers) {
        if (uneven) {
            customer.demand = random.chance(0.12) ? 0 : tenths(random, 1, 55);
            customer.deviation = random.chance(0.2) ? 0 : tenths(random, 0, 25);
        }
        if (penalties && random.chance(0.4)) customer.penalty = tenths(random, 0, 9);
        if (potential && random.chance(0.4)) customer.expected = false;
    }
}

void vary_depots(Instance& instance, base::Random& random) {
    const bool capped = random.chance(0.3);
    const bool own_vehicle_costs = random.chance(0.3);
    const bool cheap = random.chance(0.3);
    const int most_vehicles = 2 + static_cast<int>(instance.customers.size()) / 3;
    for (auto& depot : instance.depots) {
        if (capped && random.chance(0.8)) depot.max_vehicles = random.below(most_vehicles + 1);
        if (own_vehicle_costs) depot.vehicle_cost = tenths(random, 0, 200);
        if (cheap) depot.opening_cost = tenths(random, 0, 80);
        if (random.chance(0.1)) depot.capacity.reset();
        depot.open = random.chance(0.1);
    }
}

/// One-way costs that break the triangle inequality, sometimes with arcs missing.
void add_matrix(Instance& instance, base::Random& random) {
    std::vector<Position> places;
    for (const auto& depot : instance.depots) places.push_back(*depot.position);
    for (const auto& customer : instance.customers) places.push_back(*customer.position);
    const double missing = random.chance(0.5) ? random.between(0.05, 0.4) : 0;
    for (const auto& from : places) {
        for (const auto& to : places) {
            const double length = model::distance_between(from, to, false);
            const double detour = tenths(random, 0.3 * length, 2.5 * length);
            instance.travel.matrix.push_back(random.chance(missing) ? model::infinity : detour);
        }
    }
}

}  // namespace

Instance plain_instance(std::uint64_t seed, int customers, int depots) {
    base::Random random(seed);
    const auto position = [&] { return Position{tenths(random, 0, 100), tenths(random, 0, 100)}; };
    Instance instance{.name = "random", .vehicle = {.capacity = 70, .cost = 140}};
    const double share = 30.0 * std::max(customers, 2) / std::min(depots, 2 + depots / 4);
    for (int depot = 1; depot <= depots; ++depot) {
        const double capacity = std::round(random.between(0.75, 1.9) * share);
        instance.depots.push_back(
            {"D" + std::to_string(depot), position(), 5 * capacity, capacity});
    }
    for (int customer = 1; customer <= customers; ++customer) {
        const double demand = tenths(random, 10, 30);
        instance.customers.push_back(
            {"C" + std::to_string(customer), position(), demand, demand / 2});
    }
    return instance;
}

Instance mixed_instance(std::uint64_t seed, int customers, int depots) {
    Instance instance = plain_instance(seed, customers, depots);
    base::Random random(seed, 1);
    vary_customers(instance, random);
    vary_depots(instance, random);
    if (random.chance(0.4)) add_matrix(instance, random);
    if (random.chance(0.2)) instance.vehicle.cost = 0;
    if (random.chance(0.2)) instance.vehicle.capacity = 130;
    if (random.chance(0.25)) {
        instance.travel.scale = 0.5;
        instance.travel.rounding = static_cast<Rounding>(random.below(4));
    }
    if (random.chance(0.3)) {
        instance.vehicle.speed = 2;
        instance.vehicle.max_duration = tenths(random, 85, 160);
        for (auto& customer : instance.customers) customer.service_time = tenths(random, 0, 10);
    }
    return instance;
}

}  // namespace depotwise::test
