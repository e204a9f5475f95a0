#pragma once

namespace depotwise::bounds {

/// None of these bears on whether a bound holds, only on how high it gets in its time.
struct Tuning {
    struct Routes {
        /// The levels of load for each stop of a full route, and their limits.
        double levels_per_stop = 9;
        double fewest_levels = 32;
        double most_levels = 128;
        /// With more customers than this, passes count for more than levels, down to this share.
        double customers_at_all_levels = 250;
        double least_share_of_levels = 0.5;
        /// How many grids of load are tried for the one that rounds least.
        int grids = 48;
        /// The share by which their levels may be more or fewer.
        double grid_spread = 0.25;
        /// A walk may not turn straight back along the arcs to this many nearest customers.
        int neighbours = 5;
        /// How far the worst load of a level is set above the mean, in levels for each customer.
        double level_headroom = 0.1;
    } routes;

    /// Each step is a share of its price's own scale.
    struct Prices {
        /// Steps fall from one of the first two to the last, for the first target and the others.
        double first_step = 0.15;
        double restart_step = 0.15;
        double last_step = 0.02;
        double shared_step = 0.3;
        double site_step = 1;

        double route_step = 0.3;
        double underfill_step = 0.3;
        double common_route_step = 0.3;
        double limit_step = 0.7;
        /// The guess at a route's bonus: at most for this many usual legs, in full once a route may
        /// pass its vehicle by this share, and not at all if this share of the room may stay empty.
        double furthest_turn = 2;
        double full_span = 0.2;
        double loose_share = 0.15;
        /// How much of the earlier subgradients is kept, for their mean and their mean square.
        double momentum = 0.5;
        double memory = 0.9;
        /// A subgradient well below this, in visits, moves its price little.
        double noise = 0.05;
        /// A customer's first price, and its scale, by the mean of its nearest arcs.
        double first_price = 0.55;
        double radial_scale = 0.2;
        /// A site that serves less of a customer than this does not trace its route.
        double least_share = 0.02;
    } prices;

    struct Cuts {
        double cluster_step = 0.5;
        double found_step = 1;
        /// Cuts beside the clusters are sought only among so many stops.
        int most_stops = 400;
        /// The weight of each pass in the traffic that they are sought in.
        double averaging = 0.15;
        int passes_between = 5;
        /// Each search starts from one stop in so many, and grows a set to this share of all.
        int seed_stride = 3;
        double largest_share = 0.5;
        double least_violation = 0.1;
        int most_new = 15;
    } cuts;

    struct Tree {
        /// For each node.
        double passes = 15;
        double first_step = 0.08;
        /// A site is branched on if this share of the answers disagree about it.
        double least_doubt = 0.1;
        double weight_of_vehicles = 0.5;
        /// A tree rests after so many turns in a row that gain less than this share of the cost.
        int patience = 6;
        double least_gain = 5e-5;
        double close_enough = 0.002;
        /// For the nodes of each sweep.
        double bytes = 5e7;
    } tree;

    /// The volume algorithm on the choice of sites, vehicles and customers.
    struct Location {
        int first_iterations = 30;
        int iterations_per_pass = 10;
        int last_iterations = 20;
        double averaging = 0.1;
        double first_step = 0.1;
        double least_step = 0.003;
        double most_step = 1;
        double growth = 1.2;
        double shrinkage = 0.85;
        /// The step aims at least this share above the bound.
        double least_gap = 0.02;
        /// About how many states the knapsack over the sites' fleets has.
        double cover_states = 256;
        double most_states_per_vehicle = 64;
    } location;

    struct Sweep {
        /// For each target, before any branching.
        double passes = 24;
        /// A target with less time than this share of a pass makes do with the last tariff.
        double least_share_of_pass = 0.7;
        /// The first target starts from nothing, and all others go on from it. So it may take this
        /// many times the work, and the passes.
        double weight_of_first = 7;
        double passes_of_first = 1.5;
        /// What is held back for the end, as a weight.
        double weight_of_rest = 0.1;
        double share_for_other_plans = 0.08;
        /// More passes than this for one target gain little.
        double useful_passes = 400;
        /// With fewer passes than this for each target, the threads share one sweep.
        double passes_for_own_sweep = 15;
        /// For the tables of the dynamic program.
        double most_bytes = 6e8;
    } sweep;
};

inline constexpr Tuning tuning;

}  // namespace depotwise::bounds
