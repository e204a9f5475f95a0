#include "location/demand.hpp"

#include <algorithm>
#include <cmath>

#include "location/delivery_cost.hpp"

namespace depotwise::location {
namespace {

/// The margin is this much of a mean order, but no more than this share of a capacity.
constexpr double unusable_part_of_order = 1;
constexpr double most_unusable_share = 0.0075;
/// A vehicle of a capped fleet leaves this much of a mean order unused, within these shares of its
/// load. Among fewer customers, a fleet that fits exactly is worth a try.
constexpr double unusable_in_vehicle = 0.25;
constexpr double least_unusable_in_vehicle = 0.01;
constexpr double most_unusable_in_vehicle = 0.12;
constexpr int fewest_customers_for_fleet_margin = 100;
constexpr int customers_tried_for_load = 300;

/// What a vehicle from the site delivers at best, once its orders and limits have had their say.
double usable_load(const model::Problem& problem, const DeliveryCost& cost, int site) {
    double load = problem.vehicle.capacity;
    if (problem.vehicle.limited()) {
        double best = 0;
        const int stride = 1 + problem.customer_count() / customers_tried_for_load;
        for (int customer = 0; customer < problem.customer_count(); customer += stride)
            best = std::max(best, cost.vehicle_load(site, customer));
        if (best > 0) load = best;
    }
    return load * (1 - std::clamp(unusable_in_vehicle * cost.mean_order() / load,
                                  least_unusable_in_vehicle, most_unusable_in_vehicle));
}

void hold_back_in_fleets(const model::Problem& problem, Demand& demand) {
    const auto capped = [](const model::Site& site) {
        return site.max_vehicles != model::unlimited_vehicles;
    };
    if (problem.customer_count() < fewest_customers_for_fleet_margin ||
        std::ranges::none_of(problem.depots, capped))
        return;
    const DeliveryCost cost(problem);
    for (int site = 0; site < problem.depot_count(); ++site) {
        if (!capped(problem.depots[site])) continue;
        demand.capacities[site] =
            std::min(demand.capacities[site],
                     problem.depots[site].max_vehicles * usable_load(problem, cost, site));
    }
}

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
    Demand demand = demand_at(problem, caution);
    const double required = demand.required();
    const double margin = unusable_part_of_order * mean_order(problem);
    for (double& capacity : demand.capacities) {
        if (capacity < required) capacity -= std::min(margin, most_unusable_share * capacity);
    }
    hold_back_in_fleets(problem, demand);
    return demand;
}

}  // namespace depotwise::location
