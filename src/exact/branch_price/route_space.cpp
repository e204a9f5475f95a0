#include "exact/branch_price/route_space.hpp"

#include <algorithm>

namespace depotwise::branch_price {

RouteSpace::RouteSpace(const Network& network, int depots)
    : neighbours(network.nearest), arcs(depots) {}

bool RouteSpace::contains(const Column& route) const {
    const OpenArcs& open = arcs[route.depot];
    const bool all_open = open.successors.empty();
    CustomerSet memory;
    const CustomerSet* successors = &open.first;
    for (const int customer : route.order) {
        if (memory.contains(customer) || (!all_open && !successors->contains(customer))) {
            return false;
        }
        memory = memory & neighbours[customer];
        memory.insert(customer);
        if (!all_open) successors = &open.successors[customer];
    }
    return all_open || open.last.contains(route.order.back());
}

void RouteSpace::forbid_cycles(const Column& route) {
    for (auto visit = route.order.begin(); visit != route.order.end(); ++visit) {
        const auto again = std::find(visit + 1, route.order.end(), *visit);
        if (again == route.order.end()) continue;
        std::for_each(visit + 1, again, [&](int between) { neighbours[between].insert(*visit); });
    }
}

std::size_t RouteSpace::bytes() const {
    std::size_t sets = neighbours.size();
    for (const OpenArcs& open : arcs) sets += open.successors.size();
    return sets * sizeof(CustomerSet);
}

}  // namespace depotwise::branch_price
