#include "model/problem.hpp"

#include <algorithm>

#include "model/validate.hpp"

namespace depotwise::model {
namespace {

Order first_stage_order(const Customer& customer) {
    Order order;
    order.demand = {customer.demand, customer.demand + customer.deviation};
    order.service_time = customer.service_time;
    if (!customer.expected) {
        order.visit = Visit::optional;
        order.skip_slack = order.demand.worst;
    } else if (customer.penalty) {
        order.visit = Visit::optional;
        order.skip_cost = *customer.penalty * order.demand.worst;
    }
    return order;
}

Order day_order(const Customer& customer, double demand) {
    Order order;
    order.demand = {demand, demand};
    order.service_time = customer.service_time;
    order.visit = demand > 0 ? Visit::optional : Visit::never;
    if (customer.penalty) {
        order.skip_cost = *customer.penalty * demand;
    } else {
        order.skip_slack = demand;
    }
    return order;
}

}  // namespace

Load Problem::load_of(std::span<const int> visited) const {
    Load load;
    for (const int customer : visited) load += customers[customer].demand;
    return load;
}

bool Problem::uncertain() const {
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

Problem first_stage_problem(const Instance& instance) {
    validate(instance);
    Problem problem;
    for (const auto& depot : instance.depots) {
        problem.depots.push_back({depot.opening_cost,
                                  depot.vehicle_cost.value_or(instance.vehicle.cost),
                                  depot.capacity.value_or(infinity),
                                  depot.max_vehicles.value_or(unlimited_vehicles), depot.open});
    }
    for (const auto& customer : instance.customers) {
        problem.customers.push_back(first_stage_order(customer));
    }
    problem.vehicle = VehicleType::of(instance.vehicle, instance.travel);
    problem.travel = std::make_shared<const TravelCosts>(instance);
    return problem;
}

Problem day_problem(const Instance& instance, const Problem& first_stage, const Design& design,
                    std::span<const double> demands) {
    Problem day = first_stage;
    for (int depot = 0; depot < day.depot_count(); ++depot) {
        day.depots[depot] = {.capacity = first_stage.depots[depot].capacity,
                             .max_vehicles = std::max(design[depot], 0)};
    }
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        day.customers[customer] = day_order(instance.customers[customer], demands[customer]);
    }
    return day;
}

}  // namespace depotwise::model
