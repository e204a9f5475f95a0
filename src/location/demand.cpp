#include "location/demand.hpp"

#include <algorithm>
#include <cmath>

#include "base/random.hpp"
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
constexpr int customers_tried_for_stops = 32;
/// The typical trips are made of about this many orders.
constexpr int orders_on_typical_trips = 1000;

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

/// About how many stops a vehicle's limits allow, from the best site for each customer.
double typical_most_stops(const model::Problem& problem, std::span<const int> customers) {
    if (!problem.vehicle.limited()) return model::infinity;
    const DeliveryCost cost(problem);
    const auto tried =
        customers.first(std::min<std::size_t>(customers.size(), customers_tried_for_stops));
    double total = 0;
    for (const int customer : tried) {
        double best = 0;
        for (int site = 0; site < problem.depot_count(); ++site)
            best = std::max(best, cost.most_stops(site, customer));
        total += best;
    }
    return total / static_cast<double>(tried.size());
}

/// How many of these orders, from the first on, one vehicle takes in the worst case; at least one.
std::size_t stops_on_trip(const model::Problem& problem, std::span<const int> customers,
                          double most_stops) {
    const auto too_many = [&](std::size_t stops) {
        return stops > customers.size() || static_cast<double>(stops) > most_stops + 0.5 ||
               !model::fits(problem.load_of(customers.first(stops)).worst,
                            problem.vehicle.capacity);
    };
    std::size_t stops = 1;
    // In strides, since each trial sorts the deviations and a trip may be long.
    for (std::size_t stride = 1; stride > 0;) {
        if (too_many(stops + stride)) {
            stride /= 2;
        } else {
            stops += stride;
            stride *= 2;
        }
    }
    return stops;
}

}  // namespace

double peak_share(const model::Problem& problem) {
    if (problem.gamma >= problem.customer_count()) return 1;
    std::vector<int> customers;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        if (problem.customers[customer].visit != model::Visit::never) customers.push_back(customer);
    }
    if (customers.empty()) return 1;
    // A file may list its orders by size, and a trip does not.
    base::Random(1).shuffle(customers);
    customers.resize(std::min<std::size_t>(customers.size(), orders_on_typical_trips));
    const double most_stops = typical_most_stops(problem, customers);

    double peaking = 0;
    double all = 0;
    for (std::span<const int> left = customers; !left.empty();) {
        const std::size_t length = stops_on_trip(problem, left, most_stops);
        const model::Load load = problem.load_of(left.first(length));
        peaking += load.worst - load.nominal;
        for (const int customer : left.first(length))
            all += problem.customers[customer].demand.worst -
                   problem.customers[customer].demand.nominal;
        left = left.subspan(length);
    }
    return all > 0 ? std::clamp(peaking / all, 0.0, 1.0) : 1;
}

double at_stake(const model::Problem& problem) {
    const double share = peak_share(problem);
    double total = 0;
    for (const auto& order : problem.customers)
        total += cautious_load(order, 1, share) - cautious_load(order, 0, share);
    return total;
}

double Demand::required() const {
    double total = 0;
    for (std::size_t customer = 0; customer < loads.size(); ++customer)
        total += std::isinf(penalties[customer]) ? loads[customer] : 0;
    return total;
}

Demand demand_at(const model::Problem& problem, double caution) {
    const double share = caution > 0 ? peak_share(problem) : 1;
    Demand demand;
    double total = 0;
    for (const auto& order : problem.customers) {
        const double load =
            order.visit == model::Visit::never
                ? 0
                : std::min(cautious_load(order, caution, share), problem.vehicle.capacity);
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
