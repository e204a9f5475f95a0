#pragma once

#include <vector>

#include "exact/branch_price/labelling.hpp"
#include "exact/branch_price/ng_routes.hpp"

namespace depotwise::branch_price {

struct Priced {
    /// Some routes below the threshold.
    std::vector<Column> routes;
    /// For each depot.
    std::vector<Floor> floors;
    /// If so, and there are no routes, then none lies below the threshold.
    bool exact = true;
    /// The paths were too many for the effort asked, so that more would be in vain.
    bool overwhelmed = false;
};

struct Listing {
    std::vector<Column> routes;
    /// Each route below this is listed, or one that is no dearer with its depot and customers.
    double complete_below = 0;
};

/// Each finds routes that the one before it misses, and takes longer.
enum class Effort {
    /// Real routes in a narrow beam, and floors from walks.
    beam,
    /// The ng-routes made of the cheapest paths, and no floors.
    quick,
    /// The best ng-routes. It is exact unless they break a rule on pairs or on whole routes.
    thorough,
    /// Real routes in a wide beam, which keeps those rules.
    elementary
};

/// Finds the routes of low reduced cost that a node's rules allow. Each thread needs its own.
class Pricer {
public:
    Pricer(const Network& network, const Scope& scope)
        : network_(network),
          scope_(scope),
          completion_(network, scope.weights),
          ng_routes_(network, scope),
          labelling_(network, scope) {}

    const Network& network() const { return network_; }
    /// `threshold` is at most zero. The floors hold at any effort, even if the meter is spent.
    Priced price(const Restrictions& rules, const RouteSpace& space, const Prices& prices,
                 double threshold, Effort effort, Meter& meter);
    /// Closes the arcs that lie on no route below `threshold`. False if the paths are too many.
    bool close_arcs(const Restrictions& rules, RouteSpace& space, const Prices& prices,
                    double threshold, Meter& meter);
    /// Lists the routes below `threshold`, or as far up as `most` routes go. It gives up as soon
    /// as that is not up to `at_least`.
    Listing enumerate(const Restrictions& rules, const RouteSpace& space, const Prices& prices,
                      double threshold, double at_least, int most, Meter& meter);

private:
    void fill_arcs(const Restrictions& rules, const RouteSpace& space, const Prices& prices,
                   int depot, Meter& meter);
    const NgPaths* bound_tails(const RouteSpace& space, double threshold, Meter& meter);
    Floor price_ng_routes(const Restrictions& rules, const RouteSpace& space, double threshold,
                          bool quick, Priced& priced, Meter& meter);
    Floor price_real_routes(const Restrictions& rules, const RouteSpace& space, double threshold,
                            bool wide, Priced& priced, Meter& meter);

    const Network& network_;
    const Scope& scope_;
    ReducedArcs arcs_;
    Completion completion_;
    NgRoutes ng_routes_;
    Labelling labelling_;
};

}  // namespace depotwise::branch_price
