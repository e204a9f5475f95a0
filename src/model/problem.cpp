#include "model/problem.hpp"

#include <algorithm>
#include <numeric>

#include "model/evaluator.hpp"

namespace depotwise::model {

Load Problem::load_of(std::span<const int> visited) const {
    return model::load_of(*this, visited, 0);
}

Load Problem::size_of(int customer) const {
    Load size;
    for (int load = 0; load < load_count(); ++load) {
        const Load& amount = demand(customer, load);
        size += {load_weight(load) * amount.nominal, load_weight(load) * amount.worst};
    }
    return size;
}

double Problem::depot_capacity(int depot, int load) const {
    if (load == 0) return depots[depot].capacity;
    const std::vector<double>& others = terms_of_site(depot).other_capacities;
    return others.empty() ? infinity : others[load - 1];
}

int Problem::most_vehicles(int depot, int type_index) const {
    const std::vector<int>& fleet = terms_of_site(depot).fleet;
    return std::min({depots[depot].max_vehicles, type(type_index).count,
                     fleet.empty() ? unlimited_vehicles : fleet[type_index]});
}

bool Problem::uncertain() const {
    if (gamma == 0)
        return std::ranges::any_of(customers,
                                   [](const Order& order) { return order.skip_slack > 0; });
    for (const OrderTerms& terms : order_terms) {
        for (const Load& load : terms.other_loads) {
            if (load.worst > load.nominal) return true;
        }
    }
    return std::any_of(customers.begin(), customers.end(), [](const Order& order) {
        return order.demand.worst > order.demand.nominal || order.skip_slack > 0;
    });
}

double deliverable(const Site& site, double vehicle_capacity) {
    if (site.max_vehicles == unlimited_vehicles) return site.capacity;
    return std::min(site.capacity, site.max_vehicles * vehicle_capacity);
}

double deliverable(const Problem& problem) {
    double total = 0;
    for (const auto& site : problem.depots) total += deliverable(site, problem.vehicle.capacity);
    return total;
}

int vehicles_at(const CommonRules& rules, const Design& design, int depot) {
    const auto first = design.begin() + entry_of(rules, depot, 0);
    return *first == closed ? closed : std::accumulate(first, first + rules.type_count(), 0);
}

void set_vehicles(const CommonRules& rules, Design& design, int depot, int type, int vehicles) {
    const auto first = design.begin() + entry_of(rules, depot, 0);
    if (*first == closed) std::fill_n(first, rules.type_count(), 0);
    first[type] = vehicles;
}

double fixed_cost(const Problem& problem, const Design& design) {
    double cost = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (vehicles_at(problem, design, depot) == closed) continue;
        double at_depot = problem.depots[depot].opening_cost;
        for (int type = 0; type < problem.type_count(); ++type)
            at_depot += design[entry_of(problem, depot, type)] * problem.vehicle_cost(depot, type);
        cost += at_depot;
    }
    return cost;
}

}  // namespace depotwise::model
