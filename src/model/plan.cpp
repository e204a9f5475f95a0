#include "model/plan.hpp"

#include "model/evaluator.hpp"

namespace depotwise::model {

double travel_cost(const Problem& problem, const Route& route) {
    return evaluate_route(problem, route).travel_cost;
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
