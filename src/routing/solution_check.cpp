// The part of Solution that holds the search's own sums to the model's evaluator.
#include <cmath>
#include <numeric>

#include "model/evaluator.hpp"
#include "routing/solution.hpp"

namespace depotwise::routing {
namespace {

using Rule = model::Breach::Rule;

/// Costs are floats, and loads lie on a grid. `size` is that of the sums behind the two.
bool agree(double own, double evaluated, double size) {
    constexpr double float_error = 1e-6;
    return std::abs(own - evaluated) <= float_error * (1 + size);
}

/// The search puts stand-ins in place of amounts from here on.
bool out_of_range(double amount) {
    return amount >= dearest_arc;
}

double total_excess(std::span<const model::Breach> breaches, Rule rule) {
    double total = 0;
    for (const model::Breach& breach : breaches) {
        if (breach.rule == rule) total += breach.amount - breach.limit;
    }
    return total;
}

/// In travel cost, as `RouteLimits::excess` has it.
double limit_excess_of(const model::VehicleType& type, std::span<const model::Breach> breaches) {
    std::vector<double> by_route;
    for (const model::Breach& breach : breaches) {
        if (breach.rule != Rule::vehicle_limit) continue;
        by_route.resize(breach.route + 1);
        const double per_cost = type.usage(1, 0).*breach.vehicle_limit->amount;
        by_route.back() = std::max(by_route.back(), (breach.amount - breach.limit) / per_cost);
    }
    return std::accumulate(by_route.begin(), by_route.end(), 0.0);
}

}  // namespace

bool Solution::agrees_with_evaluator(const Route& route) const {
    const ScaledProblem& scaled = *scaled_;
    const model::VehicleEvaluation vehicle =
        model::evaluate_route(scaled.problem, route.in_model(scaled.network));
    if (std::isinf(vehicle.travel_cost)) return route.travel >= missing_arc;
    const double work = route.travel + route.service;
    if (out_of_range(work) || out_of_range(route.load.worst)) return true;
    const double over_limit = limit_excess_of(scaled.problem.vehicle, vehicle.breaches);
    return agree(route.travel, scaled.cost_in_units(vehicle.travel_cost), route.travel) &&
           agree(route.load.nominal, scaled.load_in_units(vehicle.load.nominal), 0) &&
           agree(route.load.worst, scaled.load_in_units(vehicle.load.worst), 0) &&
           agree(scaled.limits.excess(route.travel, route.service),
                 scaled.cost_in_units(over_limit), work);
}

bool Solution::agrees_with_evaluator() const {
    const ScaledProblem& scaled = *scaled_;
    const auto [parts, design, loads, breaches] = model::evaluate_plan(scaled.problem, plan());
    const auto count = [&all = breaches](Rule rule) {
        return std::ranges::count(all, rule, &model::Breach::rule);
    };
    if (missing_ != count(Rule::missing_customer) || broken_routes_ < count(Rule::missing_arc))
        return false;
    for (const Rule never_broken : {Rule::empty_route, Rule::repeated_customer,
                                    Rule::customer_without_order, Rule::max_vehicles}) {
        if (count(never_broken) > 0) return false;
    }
    double load = 0;
    double work = cost_;
    for (const int place : customers_) {
        load += scaled.orders[place].demand.worst;
        work += scaled.orders[place].service_time;
    }
    const auto same_load = [&](double own, double evaluated) {
        return out_of_range(load) || agree(own, scaled.load_in_units(evaluated), load);
    };
    const auto same_cost = [&](double own, double evaluated) {
        return out_of_range(work) || agree(own, scaled.cost_in_units(evaluated), work);
    };
    return same_cost(score().cost, parts.score().cost) &&
           same_cost(limit_excess_, limit_excess_of(scaled.problem.vehicle, breaches)) &&
           same_load(slack_, parts.score().slack) &&
           same_load(vehicle_excess_, total_excess(breaches, Rule::vehicle_capacity)) &&
           same_load(depot_excess_, total_excess(breaches, Rule::depot_capacity));
}

}  // namespace depotwise::routing
