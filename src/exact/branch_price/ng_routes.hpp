#pragma once

#include <vector>

#include "exact/branch_price/completion_bounds.hpp"
#include "exact/branch_price/ng_paths.hpp"

namespace depotwise::branch_price {

/// Finds one depot's ng-routes of low reduced cost, by labelling from both ends to the middle.
/// Where travel is symmetric, a head is a tail driven backwards, and only tails are built.
class NgRoutes {
public:
    struct Found {
        /// The best with each customer in the middle.
        std::vector<Column> routes;
        /// For all routes, unless the pass was quick.
        Floor floor;
    };

    NgRoutes(const Network& network, const Scope& scope);

    /// Builds the near halves of the routes below a threshold. False if time or room ran out.
    bool grow_near(const ReducedArcs& arcs, const RouteSpace& space, double threshold, bool quick,
                   Meter& meter);
    /// After that: the cheapest of those routes.
    Found best_routes(Meter& meter);
    /// After a pass that was not quick: builds the far halves too.
    bool grow_far(Meter& meter);
    /// After that: the arcs of the routes below the threshold.
    OpenArcs open_arcs(Meter& meter);
    /// After that too, they bound what it costs to finish any route below the threshold.
    const NgPaths& tails() const { return tails_; }

private:
    NgPaths& paths(Side side) { return side == Side::tail || symmetric_ ? tails_ : heads_; }
    const NgPaths& heads() const { return symmetric_ ? tails_ : heads_; }
    NgPaths::Path head_at(NgPaths::Place place) const;
    void tabulate(Side side, Meter& meter);
    double closed(const NgPaths::Path& head, int end) const;
    NgPaths::Path driven(const NgPaths::Path& head, int end, int next) const;
    Column route_of(NgPaths::Place head, NgPaths::Place tail) const;

    const Network& network_;
    const Scope& scope_;
    const bool symmetric_;
    /// Those that are built.
    std::vector<Side> sides_;
    NgPaths heads_;
    NgPaths tails_;
    Completion completion_;

    const ReducedArcs* arcs_ = nullptr;
    double threshold_ = 0;
    bool quick_ = false;
};

}  // namespace depotwise::branch_price
