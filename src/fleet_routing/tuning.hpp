#pragma once

namespace depotwise::fleet_routing {

/// The parameters of the search. None affects which plans are feasible. Costs and temperatures are
/// in typical arcs, loads in mean orders and times in typical legs, so one set serves all.
struct Tuning {
    struct Neighbourhood {
        int neighbours = 64;
        /// The typical arc is the mean of those to so many of the nearest.
        int neighbours_in_typical_arc = 5;
        /// What the least waiting and the least lateness between two stops add to their distance.
        double weight_of_waiting = 0.2;
        double weight_of_lateness = 1;
    } neighbourhood;

    struct Ruin {
        /// The orders that a step removes on average, and the most from one tour.
        double mean_removed = 12;
        int longest_string = 12;
        /// That a string keeps a stretch inside.
        double chance_of_split = 0.5;
        /// That the tours to cut are those near in time too, not only in space.
        double chance_of_timely_neighbours = 0.5;
        /// That a step starts at an order on no tour, while there are any.
        double chance_of_unassigned_seed = 0.15;
        int pick_up_reach = 20;
        double chance_of_far_pick_up = 0.3;
        /// The changes to whole tours that may follow the cuts.
        double chance_of_tail_exchange = 0.15;
        double chance_of_tour_split = 0.02;
        double chance_of_other_depot = 0.04;
        double chance_of_other_type = 0.05;
        double chance_of_downsizing = 0.5;
        double chance_of_trip_change = 0.1;
    } ruin;

    struct Recreate {
        /// An order is offered to the tours of so many of its neighbours, but to no more than so
        /// many tours; and to all, where there are no more than the third.
        int neighbours_asked = 40;
        int most_tours_asked = 8;
        int few_tours = 8;
        int few_tours_at_first = 60;
        /// A new tour may start at so many of the nearest depots that have a vehicle.
        int depots_offered = 3;
        /// The weights of the orders of insertion.
        int at_random = 4;
        int largest_first = 3;
        int farthest_first = 2;
        int nearest_first = 1;
        int tightest_first = 2;
        int earliest_first = 1;
        int latest_first = 1;
        /// The share of best positions that an insertion overlooks.
        double blink_rate = 0.02;
        /// Among so few orders greedy insertion cannot reach all plans, so some steps overlook
        /// more.
        int few_orders = 30;
        double chance_of_many_blinks = 0.3;
        double high_blink_rate = 0.25;
        /// That the first order opens a tour or a trip, which seldom pays for it alone.
        double chance_of_new_tour = 0.04;
        double chance_of_new_trip = 0.05;
        /// That up to so many optional orders are served whether or not that pays.
        double chance_of_eager_step = 0.3;
        int most_eager = 8;
    } recreate;

    struct Cooling {
        /// A run starts at this times the root of its steps for each order, within these two.
        double heat = 0.16;
        double hottest = 2.5;
        double coldest = 0.05;
        /// Windows keep neighbours apart, so tours change in larger steps: so many times as hot.
        double with_windows = 3;
        /// A run is useful up to this times the cube of its orders, plus so many.
        double useful_steps = 0.5;
        double orders_added = 5;
    } cooling;

    struct Prices {
        double first = 10;
        double lowest = 0.02;
        double highest = 1e7;
        /// They adapt after each batch of steps, so that a limit is passed at a share of the steps
        /// that goes from the first of these to the second.
        int batch = 64;
        double first_violation_share = 0.8;
        double last_violation_share = 0.35;
        /// Their rate of change is this over the root of a run's steps, and at most the next.
        double pull = 25;
        double strongest_pull = 0.5;
        /// The progress from which they only rise, so many times as fast: with a plan on target,
        /// and without one.
        double relax_until = 0.98;
        double relax_until_off_target = 0.7;
        double tightening = 3;
        /// One step in so many goes to the tours at fault, after a batch in which all steps were.
        int steps_per_focus = 4;
        /// The most that a mean order's slack may come to cost, in vehicles and their trips.
        double dearest_slack = 1e3;
        double dearest_slack_on_day = 30;
    } prices;

    struct Population {
        /// An offspring's annealing, in iterations for each order.
        double offspring_length = 400;
        int offspring_per_member = 4;
        int most_members = 12;
        /// The share of links in which members must differ at first.
        double first_distance = 0.15;
        double shrinkage = 0.5;
        double offspring_heat = 0.25;
        /// The least and the most of its tours that a donor gives.
        double least_donated = 0.15;
        double most_donated = 0.6;
        /// Beyond so many orders, one long annealing does as well.
        int most_orders = 250;
    } population;

    struct Race {
        /// Of the effort, for proposing sets of depots and for racing them.
        double location_share = 0.04;
        double race_share = 0.45;
        int most_sets = 16;
        /// The shortest useful heat, in iterations for each order.
        double shortest_heat = 12;
        /// The share of an annealing in which the depots on offer open for nothing.
        double free_opening_share = 0.5;
        /// That an offspring opens, closes or swaps a depot.
        double chance_of_other_depots = 0.35;
        /// Up to so many orders, every site stays on offer.
        int few_orders = 20;
        /// There a plan may differ from its rivals by whole vehicles, so each annealing is up to so
        /// many times as hot, at random.
        double most_heat_among_few = 10;
    } race;
};

inline constexpr Tuning tuning;

}  // namespace depotwise::fleet_routing
