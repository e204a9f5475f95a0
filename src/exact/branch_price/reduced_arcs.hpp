#pragma once

#include <vector>

#include "exact/branch_price/prices.hpp"

namespace depotwise::branch_price {

/// One depot's arcs with the prices spread over them. A route's reduced cost is the sum of its
/// arcs, the price of its excess, and the price of the triples that it meets twice.
/// A customer's price lies on the arcs into it. Rows are `Network::stride` long.
struct ReducedArcs {
    void fill(const Network& network, const Scope& scope, const Restrictions& rules,
              const Prices& prices, int depot);

    /// From the depot, and back to it.
    std::vector<double> first;
    std::vector<double> last;
    std::vector<double> by_origin;
    std::vector<double> by_destination;
    /// By a route's weight, a lower bound on the price of its excess.
    std::vector<double> excess_price;
};

}  // namespace depotwise::branch_price
