#include "support/random_fleet.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "model/fleet.hpp"
#include "support/random_instance.hpp"

namespace depotwise::test {
namespace {

/// Adds the rules in an order in which each finds what it needs. At a speed of 2, a leg takes about
/// 25 and a day about 300.
class FleetMaker {
public:
    FleetMaker(Instance base, std::uint64_t seed, std::span<const FleetRule> rules)
        : instance_(std::move(base)), random_(seed, 2), rules_(rules) {}

    Instance make() {
        using enum FleetRule;
        instance_.vehicle.speed = 2;
        if (has(types) || has(allowed_types)) add_types();
        if (has(allowed_types)) restrict_types();
        if (has(loads)) add_loads();
        if (has(large_orders)) enlarge_orders();
        if (has(time_matrix)) add_times();
        for (Vehicle& type : model::types_of(instance_)) vary(type);
        for (Depot& depot : instance_.depots) vary(depot);
        for (Customer& customer : instance_.customers) vary(customer);
        if (has(max_depots)) limit_depots();
        if (has(gamma)) instance_.gamma = random_.chance(0.5) ? random_.below(3) : draw(0, 3);
        if (has(delays)) instance_.travel.time_deviation = draw(0.1, 0.6);
        if (has(dear_legs)) instance_.travel.cost_deviation = draw(0.1, 1);
        if ((has(delays) || has(dear_legs)) && random_.chance(0.8))
            instance_.travel.gamma = 1 + random_.below(4);
        return std::move(instance_);
    }

private:
    bool has(FleetRule rule) const { return std::ranges::count(rules_, rule) > 0; }
    double draw(double low, double high) {
        return std::round(10 * random_.between(low, high)) / 10;
    }
    int customers() const { return static_cast<int>(instance_.customers.size()); }

    void add_types() {
        const int count = random_.chance(0.25) ? 3 : 2;
        for (const char* id : {"truck", "van", "bike"}) {
            if (std::ssize(instance_.vehicles) == count) break;
            Vehicle type = instance_.vehicle;
            type.id = id;
            if (!instance_.vehicles.empty()) {
                type.capacity = std::round(type.capacity * random_.between(0.4, 0.8));
                type.cost = draw(20, 110);
                type.speed = draw(1.5, 3);
                if (random_.chance(0.3)) type.max_distance = draw(120, 260);
            }
            instance_.vehicles.push_back(type);
        }
        instance_.vehicle = {};
        for (Depot& depot : instance_.depots) depot.vehicle_cost.reset();
    }

    void restrict_types() {
        for (Customer& customer : instance_.customers) {
            if (!random_.chance(0.5)) continue;
            const int type = random_.below(static_cast<int>(instance_.vehicles.size()));
            customer.vehicles = {instance_.vehicles[type].id};
        }
    }

    void add_loads() {
        instance_.loads = {"pallets", "kg"};
        if (random_.chance(0.2)) instance_.loads.emplace_back("litres");
        for (std::size_t load = 1; load < instance_.loads.size(); ++load) {
            const double unit = draw(2, 40);
            for (Vehicle& type : model::types_of(instance_))
                type.other_capacities.push_back(std::round(type.capacity * unit * draw(0.8, 1.3)));
            for (Depot& depot : instance_.depots) {
                const double most =
                    std::round(model::capacity_of(depot, 0) * unit * draw(0.8, 1.3));
                depot.other_capacities.push_back(random_.chance(0.3) ? model::infinity : most);
            }
            for (Customer& customer : instance_.customers) {
                const double demand = random_.chance(0.1) ? 0 : std::round(unit * draw(5, 35));
                customer.other_demands.push_back(demand);
                customer.other_deviations.push_back(std::round(demand * draw(0, 0.7)));
            }
        }
    }

    void enlarge_orders() {
        instance_.split_large_orders = true;
        if (instance_.customers.empty()) return;
        Customer& customer = instance_.customers[random_.below(customers())];
        double capacity = 0;
        for (const Vehicle& type : model::types_of(instance_)) {
            if (model::may_visit(type, customer)) capacity = std::max(capacity, type.capacity);
        }
        const double worst = capacity * (random_.chance(0.2) ? 2 : draw(1.1, 2.4));
        customer.demand = std::round(worst * draw(0.4, 1));
        customer.deviation = std::max(0.0, worst - customer.demand);
        for (Depot& depot : instance_.depots) {
            if (depot.capacity) *depot.capacity += std::round(worst * draw(0.3, 0.9));
        }
    }

    /// Unrelated enough to the distances that the cheapest way is often not the quickest.
    void add_times() {
        const model::TravelCosts costs(instance_);
        const double missing = random_.chance(0.2) ? 0.1 : 0;
        for (int from = 0; from < costs.places(); ++from) {
            for (int to = 0; to < costs.places(); ++to) {
                const double usual = std::min(costs(from, to) / costs.scale(), 140.0) / 2;
                const double time = draw(0.3 * usual, 1.8 * usual);
                instance_.travel.times.push_back(random_.chance(missing) ? model::infinity : time);
            }
        }
    }

