#pragma once

#include <span>
#include <vector>

#include "exact/branch_price/cuts.hpp"

namespace depotwise::branch_price {

/// What a route of one depot adds to its reduced cost, besides its cost and its customers.
struct DepotPrices {
    double per_route = 0;
    double per_nominal = 0;
    double per_worst = 0;
    /// Never negative.
    double per_excess = 0;
};

struct PricedCut {
    Cut cut;
    /// Negative for an upper limit, else positive.
    double dual = 0;
};

/// What pricing has proven about the reduced costs of one depot's routes. Neither is positive.
struct Floor {
    double per_route = 0;
    double per_weight = 0;
};

/// Multipliers of the master's rows. Any plan of the node costs at least `base` plus the reduced
/// costs of its routes. That holds for any multipliers of the right signs, so no bound depends on
/// how well the LP was solved.
struct Prices {
    double reduced_cost(const Column& route) const;
    /// The same without the cuts.
    double plain_reduced_cost(const Column& route) const;
    /// The least cost of the node's plans, given a floor for each depot.
    double bound(const Scope& scope, const Restrictions& rules,
                 std::span<const Floor> floors) const;

    std::vector<double> customers;
    std::vector<DepotPrices> depots;
    std::vector<PricedCut> cuts;
    /// Already less a margin for rounding errors, here and in the reduced costs.
    double base = 0;
};

}  // namespace depotwise::branch_price
