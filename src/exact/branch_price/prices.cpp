#include "exact/branch_price/prices.hpp"

#include <algorithm>
#include <numeric>

namespace depotwise::branch_price {

double Prices::plain_reduced_cost(const Column& route) const {
    const DepotPrices& depot = depots[route.depot];
    double cost = route.cost + depot.per_route + depot.per_nominal * route.load.nominal +
                  depot.per_worst * route.load.worst + depot.per_excess * route.excess;
    for (const int customer : route.order) cost -= customers[customer];
    return cost;
}

double Prices::reduced_cost(const Column& route) const {
    double cost = plain_reduced_cost(route);
    for (const auto& [cut, dual] : cuts) cost -= dual * cut.coefficient(route);
    return cost;
}

double Prices::bound(const Scope& scope, const Restrictions& rules,
                     std::span<const Floor> floors) const {
    std::vector<int> order(floors.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](int a, int b) { return floors[a].per_route < floors[b].per_route; });
    // A plan has only so many routes, and they weigh only so much.
    int spare = rules.vehicles.high;
    for (const auto& depot : rules.depots) spare -= depot.vehicles.low;
    double by_count = 0;
    double per_weight = 0;
    for (const int depot : order) {
        const Range range = rules.depots[depot].vehicles;
        const int extra = std::min(spare, range.high - range.low);
        spare -= extra;
        by_count += (range.low + extra) * floors[depot].per_route;
        per_weight = std::min(per_weight, floors[depot].per_weight);
    }
    return base + (1 + 1e-12) * std::max(by_count, per_weight * scope.weights.total);
}

}  // namespace depotwise::branch_price