    void vary(Vehicle& type) {
        using enum FleetRule;
        if (has(counts)) type.count = 1 + random_.below(1 + customers() / 2);
        if (has(trips)) type.max_trips = 2 + random_.below(2);
        if (has(hire) && (!hires_ || random_.chance(0.6))) {
            hires_ = true;
            type.hire_cost = draw(0, 200);
            if (random_.chance(0.7)) type.max_hired = 1 + random_.below(2);
        }
        if (has(running_costs)) {
            type.cost_per_distance = draw(0, 2);
            type.cost_per_time = random_.chance(0.8) ? draw(0.1, 3) : 0;
        }
        const bool needs_clock =
            has(time_matrix) || has(loading_times) || has(trips) || has(delays);
        if (random_.chance(needs_clock ? 0.7 : 0.15)) type.max_duration = draw(100, 230);
    }

    void vary(Depot& depot) {
        using enum FleetRule;
        if (has(depot_windows)) depot.window = {draw(0, 50), draw(130, 330)};
        if (has(release_times) && !has(depot_windows)) depot.window.latest = draw(190, 330);
        if (has(loading_times)) depot.loading_time = draw(1, 25);
        if (has(handling)) depot.handling_cost = draw(0.1, 5);
    }

    void vary(Customer& customer) {
        using enum FleetRule;
        if (has(windows) || has(depot_windows)) customer.service_time = draw(0, 12);
        if (has(windows) ? random_.chance(0.8) : has(delays) && random_.chance(0.3)) {
            const double earliest = draw(30, 190);
            customer.window = {earliest, earliest + draw(0, random_.chance(0.5) ? 50 : 200)};
        }
        if (has(release_times) && random_.chance(0.6))
            customer.release_time = draw(1, std::clamp(customer.window.latest - 50, 1.0, 140.0));
    }

    void limit_depots() {
        const auto forced = std::ranges::count(instance_.depots, true, &Depot::open);
        const int sites = static_cast<int>(instance_.depots.size());
        instance_.max_depots =
            std::max(static_cast<int>(forced), 1 + random_.below(std::max(1, sites - 1)));
        // Cheap sites, so that more of them would pay.
        for (Depot& depot : instance_.depots) depot.opening_cost = draw(0, 30);
    }

    Instance instance_;
    base::Random random_;
    std::span<const FleetRule> rules_;
    bool hires_ = false;
};

Instance base_for(std::uint64_t seed, int customers, int depots) {
    return (seed % 2 == 0 ? plain_instance : mixed_instance)(seed, customers, depots);
}

}  // namespace

Instance with_fleet_rules(Instance base, std::uint64_t seed, std::span<const FleetRule> rules) {
    return FleetMaker(std::move(base), seed, rules).make();
}

Instance fleet_instance(std::uint64_t seed, int customers, int depots, FleetRule rule) {
    return with_fleet_rules(base_for(seed, customers, depots), seed, {&rule, 1});
}

Instance fleet_instance(std::uint64_t seed, int customers, int depots) {
    base::Random random(seed, 3);
    const double share = random.between(0.2, 0.8);
    std::vector<FleetRule> rules;
    while (rules.empty()) {
        for (const NamedFleetRule& named : fleet_rules) {
            if (random.chance(share)) rules.push_back(named.rule);
        }
    }
    return with_fleet_rules(base_for(seed, customers, depots), seed, rules);
}

model::Design random_design(const Instance& instance, std::uint64_t seed) {
    base::Random random(seed, 4);
    const std::span<const Vehicle> types = model::types_of(instance);
    std::vector<int> left;
    for (const Vehicle& type : types)
        left.push_back(type.count.value_or(model::unlimited_vehicles));
    const int surely_open = random.below(static_cast<int>(instance.depots.size()));
    model::Design design;
    for (int depot = 0; depot < std::ssize(instance.depots); ++depot) {
        const bool open = depot == surely_open || random.chance(0.6);
        int room = instance.depots[depot].max_vehicles.value_or(model::unlimited_vehicles);
        for (int& of_type : left) {
            const int vehicles = open ? std::min({random.below(3), room, of_type}) : 0;
            design.push_back(open ? vehicles : model::closed);
            room -= vehicles;
            of_type -= vehicles;
        }
    }
    return design;
}

std::vector<double> random_demands(const Instance& instance, std::uint64_t seed) {
    base::Random random(seed, 5);
    const std::size_t customers = instance.customers.size();
    std::vector<double> demands(customers * model::load_count(instance));
    for (std::size_t index = 0; index < customers; ++index) {
        if (random.chance(0.12)) continue;
        const Customer& customer = instance.customers[index];
        const double draw = random.between(-0.5, 1.3);
        for (int load = 0; load < model::load_count(instance); ++load) {
            const double demand =
                model::demand_of(customer, load) + draw * model::deviation_of(customer, load);
            demands[load * customers + index] = std::max(0.0, std::round(10 * demand) / 10);
        }
    }
    return demands;
}

}  // namespace depotwise::test
