#include "model/evaluator.hpp"

#include <algorithm>

namespace depotwise::model {
namespace {

using Rule = Breach::Rule;

void add_customers(const Problem& problem, const Plan& plan, PlanEvaluation& evaluation) {
    std::vector<int> visits(problem.customers.size());
    for (const auto& route : plan.routes) {
        for (const int customer : route.customers) ++visits[customer];
    }
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const Order& order = problem.customers[customer];
        const auto note = [&](Rule rule) {
            evaluation.breaches.push_back({.rule = rule, .customer = customer});
        };
        if (visits[customer] > 1) note(Rule::repeated_customer);
        if (visits[customer] > 0) {
            if (order.visit == Visit::never) note(Rule::customer_without_order);
            continue;
        }
        if (order.visit == Visit::required) note(Rule::missing_customer);
        evaluation.parts.penalties += order.skip_cost;
        evaluation.parts.skipped_slack += order.skip_slack;
    }
}

/// What leaves a depot of one load, and how far its trips pass their vehicles in the worst case.
struct Outflow {
    Load load;
    double trip_excess = 0;
};

void add_depots(const Problem& problem, std::span<const Outflow> outflows,
                PlanEvaluation& evaluation) {
    int open = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const int vehicles = vehicles_at(problem, evaluation.design, depot);
        if (vehicles == closed) continue;
        ++open;
        const Site& site = problem.depots[depot];
        const auto out = outflows.subspan(std::size_t{1} * depot * problem.load_count());
        evaluation.depot_loads[depot] = out[0].load;
        evaluation.parts.opening += site.opening_cost;
        evaluation.parts.handling +=
            problem.terms_of_site(depot).handling_cost * out[0].load.nominal;
        const auto note = [&](Rule rule, double amount, double limit, int load = 0) {
            evaluation.breaches.push_back(
                {.rule = rule, .depot = depot, .amount = amount, .limit = limit, .load = load});
        };
        for (int load = 0; load < problem.load_count(); ++load) {
            const double capacity = problem.depot_capacity(depot, load);
            evaluation.parts.shortfall +=
                problem.load_weight(load) *
                depot_shortfall(out[load].trip_excess, out[load].load.worst, capacity);
            if (!fits(out[load].load.nominal, capacity))
                note(Rule::depot_capacity, out[load].load.nominal, capacity, load);
        }
        if (vehicles > site.max_vehicles) note(Rule::max_vehicles, vehicles, site.max_vehicles);
    }
    if (problem.max_depots && open > *problem.max_depots) {
        evaluation.breaches.push_back(
            {.rule = Rule::max_depots, .amount = 1.0 * open, .limit = 1.0 * *problem.max_depots});
    }
}

void add_types(const Problem& problem, PlanEvaluation& evaluation) {
    for (int type = 0; type < problem.type_count(); ++type) {
        const auto hold = [&](int depot, int vehicles, int most) {
            if (vehicles <= most) return;
            evaluation.breaches.push_back({.rule = Rule::type_count,
                                           .depot = depot,
                                           .amount = 1.0 * vehicles,
                                           .limit = 1.0 * most,
                                           .type = type});
        };
        int total = 0;
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            const int vehicles = std::max(0, evaluation.design[entry_of(problem, depot, type)]);
            const std::vector<int>& fleet = problem.terms_of_site(depot).fleet;
            if (!fleet.empty()) hold(depot, vehicles, fleet[type]);
            total += vehicles;
        }
        hold(-1, total, problem.type(type).count);
    }
}

}  // namespace

PlanEvaluation evaluate_plan(const Problem& problem, const Plan& plan) {
    PlanEvaluation evaluation{.design = design_of(problem, plan),
                              .depot_loads = std::vector<Load>(problem.depots.size())};
    const int loads = problem.load_count();
    std::vector<Outflow> outflows(problem.depots.size() * loads);
    for (const auto trips : vehicles_in(plan)) {
        const VehicleEvaluation vehicle = evaluate_vehicle(problem, trips);
        evaluation.parts.vehicles += vehicle.vehicle_cost;
        evaluation.parts.travel += vehicle.travel_cost;
        for (const Route& trip : trips) {
            for (int load = 0; load < loads; ++load) {
                const Load carried = load_of(problem, trip.customers, load);
                Outflow& out = outflows[trip.depot * loads + load];
                out.load += carried;
                out.trip_excess += excess(carried.worst, problem.type(trip.type).capacity_of(load));
            }
        }
        const auto first_route = static_cast<int>(trips.data() - plan.routes.data());
        for (const Breach& breach : vehicle.breaches)
            evaluation.breaches.emplace_back(breach).route += first_route;
    }
    add_customers(problem, plan, evaluation);
    add_depots(problem, outflows, evaluation);
    add_types(problem, evaluation);
    return evaluation;
}

}  // namespace depotwise::model
