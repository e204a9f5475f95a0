#pragma once

#include <vector>

#include "exact/branch_price/column.hpp"
#include "exact/branch_price/network.hpp"

namespace depotwise::branch_price {

/// Which arcs one depot's routes may use.
struct OpenArcs {
    /// By customer. Empty if all arcs are open.
    std::vector<CustomerSet> successors;
    CustomerSet first;
    CustomerSet last;
};

/// The routes that pricing looks at: the ng-routes on the open arcs. An ng-route may come back to
/// a customer, but only by way of another that does not have it as a neighbour. Every real route
/// is one, so they give a bound, and the bound rises as the neighbourhoods grow.
struct RouteSpace {
    RouteSpace() = default;
    RouteSpace(const Network& network, int depots);

    bool contains(const Column& route) const;
    /// Widens the neighbourhoods so that a route's cycles are ruled out.
    void forbid_cycles(const Column& route);
    std::size_t bytes() const;

    /// By customer. Each includes the customer itself.
    std::vector<CustomerSet> neighbours;
    /// By depot.
    std::vector<OpenArcs> arcs;
};

}  // namespace depotwise::branch_price
