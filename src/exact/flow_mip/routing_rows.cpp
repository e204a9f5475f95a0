#include <algorithm>
#include <iterator>

#include "exact/flow_mip/flow_model.hpp"

namespace depotwise::flow_mip {
namespace {

using lp::Sense;

void add_visit_rows(FlowModel& flow) {
    for (const int customer : flow.customers()) {
        lp::Terms visit;
        lp::Terms one_depot = {{flow.skipped[customer], 1}};
        for (const int to : flow.places()) visit.push_back({flow.drives(customer, to), 1});
        for (const int depot : flow.depots()) {
            visit.push_back({flow.assigned(customer, depot), -1});
            one_depot.push_back({flow.assigned(customer, depot), 1});
        }
        // Also for potential customers, who would else escape the depot's capacity.
        flow.add_row("r5_visit", {customer}, visit, Sense::equal, 0);
        flow.add_row("r13_one_depot", {customer}, one_depot, Sense::equal, 1);
    }
    for (const int place : flow.places()) {
        lp::Terms degree;
        for (const int other : flow.places()) {
            degree.push_back({flow.drives(other, place), 1});
            degree.push_back({flow.drives(place, other), -1});
        }
        flow.add_row("r6_degree", {place}, degree, Sense::equal, 0);
    }
}

void add_load_rows(FlowModel& flow) {
    const double capacity = flow.problem.vehicle.capacity;
    for (const int to : flow.customers()) {
        lp::Terms delivery;
        for (const int from : flow.places()) {
            const int drives = flow.drives(from, to);
            const int carries = flow.carries(from, to);
            delivery.push_back({carries, 1});
            delivery.push_back({flow.carries(to, from), -1});
            delivery.push_back({flow.drives(to, from), -flow.demand(to)});
            // After a customer, (9) implies (8).
            const bool leaves_depot = from < flow.problem.depot_count();
            const double room = leaves_depot ? capacity : capacity - flow.demand(from);
            flow.add_row(leaves_depot ? "r8_capacity" : "r9_room", {from, to},
                         {{carries, 1}, {drives, -room}}, Sense::at_most, 0);
            flow.add_row("r10_enough", {from, to}, {{carries, 1}, {drives, -flow.demand(to)}},
                         Sense::at_least, 0);
        }
        flow.add_row("r12_delivery", {to}, delivery, Sense::at_least, 0);
    }
}

void add_depot_rows(FlowModel& flow) {
    for (const int depot : flow.depots()) {
        lp::Terms routes = {{flow.fleet[depot], -1}};
        lp::Terms load = {{flow.open[depot], -flow.problem.depots[depot].capacity}};
        for (const int customer : flow.customers()) {
            const int assigned = flow.assigned(customer, depot);
            routes.push_back({flow.drives(depot, customer), 1});
            load.push_back({assigned, flow.demand(customer)});
            flow.add_row("r15_last", {customer, depot},
                         {{flow.drives(customer, depot), 1}, {assigned, -1}}, Sense::at_most, 0);
            flow.add_row("r16_first", {depot, customer},
                         {{flow.drives(depot, customer), 1}, {assigned, -1}}, Sense::at_most, 0);
            // (14) opens no depot for a customer without demand.
            if (flow.weightless(customer) || flow.question.inequalities != Inequalities::none) {
                flow.add_row("r27_open", {customer, depot}, {{assigned, 1}, {flow.open[depot], -1}},
                             Sense::at_most, 0);
            }
        }
        flow.add_row("r7_fleet", {depot}, routes, Sense::at_most, 0);
        flow.add_row("r14_depot", {depot}, load, Sense::at_most, 0);
    }
}

void add_same_depot_rows(FlowModel& flow, int from, int to) {
    for (const int depot : flow.depots()) {
        lp::Terms terms = {{flow.drives(from, to), 1}, {flow.assigned(from, depot), 1}};
        for (const int other : flow.depots()) {
            if (other != depot) terms.push_back({flow.assigned(to, other), 1});
        }
        flow.add_row("r17_same_depot", {from, to, depot}, terms, Sense::at_most, 2);
    }
}

/// (12) lets customers without demand form a cycle that touches no depot. Ranks that rise along
/// the arcs between them forbid it.
void add_rank_rows(FlowModel& flow) {
    std::vector<int> weightless;
    std::ranges::copy_if(flow.customers(), std::back_inserter(weightless),
                         [&](int customer) { return flow.weightless(customer); });
    if (weightless.size() < 2) return;
    const auto count = static_cast<double>(weightless.size());
    std::vector<int> rank(flow.place_count(), absent);
    for (const int place : weightless) rank[place] = flow.add_column("rank", {place}, count, false);
    for (const int from : weightless) {
        for (const int to : weightless) {
            if (flow.drives(from, to) == absent) continue;
            flow.add_row("no_cycle", {from, to},
                         {{rank[from], 1}, {rank[to], -1}, {flow.drives(from, to), count}},
                         Sense::at_most, count - 1);
        }
    }
}

}  // namespace

void add_routing_rows(FlowModel& flow) {
    add_visit_rows(flow);
    add_load_rows(flow);
    add_depot_rows(flow);
    for (const int from : flow.customers()) {
        for (const int to : flow.customers()) {
            if (flow.drives(from, to) != absent) add_same_depot_rows(flow, from, to);
        }
    }
    add_rank_rows(flow);
}

}  // namespace depotwise::flow_mip
