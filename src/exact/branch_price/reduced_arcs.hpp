#pragma once

#include <vector>

#include "exact/branch_price/route_space.hpp"
#include "exact/branch_price/tolls.hpp"

namespace depotwise::branch_price {

/// The part of a route that leaves the depot, or the part that returns to it.
enum class Side { head, tail };

constexpr Side opposite(Side side) {
    return side == Side::head ? Side::tail : Side::head;
}

/// One depot's arcs with the prices spread over them. A route's reduced cost is the sum of its
/// arcs, the price of its excess, and the price of the triples that it meets twice.
/// A customer's price lies on the arcs into it. Rows are `Network::stride` long.
struct ReducedArcs {
    void fill(const Network& network, const Scope& scope, const Restrictions& rules,
              const RouteSpace& space, const Prices& prices, int index);

    /// By customer, its arc with the depot on this side of a route.
    const std::vector<double>& at_depot(Side side) const {
        return side == Side::head ? first : last;
    }
    /// By the customer next to this one on the way to the depot, the arc between them.
    const double* towards_depot(Side side, int customer) const {
        return &(side == Side::head ? by_destination : by_origin)[customer * first.size()];
    }

    int depot = 0;
    int site = 0;
    /// The price of a route, and by customer the part of any arc into it that is its own price.
    double departure = 0;
    std::vector<double> entry;
    /// From the depot, and back to it.
    std::vector<double> first;
    std::vector<double> last;
    std::vector<double> by_origin;
    std::vector<double> by_destination;
    /// By a route's weight, a lower bound on the price of its excess.
    std::vector<double> excess_price;
    double per_excess = 0;
    Tolls tolls;
};

}  // namespace depotwise::branch_price
