#pragma once

#include <vector>

#include "exact/branch_price/labelling.hpp"

namespace depotwise::branch_price {

struct Priced {
    /// Some routes below the threshold.
    std::vector<Column> routes;
    /// For each depot.
    std::vector<Floor> floors;
    /// If so, and there are no routes, then none lies below the threshold.
    bool exact = true;
};

struct Listing {
    std::vector<Column> routes;
    /// Each route below this is listed, or one that is no dearer with its depot and customers.
    double complete_below = 0;
};

/// Finds the routes of low reduced cost that a node's rules allow. Each thread needs its own.
class Pricer {
public:
    /// Effort 0 is a quick guess; each further one keeps more paths.
    static constexpr int greatest_effort = 4;

    Pricer(const Network& network, const Scope& scope)
        : network_(network),
          scope_(scope),
          completion_(network, scope.weights),
          labelling_(network, scope) {}

    /// `threshold` is at most zero. The floors hold at any effort, even if the meter is spent.
    Priced price(const Restrictions& rules, const Prices& prices, double threshold, int effort,
                 Meter& meter);
    /// Lists the routes below `threshold`, or as far up as `most` routes go. It gives up as soon
    /// as that is not up to `at_least`.
    Listing enumerate(const Restrictions& rules, const Prices& prices, double threshold,
                      double at_least, int most, Meter& meter);

private:
    const Network& network_;
    const Scope& scope_;
    ReducedArcs arcs_;
    Completion completion_;
    Labelling labelling_;
};

}  // namespace depotwise::branch_price
