#include <algorithm>

#include "exact/flow_mip/flow_model.hpp"

namespace depotwise::flow_mip {
namespace {

using lp::Sense;

void add_gamma_columns(FlowModel& flow) {
    const int first_customer = flow.problem.depot_count();
    for (const int from : flow.places()) {
        for (const int to : flow.places()) {
            // From a depot, γ counts in (12″) and (14″) even if no vehicle can take the arc.
            const bool from_depot = from < first_customer && to >= first_customer;
            if (flow.drives(from, to) == absent && !from_depot) continue;
            flow.gamma(from, to) = flow.add_column("gamma", {from, to}, lp::unbounded, false);
            flow.overload.push_back({flow.gamma(from, to), 1});
        }
    }
}

/// (9″), (10″) and (12″).
void add_worst_customer_rows(FlowModel& flow, int customer) {
    const double worst = flow.worst(customer);
    lp::Terms delivery;
    for (const int other : flow.places()) {
        const int leaves = flow.drives(customer, other);
        const int arrives = flow.drives(other, customer);
        if (leaves != absent) {
            flow.add_row("r9w_room", {customer, other},
                         {{flow.carries(customer, other), 1},
                          {leaves, worst - flow.problem.vehicle.capacity},
                          {flow.gamma(customer, other), -1}},
                         Sense::at_most, 0);
        }
        if (arrives != absent) {
            flow.add_row("r10w_enough", {other, customer},
                         {{flow.carries(other, customer), 1},
                          {arrives, -worst},
                          {flow.gamma(other, customer), 1}},
                         Sense::at_least, 0);
        }
        delivery.push_back({flow.carries(other, customer), 1});
        delivery.push_back({flow.carries(customer, other), -1});
        delivery.push_back({leaves, -worst});
        delivery.push_back({flow.gamma(other, customer), 1});
    }
    flow.add_row("r12w_delivery", {customer}, delivery, Sense::at_least, 0);
}

/// A depot's worst load less its capacity.
lp::Terms depot_overload(const FlowModel& flow, int depot) {
    lp::Terms terms = {{flow.open[depot], -flow.problem.depots[depot].capacity}};
    for (const int customer : flow.customers()) {
        terms.push_back({flow.assigned(customer, depot), flow.worst(customer)});
    }
    return terms;
}

void add_flow_measure(FlowModel& flow) {
    add_gamma_columns(flow);
    for (const int customer : flow.customers()) add_worst_customer_rows(flow, customer);
    for (const int depot : flow.depots()) {
        lp::Terms terms = depot_overload(flow, depot);
        for (const int customer : flow.customers()) {
            terms.push_back({flow.gamma(depot, customer), -1});
        }
        flow.add_row("r14w_depot", {depot}, terms, Sense::at_most, 0);
    }
}

/// No route that fits at nominal demand has a greater worst load.
double greatest_worst_load(const FlowModel& flow) {
    double weightless = 0;
    double growth = 1;
    for (const int customer : flow.customers()) {
        if (flow.weightless(customer)) {
            weightless += flow.worst(customer);
        } else {
            growth = std::max(growth, flow.worst(customer) / flow.demand(customer));
        }
    }
    return std::min(flow.total_worst(), weightless + growth * flow.problem.vehicle.capacity);
}

/// A second flow, of the worst demands, which no capacity limits.
PairColumns add_worst_loads(FlowModel& flow) {
    PairColumns loads(flow.place_count());
    const double greatest = greatest_worst_load(flow);
    for (const int from : flow.places()) {
        for (const int to : flow.customers()) {
            if (flow.drives(from, to) == absent) continue;
            loads(from, to) = flow.add_column("w", {from, to}, lp::unbounded, false);
            flow.add_row("worst_arc", {from, to},
                         {{loads(from, to), 1}, {flow.drives(from, to), -greatest}}, Sense::at_most,
                         0);
        }
    }
    for (const int customer : flow.customers()) {
        lp::Terms delivery;
        for (const int other : flow.places()) {
            delivery.push_back({loads(other, customer), 1});
            delivery.push_back({loads(customer, other), -1});
            delivery.push_back({flow.drives(customer, other), -flow.worst(customer)});
        }
        flow.add_row("worst_delivery", {customer}, delivery, Sense::equal, 0);
    }
    return loads;
}

/// Not in the thesis: `model::depot_shortfall` as rows.
void add_shortfall_measure(FlowModel& flow) {
    const PairColumns loads = add_worst_loads(flow);
    for (const int depot : flow.depots()) {
        const int shortfall = flow.add_column("shortfall", {depot}, lp::unbounded, false);
        flow.overload.push_back({shortfall, 1});
        lp::Terms of_routes = {{shortfall, -1}};
        for (const int first : flow.customers()) {
            if (flow.drives(depot, first) == absent) continue;
            const int over = flow.add_column("over", {depot, first}, lp::unbounded, false);
            of_routes.push_back({over, 1});
            flow.add_row("route_over", {depot, first},
                         {{loads(depot, first), 1},
                          {flow.drives(depot, first), -flow.problem.vehicle.capacity},
                          {over, -1}},
                         Sense::at_most, 0);
        }
        flow.add_row("short_of_vehicles", {depot}, of_routes, Sense::at_most, 0);
        lp::Terms of_depot = depot_overload(flow, depot);
        of_depot.push_back({shortfall, -1});
        flow.add_row("short_of_depot", {depot}, of_depot, Sense::at_most, 0);
    }
}

}  // namespace

void add_slack_rows(FlowModel& flow) {
    if (flow.question.measure == SlackMeasure::flow) {
        add_flow_measure(flow);
    } else {
        add_shortfall_measure(flow);
    }
}

}  // namespace depotwise::flow_mip
