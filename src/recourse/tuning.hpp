#pragma once

namespace depotwise::recourse {

/// The parameters of the annealing by exchanges. Costs and temperatures are in typical arcs and
/// loads in mean orders. A change comes with figures from `bench/days.py`.
struct Tuning {
    /// Which days it takes, and with what share of their effort.
    struct Scope {
        /// Below this, ruin and recreate reaches every plan; above the next, the table of arcs
        /// leaves the cache.
        int fewest_orders = 40;
        int most_places = 1200;
        /// With fewer iterations for each order, ruin and recreate mends a start sooner.
        double least_effort = 15;
        /// Where orders must or may be left out, the share in which ruin and recreate chooses them.
        double choosing = 0.5;
        /// The last share, which descends from the best routes found.
        double descent = 0.06;
        /// Routes that are still overloaded then get up to this share more, since packing them
        /// anew would lengthen them by a quarter.
        double overtime = 0.3;
        /// Routes that have been too long up to this progress are left to ruin and recreate.
        double patience = 0.5;
        /// A longer run is cut into turns of about so many iterations for each order.
        double longest = 800;
    } scope;

    struct Proposals {
        /// Prices adapt after so many for each order.
        double batch_per_order = 2.5;
        /// An order is put beside one of so many nearest, but for this share beside a farther one.
        int near = 12;
        double far = 0.05;
        /// The shares that put it next to the depot: on a neighbour's route, and on any.
        double at_depot = 0.08;
        double at_any_depot = 0.08;
        /// The share whose strings reach the ends of their routes.
        double tails = 0.25;
        /// What takes as long as an iteration of ruin and recreate: so many proposals drawn,
        /// priced, or carried out.
        double drawn_per_iteration = 132;
        double priced_per_iteration = 19;
        double made_per_iteration = 8;
    } proposals;

    struct Cooling {
        /// A run starts at this times the root of its iterations for each order, up to the next.
        double heat = 0.04;
        double hottest = 1;
        /// It cools to this, or to this share of its start, whichever is less.
        double coldest = 0.15;
        double coldest_share = 0.5;
        double descent = 0.04;
    } cooling;

    /// Each vehicle and depot has its own. A price rises while its limit is passed and falls while
    /// it is kept, so that the limit is passed for a given share of the time.
    struct Price {
        double first;
        double lowest;
        /// The logarithm of what a price could rise by in a whole run.
        double pull;
        double first_share;
    };
    Price load{8, 3.5, 42, 0.1};
    Price depot{3, 0.8, 50, 0.5};
    Price time{2, 0.5, 33, 0.11};
    struct Prices {
        double highest = 1e4;
        /// For overload, while a start is completed.
        double seating = 2;
        /// The price of load starts at no less than this over what a vehicle has to spare on
        /// average, which counts as no less than the next.
        double first_by_spare = 0.3;
        double least_spare = 0.003;
        /// One batch counts for no more of a run than this.
        double longest_advance = 0.05;
        /// The share falls to this at the next progress. From there on prices only rise.
        double last_share = 0.025;
        double relax_until = 0.9;
        /// While no routes have been feasible, they move faster from here on, in the end by so
        /// much.
        double urgent_from = 0.5;
        double urgency = 3;
        /// Any overload counts as so much more, lest a crumb cost nothing; but no more than this
        /// share of that spare load.
        double surcharge = 0.08;
        double surcharge_of_spare = 0.6;
    } prices;
};

inline constexpr Tuning tuning;

}  // namespace depotwise::recourse
