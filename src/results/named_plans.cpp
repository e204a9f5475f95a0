#include "results/named_plans.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "model/evaluator.hpp"

namespace depotwise::results {

Plan describe(const Instance& instance, const model::Problem& problem, const model::Plan& plan) {
    const auto [parts, design, loads, breaches] = model::evaluate_plan(problem, plan);
    Plan named{.cost = parts.score().cost,
               .cost_parts = {parts.opening, parts.vehicles, parts.travel, parts.penalties},
               .tightness_pct = tightness_pct(instance, design)};
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (design[depot] == model::closed) continue;
        named.depots.push_back(
            {instance.depots[depot].id, design[depot], loads[depot].nominal, loads[depot].worst});
    }
    std::vector<model::Route> routes = plan.routes;
    std::sort(routes.begin(), routes.end());
    for (const auto& route : routes) {
        const model::VehicleEvaluation vehicle = model::evaluate_route(problem, route);
        named.routes.push_back({instance.depots[route.depot].id,
                                {},
                                vehicle.load.nominal,
                                vehicle.load.worst,
                                vehicle.travel_cost,
                                vehicle.usage.duration});
        for (const int customer : route.customers) {
            named.routes.back().customers.push_back(instance.customers[customer].id);
        }
    }
    for (const int customer : model::unvisited(problem, plan)) {
        named.unvisited.push_back(instance.customers[customer].id);
    }
    return named;
}

std::optional<double> tightness_pct(const Instance& instance, const model::Design& design) {
    double demand = 0;
    for (const auto& customer : instance.customers)
        demand += customer.expected ? customer.demand : 0;
    double fleet = 0;
    double depots = 0;
    for (std::size_t depot = 0; depot < design.size(); ++depot) {
        if (design[depot] == model::closed) continue;
        fleet += design[depot] * instance.vehicle.capacity;
        depots += instance.depots[depot].capacity.value_or(model::infinity);
    }
    const double capacity = std::min(fleet, depots);
    if (capacity <= 0) return std::nullopt;
    return 100 * demand / capacity;
}

Ids::Ids(const Instance& instance) {
    for (const auto& depot : instance.depots) depots_.emplace(depot.id, depots_.size());
    for (const auto& customer : instance.customers) {
        customers_.emplace(customer.id, customers_.size());
    }
}

int Ids::depot(std::string_view id) const {
    const auto found = depots_.find(id);
    return found == depots_.end() ? -1 : found->second;
}

int Ids::customer(std::string_view id) const {
    const auto found = customers_.find(id);
    return found == customers_.end() ? -1 : found->second;
}

model::Plan Ids::routes_of(const Plan& plan) const {
    model::Plan numbered;
    for (const auto& route : plan.routes) {
        if (depot(route.depot) < 0) continue;
        numbered.routes.push_back({depot(route.depot), {}});
        for (const auto& id : route.customers) {
            if (customer(id) >= 0) numbered.routes.back().customers.push_back(customer(id));
        }
    }
    return numbered;
}

model::Design listed_design(const Instance& instance, const Ids& ids, const Plan& plan) {
    model::Design design(instance.depots.size(), model::closed);
    for (const auto& listed : plan.depots) {
        const auto refuse = [&](std::string_view problem) {
            throw InputError(fmt::format("the design's depot \"{}\" {}", listed.id, problem));
        };
        const int depot = ids.depot(listed.id);
        if (depot < 0) refuse("is not in the instance; use the instance that it was made for");
        if (design[depot] != model::closed) refuse("is listed twice; list it once");
        const int most = instance.depots[depot].max_vehicles.value_or(model::unlimited_vehicles);
        if (listed.vehicles < 0) refuse("has a negative number of vehicles; give 0 or more");
        if (listed.vehicles > most) {
            refuse(fmt::format("has {} vehicles; its max_vehicles is {}", listed.vehicles, most));
        }
        design[depot] = listed.vehicles;
    }
    for (std::size_t depot = 0; depot < design.size(); ++depot) {
        if (instance.depots[depot].open) design[depot] = std::max(design[depot], 0);
    }
    return design;
}

}  // namespace depotwise::results
