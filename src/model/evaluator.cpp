#include "model/evaluator.hpp"

#include <cmath>

namespace depotwise::model {
namespace {

using Rule = Breach::Rule;

Segment trip_segment(const Problem& problem, const Route& trip) {
    Segment driven = depot_segment(trip.depot);
    for (const int customer : trip.customers)
        driven = join(problem, driven, customer_segment(problem, customer));
    return join(problem, driven, depot_segment(trip.depot));
}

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

void add_depots(const Problem& problem, std::span<const double> route_excess,
                PlanEvaluation& evaluation) {
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const int vehicles = evaluation.design[depot];
        if (vehicles == closed) continue;
        const Site& site = problem.depots[depot];
        const Load& load = evaluation.depot_loads[depot];
        evaluation.parts.opening += site.opening_cost;
        evaluation.parts.shortfall +=
            depot_shortfall(route_excess[depot], load.worst, site.capacity);
        const auto note = [&](Rule rule, double amount, double limit) {
            evaluation.breaches.push_back(
                {.rule = rule, .depot = depot, .amount = amount, .limit = limit});
        };
        if (!fits(load.nominal, site.capacity))
            note(Rule::depot_capacity, load.nominal, site.capacity);
        if (vehicles > site.max_vehicles) note(Rule::max_vehicles, vehicles, site.max_vehicles);
    }
}

}  // namespace

Segment depot_segment(int depot) {
    return {.first = depot, .last = depot};
}

Segment customer_segment(const Problem& problem, int customer) {
    const Order& order = problem.customers[customer];
    const int place = problem.place_of(customer);
    return {.first = place,
            .last = place,
            .service = order.service_time,
            .load = order.demand,
            .time = {.duration = order.service_time}};
}

Segment join(const Problem& problem, const Segment& first, const Segment& second) {
    const double leg = (*problem.travel)(first.last, second.first);
    const double leg_time = std::isinf(leg) ? 0 : leg * problem.vehicle.time_per_cost;
    return {.first = first.first,
            .last = second.last,
            .travel = first.travel + leg + second.travel,
            .service = first.service + second.service,
            .load = first.load + second.load,
            .time = join(first.time, leg_time, second.time)};
}

VehicleEvaluation evaluate_vehicle(const Problem& problem, std::span<const Route> trips) {
    const VehicleType& type = problem.vehicle;
    const int depot = trips.front().depot;
    VehicleEvaluation vehicle{.vehicle_cost = problem.depots[depot].vehicle_cost};
    TimeSegment day;
    double service = 0;
    for (int trip = 0; trip < std::ssize(trips); ++trip) {
        const Segment driven = trip_segment(problem, trips[trip]);
        vehicle.travel_cost += driven.travel;
        vehicle.load += driven.load;
        service += driven.service;
        vehicle.worst_excess += excess(driven.load.worst, type.capacity);
        day = join(day, 0, driven.time);
        const auto note = [&](Rule rule, double amount = 0, double limit = 0) {
            vehicle.breaches.push_back({rule, trip, depot, -1, amount, limit});
        };
        if (trips[trip].customers.empty()) note(Rule::empty_route);
        if (!fits(driven.load.nominal, type.capacity))
            note(Rule::vehicle_capacity, driven.load.nominal, type.capacity);
        if (std::isinf(driven.travel)) note(Rule::missing_arc);
    }
    // From the sums, since a time for each leg would turn a duration of 41 into 41.00000000000001.
    vehicle.usage = type.usage(vehicle.travel_cost, service + day.waiting);
    if (std::isinf(vehicle.travel_cost)) return vehicle;
    for (const VehicleLimit& limit : vehicle_limits) {
        const double amount = vehicle.usage.*limit.amount;
        if (fits(amount, type.*limit.most)) continue;
        vehicle.breaches.push_back(
            {Rule::vehicle_limit, 0, depot, -1, amount, type.*limit.most, &limit});
    }
    return vehicle;
}

PlanEvaluation evaluate_plan(const Problem& problem, const Plan& plan) {
    PlanEvaluation evaluation{.design = design_of(problem, plan),
                              .depot_loads = std::vector<Load>(problem.depots.size())};
    std::vector<double> route_excess(problem.depots.size());
    for (int index = 0; index < std::ssize(plan.routes); ++index) {
        const Route& route = plan.routes[index];
        const VehicleEvaluation vehicle = evaluate_route(problem, route);
        evaluation.parts.vehicles += vehicle.vehicle_cost;
        evaluation.parts.travel += vehicle.travel_cost;
        evaluation.depot_loads[route.depot] += vehicle.load;
        route_excess[route.depot] += vehicle.worst_excess;
        for (const Breach& breach : vehicle.breaches)
            evaluation.breaches.emplace_back(breach).route += index;
    }
    add_customers(problem, plan, evaluation);
    add_depots(problem, route_excess, evaluation);
    return evaluation;
}

}  // namespace depotwise::model
