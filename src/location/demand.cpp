#include "location/demand.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "location/delivery_cost.hpp"

namespace depotwise::location {
namespace {

/// The margin is this much of a mean order, but no more than this share of a capacity.
constexpr double unusable_part_of_order = 1;
constexpr double most_unusable_share = 0.0075;

}  // namespace

double at_stake(const model::Problem& problem) {
    double total = 0;
    for (const auto& order : problem.customers)
        total += cautious_load(order, 1) - cautious_load(order, 0);
    return total;
}

double Demand::required() const {
    double total = 0;
    for (std::size_t customer = 0; customer < loads.size(); ++customer)
        total += std::isinf(penalties[customer]) ? loads[customer] : 0;
    return total;
}

Demand demand_at(const model::Problem& problem, double caution) {
    Demand demand;
    double total = 0;
    for (const auto& order : problem.customers) {
        const double load = order.visit == model::Visit::never
                                ? 0
                                : std::min(cautious_load(order, caution), problem.vehicle.capacity);
        demand.loads.push_back(load);
        demand.penalties.push_back(has_penalty(order) && load > 0 ? order.skip_cost / load
                                                                  : model::infinity);
        total += load;
    }
    for (const auto& site : problem.depots) {
        const double most = model::deliverable(site, problem.vehicle.capacity);
        demand.capacities.push_back(
            model::with_tolerance(total > 0 ? std::min(most, total) : most));
    }
    return demand;
}

Demand demand_with_margin(const model::Problem& problem, double caution) {
    const Demand exact = demand_at(problem, caution);
    const double required = exact.required();
    const double margin = unusable_part_of_order * mean_order(problem);
    Demand demand = exact;
    for (double& capacity : demand.capacities) {
        if (capacity < required) capacity -= std::min(margin, most_unusable_share * capacity);
    }
    const double total = std::accumulate(demand.capacities.begin(), demand.capacities.end(), 0.0);
    return total >= required ? demand : exact;
}

}  // namespace depotwise::location
