#include <algorithm>

#include "exact/flow_mip/flow_model.hpp"

namespace depotwise::flow_mip {

model::Plan FlowModel::decode(const std::vector<double>& values) const {
    const auto taken = [&](int from, int to) {
        return drives(from, to) != absent && values[drives(from, to)] > 0.5;
    };
    const auto next_customer = [&](int from) {
        for (const int to : customers()) {
            if (taken(from, to)) return to;
        }
        return absent;
    };
    model::Plan plan;
    for (const int depot : depots()) {
        for (const int first : customers()) {
            if (!taken(depot, first)) continue;
            model::Route route{depot, {}};
            for (int at = first; at != absent; at = next_customer(at)) {
                route.customers.push_back(at - problem.depot_count());
            }
            plan.routes.push_back(std::move(route));
        }
    }
    return plan;
}

std::vector<double> FlowModel::encode(const model::Plan& plan) const {
    std::vector<double> values(mip.columns.size());
    for (const int depot : depots()) values[open[depot]] = problem.depots[depot].forced_open;
    for (const int customer : model::unvisited(problem, plan)) {
        const int column = skipped[problem.place_of(customer)];
        if (column != absent) values[column] = 1;
    }
    for (const model::Route& route : plan.routes) {
        const int depot = route.depot;
        auto visited = route.customers;
        if (oriented && visited.front() > visited.back()) std::ranges::reverse(visited);
        values[open[depot]] = 1;
        values[fleet[depot]] += 1;
        int at = depot;
        for (const int customer : visited) {
            const int place = problem.place_of(customer);
            values[drives(at, place)] = values[assigned(place, depot)] = 1;
            at = place;
        }
        values[drives(at, depot)] = 1;
    }
    return values;
}

}  // namespace depotwise::flow_mip
