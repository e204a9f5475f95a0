#include <cmath>

#include "exact/flow_mip/flow_model.hpp"

// (27) is with the routing rows, which need some of it.
namespace depotwise::flow_mip {
namespace {

using lp::Sense;

/// (26), and with `triples` (29).
void add_subtour_rows(FlowModel& flow, bool triples) {
    const auto link = [&](lp::Terms& terms, int a, int b) {
        terms.push_back({flow.drives(a, b), 1});
        terms.push_back({flow.drives(b, a), 1});
    };
    for (const int first : flow.customers()) {
        for (int second = first + 1; second < flow.place_count(); ++second) {
            lp::Terms pair;
            link(pair, first, second);
            flow.add_row("r26_pair", {first, second}, pair, Sense::at_most, 1);
            for (int third = second + 1; triples && third < flow.place_count(); ++third) {
                lp::Terms triple = pair;
                link(triple, first, third);
                link(triple, second, third);
                flow.add_row("r29_triple", {first, second, third}, triple, Sense::at_most, 2);
            }
        }
    }
}

/// (28), over the arcs that leave depots and the customers that must be served.
void add_route_count_row(FlowModel& flow) {
    double demand = 0;
    lp::Terms routes;
    for (const int customer : flow.customers()) {
        if (flow.skipped[customer] == absent) demand += flow.demand(customer);
        for (const int depot : flow.depots()) routes.push_back({flow.drives(depot, customer), 1});
    }
    if (demand == 0) return;
    const double needed = std::ceil(demand / model::with_tolerance(flow.problem.vehicle.capacity));
    flow.add_row("r28_routes", {}, routes, Sense::at_least, needed);
}

/// (30). It holds only if reversing a route changes neither its cost nor its slack.
void add_direction_rows(FlowModel& flow) {
    for (const int depot : flow.depots()) {
        lp::Terms ends;
        for (const int customer : flow.customers()) {
            const double weight = std::sqrt(customer - flow.problem.depot_count() + 1);
            ends.push_back({flow.drives(depot, customer), weight});
            ends.push_back({flow.drives(customer, depot), -weight});
        }
        flow.add_row("r30_direction", {depot}, ends, Sense::at_most, 0);
    }
    flow.oriented = true;
}

/// Whether (31) is sure to hold on an arc. Any γ that (12″) alone asks for can move to an arc
/// from a depot, and (10″) asks for no more than (31) allows. That leaves (9″), which is linear
/// in the load, so it is enough to try the least and the greatest load.
bool gamma_limit_holds(const FlowModel& flow, int from, int to, double ratio) {
    const double capacity = flow.problem.vehicle.capacity;
    const auto holds = [&](double load) {
        return load + flow.worst(from) - capacity <= ratio * load;
    };
    return holds(flow.demand(to)) && holds(capacity - flow.demand(from));
}

/// (31).
void add_gamma_limits(FlowModel& flow, bool everywhere) {
    for (const int from : flow.customers()) {
        for (const int to : flow.customers()) {
            if (flow.drives(from, to) == absent || flow.weightless(to)) continue;
            const double ratio = (flow.worst(to) - flow.demand(to)) / flow.demand(to);
            if (!gamma_limit_holds(flow, from, to, ratio)) {
                if (!everywhere) continue;
                flow.exact = false;
            }
            flow.add_row("r31_gamma", {from, to},
                         {{flow.gamma(from, to), 1}, {flow.carries(from, to), -ratio}},
                         Sense::at_most, 0);
        }
    }
}

/// (32) to (34). A customer that is left out counts as covered, so they hold with those too.
void add_shortage_rows(FlowModel& flow, bool has_gamma) {
    lp::Terms uncovered = has_gamma ? lp::Terms{} : flow.overload;
    for (const int customer : flow.customers()) {
        uncovered.push_back({flow.skipped[customer], flow.worst(customer)});
        for (const int from : flow.places()) uncovered.push_back({flow.gamma(from, customer), 1});
    }
    lp::Terms delivered = uncovered;
    lp::Terms depots = uncovered;
    lp::Terms vehicles = uncovered;
    for (const int depot : flow.depots()) {
        for (const int to : flow.customers()) delivered.push_back({flow.carries(depot, to), 1});
        depots.push_back({flow.open[depot], flow.problem.depots[depot].capacity});
        vehicles.push_back({flow.fleet[depot], flow.problem.vehicle.capacity});
    }
    if (has_gamma)
        flow.add_row("r32_delivered", {}, delivered, Sense::at_least, flow.total_worst());
    flow.add_row("r33_depots", {}, depots, Sense::at_least, flow.total_worst());
    flow.add_row("r34_vehicles", {}, vehicles, Sense::at_least, flow.total_worst());
}

}  // namespace

void add_inequalities(FlowModel& flow) {
    const Inequalities asked = flow.question.inequalities;
    if (asked == Inequalities::none) return;
    add_subtour_rows(flow, asked != Inequalities::known);
    add_route_count_row(flow);
    if (asked == Inequalities::known) return;

    const bool as_printed = asked == Inequalities::printed;
    const bool has_gamma = flow.has_deviations() && flow.question.measure == SlackMeasure::flow;
    if (flow.problem.travel->symmetric() && (!has_gamma || as_printed)) {
        add_direction_rows(flow);
        flow.exact = !has_gamma;
    }
    if (has_gamma) add_gamma_limits(flow, as_printed);
    if (flow.question.light()) add_shortage_rows(flow, has_gamma);
}

}  // namespace depotwise::flow_mip
