#include "model/audit.hpp"

#include <cmath>

namespace depotwise::model {
namespace {

using Rule = Breach::Rule;

void audit_route(const Problem& problem, const Route& route, int index,
                 std::vector<Breach>& breaches) {
    if (route.customers.empty()) breaches.push_back({Rule::empty_route, index, route.depot});
    const double load = problem.load_of(route.customers).nominal;
    if (!fits(load, problem.vehicle_capacity)) {
        breaches.push_back(
            {Rule::vehicle_capacity, index, route.depot, -1, load, problem.vehicle_capacity});
    }
    if (problem.travel->has_missing_arcs() && std::isinf(travel_cost(problem, route))) {
        breaches.push_back({Rule::missing_arc, index, route.depot});
    } else if (std::isfinite(problem.max_duration)) {
        const double time = duration(problem, route);
        if (!fits(time, problem.max_duration)) {
            breaches.push_back(
                {Rule::duration, index, route.depot, -1, time, problem.max_duration});
        }
    }
}

void audit_visits(const Problem& problem, const Plan& plan, std::vector<Breach>& breaches) {
    std::vector<int> visits(problem.customers.size());
    for (const auto& route : plan.routes) {
        for (const int customer : route.customers) ++visits[customer];
    }
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const Visit need = problem.customers[customer].visit;
        const auto note = [&](Rule rule) { breaches.push_back({rule, -1, -1, customer}); };
        if (visits[customer] > 1) note(Rule::repeated_customer);
        if (visits[customer] == 0 && need == Visit::required) note(Rule::missing_customer);
        if (visits[customer] > 0 && need == Visit::never) note(Rule::customer_without_order);
    }
}

}  // namespace

std::vector<Breach> audit(const Problem& problem, const Plan& plan) {
    std::vector<Breach> breaches;
    for (int index = 0; index < static_cast<int>(plan.routes.size()); ++index) {
        audit_route(problem, plan.routes[index], index, breaches);
    }
    audit_visits(problem, plan, breaches);
    const Design design = design_of(problem, plan);
    const std::vector<Load> loads = depot_loads(problem, plan);
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const Site& site = problem.depots[depot];
        if (!fits(loads[depot].nominal, site.capacity)) {
            breaches.push_back(
                {Rule::depot_capacity, -1, depot, -1, loads[depot].nominal, site.capacity});
        }
        if (design[depot] > site.max_vehicles) {
            breaches.push_back({Rule::max_vehicles, -1, depot, -1,
                                static_cast<double>(design[depot]),
                                static_cast<double>(site.max_vehicles)});
        }
    }
    return breaches;
}

}  // namespace depotwise::model
