#include "model/plan.hpp"

#include "model/evaluator.hpp"

namespace depotwise::model {

std::vector<std::span<const Route>> vehicles_in(const Plan& plan) {
    std::vector<std::span<const Route>> vehicles;
    vehicles.reserve(plan.routes.size());
    for (const Route& route : plan.routes) {
        const bool goes_on = route.trip > 0 && !vehicles.empty() &&
                             vehicles.back().front().depot == route.depot &&
                             vehicles.back().front().type == route.type;
        if (goes_on) {
            vehicles.back() = {vehicles.back().data(), vehicles.back().size() + 1};
        } else {
            vehicles.emplace_back(&route, 1);
        }
    }
    return vehicles;
}

double travel_cost(const Problem& problem, const Route& route) {
    return evaluate_route(problem, route).travel_cost;
}

std::vector<int> depots_of(const Plan& plan) {
    std::vector<int> depots;
    depots.reserve(plan.routes.size());
    for (const auto& route : plan.routes) depots.push_back(route.depot);
    std::sort(depots.begin(), depots.end());
    depots.erase(std::unique(depots.begin(), depots.end()), depots.end());
    return depots;
}

Design design_of(const Problem& problem, const Plan& plan) {
    Design design;
    for (const auto& site : problem.depots)
        design.insert(design.end(), problem.type_count(), site.forced_open ? 0 : closed);
    for (const auto trips : vehicles_in(plan)) {
        const Route& first = trips.front();
        const int before = std::max(design[entry_of(problem, first.depot, first.type)], 0);
        set_vehicles(problem, design, first.depot, first.type, before + 1);
    }
    return design;
}

std::vector<Load> depot_loads(const Problem& problem, const Plan& plan) {
    return evaluate_plan(problem, plan).depot_loads;
}

std::vector<int> unvisited(const Problem& problem, const Plan& plan) {
    std::vector<char> visited(problem.customers.size());
    for (const auto& route : plan.routes) {
        for (const int customer : route.customers) visited[customer] = 1;
    }
    std::vector<int> left_out;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        if (!visited[customer]) left_out.push_back(customer);
    }
    return left_out;
}

Breakdown breakdown(const Problem& problem, const Plan& plan) {
    return evaluate_plan(problem, plan).parts;
}

ScoredPlan scored(const Problem& problem, Plan plan) {
    const Score score = breakdown(problem, plan).score();
    return {std::move(plan), score};
}

}  // namespace depotwise::model
