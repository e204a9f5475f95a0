#pragma once

#include <cstdint>
#include <vector>

#include "exact/branch_price/completion_bounds.hpp"
#include "exact/branch_price/ng_paths.hpp"

namespace depotwise::branch_price {

/// Which of one depot's routes to look for.
struct Wanted {
    /// Those with a reduced cost below this.
    double threshold = 0;
    /// The most paths kept for each length and last customer.
    int width = 0;
    /// 0 for the best route to each last customer; else all routes, if there are no more than this.
    int most_routes = 0;
    /// A listing stops as soon as it cannot be complete up to here.
    double give_up_below = -model::infinity;
};

struct Labelled {
    std::vector<Column> routes;
    /// No route below this was missed for lack of width, room or time.
    double complete_below = 0;
    /// Over the routes seen.
    Floor floor;
};

/// Builds elementary routes one customer at a time. Of the paths with the same customers and
/// the same end, only the one with the least travel goes on: it is also the quickest, so a plan
/// with any of the others is no better than one with it. That needs no triangle inequality.
class Labelling {
public:
    Labelling(const Network& network, const Scope& scope) : network_(network), scope_(scope) {}

    /// `tails`, if there are any, sharpen `completion` with the customers and triples seen.
    Labelled run(const Restrictions& rules, const ReducedArcs& arcs, const Completion& completion,
                 const NgPaths* tails, const Wanted& wanted, Meter& meter);

private:
    struct Path {
        CustomerSet visited;
        TripleSet open;
        std::uint64_t hash = 0;
        double reduced_cost = 0;
        double travel = 0;
        double service = 0;
        model::Load load;
        int weight = 0;
        /// In `trail_`, or -1 at the depot.
        int step = -1;
    };
    struct Step {
        int before = 0;
        int customer = 0;
    };
    /// A path of `paths_` with one more customer, or closed into a route.
    struct Extension {
        std::uint64_t hash = 0;
        double travel = 0;
        double reduced_cost = 0;
        /// No route through it has a lower reduced cost.
        double bound = 0;
        int path = 0;
    };

    void prepare();
    Work extend(int index);
    void keep_cheapest_of_each_set(std::vector<Extension>& extensions);
    void narrow(int customer);
    void miss(double bound);
    void advance();
    void close_routes();
    void trim_routes();
    Column route_of(const Extension& closed) const;
    bool abandoned() const { return result_.complete_below < wanted_.give_up_below; }

    const Network& network_;
    const Scope& scope_;

    const Restrictions* rules_ = nullptr;
    const ReducedArcs* arcs_ = nullptr;
    const Completion* completion_ = nullptr;
    const NgPaths* tails_ = nullptr;
    int depot_ = 0;
    int site_ = 0;
    Wanted wanted_;
    Labelled result_;
    /// For each route of `result_`.
    std::vector<double> reduced_costs_;

    std::vector<CustomerSet> enemies_;
    /// The paths of the present length.
    std::vector<Path> paths_;
    std::vector<Path> longer_paths_;
    std::vector<Step> trail_;
    /// By next customer: the extensions so far, and the bound that a further one must beat.
    std::vector<std::vector<Extension>> extensions_;
    std::vector<double> limits_;
    std::vector<Extension> closed_;
    std::vector<int> slots_;
};

}  // namespace depotwise::branch_price
