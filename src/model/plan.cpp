#include "model/plan.hpp"

namespace depotwise::model {

double travel_cost(const Problem& problem, const Route& route) {
    double cost = 0;
    int at = route.depot;
    for (const int customer : route.customers) {
        cost += (*problem.travel)(at, problem.place_of(customer));
        at = problem.place_of(customer);
    }
    return cost + (*problem.travel)(at, route.depot);
}

double duration(const Problem& problem, const Route& route) {
    double service = 0;
    for (const int customer : route.customers) service += problem.customers[customer].service_time;
    return problem.duration(travel_cost(problem, route), service);
}

Design design_of(const Problem& problem, const Plan& plan) {
    Design design;
    for (const auto& site : problem.depots) design.push_back(site.forced_open ? 0 : closed);
    for (const auto& route : plan.routes) {
        design[route.depot] = std::max(design[route.depot], 0) + 1;
    }
    return design;
}

std::vector<Load> depot_loads(const Problem& problem, const Plan& plan) {
    std::vector<Load> loads(problem.depots.size());
    for (const auto& route : plan.routes) loads[route.depot] += problem.load_of(route.customers);
    return loads;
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
    Breakdown parts;
    std::vector<double> route_excess(problem.depots.size());
    for (const auto& route : plan.routes) {
        parts.travel += travel_cost(problem, route);
        route_excess[route.depot] +=
            excess(problem.load_of(route.customers).worst, problem.vehicle_capacity);
    }
    const Design design = design_of(problem, plan);
    const std::vector<Load> loads = depot_loads(problem, plan);
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (design[depot] == closed) continue;
        const Site& site = problem.depots[depot];
        parts.opening += site.opening_cost;
        parts.vehicles += design[depot] * site.vehicle_cost;
        parts.shortfall += depot_shortfall(route_excess[depot], loads[depot].worst, site.capacity);
    }
    for (const int customer : unvisited(problem, plan)) {
        parts.penalties += problem.customers[customer].skip_cost;
        parts.skipped_slack += problem.customers[customer].skip_slack;
    }
    return parts;
}

ScoredPlan scored(const Problem& problem, Plan plan) {
    const Score score = breakdown(problem, plan).score();
    return {std::move(plan), score};
}

}  // namespace depotwise::model
