#pragma once

#include <algorithm>
#include <cstddef>

namespace depotwise::routing {

/// The parameters of the search. None affects which plans are feasible. Costs and temperatures are
/// in typical arcs and loads in mean orders, so one set serves every instance. They are constants
/// so that the inner loop is compiled for them; a change comes with figures from `bench/`.
struct Tuning {
    struct Neighbourhood {
        /// The length of each customer's list of nearest customers.
        int neighbours = 48;
        /// The typical arc is the mean of those to so many of them, the customer itself included.
        int neighbours_in_typical_arc = 6;
        /// The nearest customers that the savings method tries to join to each.
        std::size_t savings_per_customer = 16;
        /// The nearest open depots that are kept for each customer.
        std::size_t most_depots_near = 12;
    } neighbourhood;

    struct Ruin {
        /// On average a step removes half a route's customers and so many more, within these two.
        double removed_beside_half_route = 4;
        double fewest_removed = 9;
        double most_removed = 14;
        int longest_string = 13;
        int most_cut_routes = 7;
        /// That the two nearest routes try to exchange their tails.
        double chance_of_crossing = 0.4;
        /// Among many customers, seeds are drawn from a moving window of so many.
        int seed_window = 64;
        /// That a step starts at a customer on no route, while there are any.
        double chance_of_unassigned_seed = 0.15;
        /// Unassigned customers are picked up among at most so many of the seed's neighbours.
        int pick_up_reach = 20;
        /// That one from anywhere is picked up where none is near.
        double chance_of_far_pick_up = 0.3;
        /// That the seed's route moves to another depot, and that each near depot is passed over.
        double chance_of_other_depot = 0.05;
        double chance_to_skip_depot = 0.3;
    } ruin;

    struct Recreate {
        /// Near routes beyond those that are cut, and the most of them that take in customers.
        int further_routes = 2;
        int most_whole_routes = 6;
        /// Such a route needs room for this share of the smallest removed order.
        double least_room = 0.7;
        /// For an unassigned seed: the routes from anywhere that are offered, and those tried.
        int far_routes = 2;
        int far_routes_tried = 40;
        /// A new route may start at so many near depots, and but for this chance at a random one.
        int depots_offered = 2;
        double chance_of_no_far_depot = 0.5;
        /// No insertion overloads a route by more than this.
        float most_vehicle_excess = 3;
        /// The weights of the orders of insertion.
        int at_random = 4;
        int largest_first = 4;
        int farthest_first = 2;
        int nearest_first = 1;
        /// The share of arcs that an insertion overlooks.
        double blink_rate = 0.01;
        /// Up to this many customers, greedy insertion alone cannot reach all plans, so some steps
        /// overlook far more.
        int few_customers = 30;
        double chance_of_many_blinks = 0.3;
        double high_blink_rate = 0.2;
        /// That the first customer opens a route, which never pays for it alone.
        double chance_of_new_route = 0.04;
        /// That up to so many optional customers are served whether or not that pays.
        double chance_of_eager_step = 0.3;
        int most_eager = 8;
    } recreate;

    struct Cooling {
        /// A run starts at this times the root of its steps for each customer, within these two.
        double heat = 0.16;
        double hottest = 2.5;
        double coldest = 0.05;
        /// A run is useful up to this times the cube of its customers, plus so many.
        double useful_steps = 0.5;
        double customers_added = 5;
    } cooling;

    struct Penalties {
        /// At the start, for a unit of vehicle excess and of any other.
        double first_for_vehicles = 30;
        double first = 10;
        /// And for an arc across a gap in the roads.
        double first_for_gaps = 10;
        double lowest = 0.02;
        double highest = 1e9;
        /// They adapt after each batch of steps, so that a limit is passed at this share of steps.
        int batch = 64;
        double violation_share = 0.4;
        /// Their rate of change is this over the root of a run's steps, and at most the next.
        double pull = 25;
        double strongest_pull = 0.5;
        /// The progress from which they only rise, so many times as fast: with a plan on target,
        /// without one, and in regions.
        double relax_until = 0.98;
        double relax_until_off_target = 0.3;
        double relax_until_in_regions = 0.9;
        double tightening = 3;
        /// While a solution settles, they rise by about e to the power of `tightening` times this.
        double settling_rise = 3;
        double strongest_settling_pull = 0.1;
        /// One step in so many goes to the routes at fault, if there are too many routes for random
        /// steps to meet each within a batch.
        int steps_per_focus = 4;
        int routes_soon_met = 64;
    } penalties;

    /// Each route's own penalty for overload.
    struct Weights {
        /// A run starts with this multiple of what the route costs for a mean order, and lets the
        /// route be overloaded at this share of steps.
        struct Start {
            double penalty;
            double overloaded_share;
        };
        Start of_long_run{2, 0.4};
        Start of_brief_run{4, 0.2};
        /// In steps for each customer.
        double brief_below = 150;
        /// From this progress on, so many routes are overloaded on average.
        double lenient_until = 0.75;
        double last_overloaded = 0.4;
        /// Until this progress, the penalty that all routes share stays as it is.
        double alone_until = 0.85;
        /// Their rate of change, as a share of that of the other penalties.
        double pull = 0.07;
        /// In temperatures.
        double lowest = 0.5;
    } weights;

    struct Slack {
        /// The least difference between two slacks that is worth pursuing.
        double least_step = 1e-3;
        /// A target that follows a budget falls by at most this share at a time.
        double largest_step = 0.1;
        /// It stops this share of the step down, so that a plan a whole step lower meets it.
        double share_of_step = 0.999;
    } slack;

    struct Archive {
        /// An annealing thins its plans out to half when it has more.
        std::size_t most_plans = 400;
        /// Copying a plan costs a step for each two routes. So many copies may be made ahead of the
        /// steps that pay for them: of plans on target, and of others.
        int copies_on_credit = 40;
        int copies_on_credit_off_target = 10;
    } archive;

    struct Regions {
        /// From here on, threads share one long annealing if there is no time for a population.
        int fewest_customers = 250;
        /// Regions are drawn anew after so many steps, or so many for each of their customers.
        double shortest_epoch = 6000;
        double epoch_per_customer = 4;
        double fewest_epochs = 20;
    } regions;

    struct Decomposition {
        /// From so many customers, a problem is solved in parts.
        int fewest_customers = 1000;
        /// The share of the effort that is kept back for joining independent components.
        double joining = 0.02;
        /// The share for a race of at most so many sets of depots, and the least steps for each
        /// customer that an entrant gets.
        double race = 0.35;
        int most_sets = 8;
        double heat = 150;
    } decomposition;

    struct Passes {
        /// The most customers in a subproblem.
        double largest_subproblem = 1500;
        /// Setting a subproblem up takes as long as a few steps for each of its customers.
        double steps_per_customer = 40;
        int fewest = 2;
        int most = 24;
        /// Until this share of the passes, routes may pass their limits.
        double lenient_until = 0.8;
        /// Penalties, in what the routes cost for a mean order, which counts as no less than so
        /// many arcs: in the first and last lenient pass; for depots, and outside those passes; and
        /// where a subproblem keeps its limits from the start.
        double least_cost_of_order = 3;
        double first_lenient = 7;
        double last_lenient = 90;
        double strict = 230;
        double forbidding = 2e5;
        /// The shares of a pass for coming back within the limits: in each subproblem, and in the
        /// whole, which gets at least so many steps.
        double settling_in_subproblem = 0.025;
        double settling = 0.1;
        double shortest_settling = 2000;
    } passes;

    struct Population {
        /// A share of the customers, but no more than a number of them.
        struct Portion {
            double share;
            double most;
            constexpr double of(std::size_t customers) const {
                return std::min(share, most / static_cast<double>(customers));
            }
        };
        /// It has as many members as founders, within these two.
        int fewest_members = 8;
        int most_members = 12;
        /// A founder's shortest annealing, in iterations for the square of the customers, and the
        /// share of the effort that at most so many take.
        double founder_length = 2.5;
        double founding_share = 0.5;
        int most_founders = 24;
        /// The best plan with other depots or another number of routes stays while it is at most
        /// this share of the routing cost behind. The share falls to nothing as time runs out.
        double margin_of_kinds = 0.015;
        /// An offspring's annealing, in iterations for each customer within the next two. Among
        /// more, it is confined to its seam, or for a single parent to an area of so many.
        double offspring_length = 25;
        int fewest_counted = 80;
        int most_unconfined = 195;
        int area = 150;
        /// The seam takes in the routes of so many neighbours of a customer that is left over.
        std::size_t seam_neighbours = 4;
        /// The links in which members must differ at first.
        Portion first_distance{0.15, 30};
        /// The share of the members that is gone at the end.
        double shrinkage = 0.5;
        /// The share of the usual heat that an offspring of two parents starts with.
        double offspring_heat = 0.35;
        /// That a start without crossover must do with one route less.
        double chance_of_squeeze = 0.5;
        /// That an offspring may have no more routes than its host.
        double chance_to_keep_fleet = 0.5;
        /// The least and the most that a donor gives.
        Portion least_donated{0.15, 35};
        Portion most_donated{0.6, 250};
    } population;

    /// Successive halving among sets of depots.
    struct Race {
        /// Beyond this many sites the good sets cannot be listed, so annealings move depots too, in
        /// so many stages.
        int many_sites = 32;
        int relocation_stages = 6;
        /// Of the effort, for proposing sets among few sites and among many, and for racing them.
        double location_share = 0.04;
        double location_share_of_many = 0.15;
        double race_share = 0.55;
        /// With no plan to start from, proposing sets gets at least so many iterations for each of
        /// many sites, within this share: no routing makes up for the wrong depots.
        double location_per_site = 300;
        double largest_location_share = 0.5;
        /// Of the time, the most that finding a first set may take.
        double last_call_share = 0.7;
        /// As many sets enter as can run one of so many heats, up to the next.
        int usual_heats = 4;
        int most_sets = 64;
        /// On sparse roads the set of all sites joins so many. In a hastier race it would win
        /// merely by being the first to have a plan.
        int fewest_sets_beside_all = 8;
        /// A first heat, in iterations for each customer. Among few, this times their number tells
        /// sets apart.
        double shortest_heat = 50;
        int few_customers = 45;
        double heat_among_few = 0.4;
        /// A set drops out when it is this share of the routing cost behind; the share falls by the
        /// next after each heat.
        double first_margin = 0.035;
        double margin_decay = 0.65;
        /// So many sets go on into a population, if that has as many founders.
        std::size_t finalists = 4;
        /// Where depots prove too small, more are added for so many iterations a customer. Among
        /// fewer customers, the race tries enough sets.
        double relief_length = 20;
        int fewest_customers_for_relief = 100;
    } race;

    /// Opening, closing and swapping depots under whole routes.
    struct Relocation {
        /// A route may move to so many sites near it, sites near its depot, and open depots.
        int sites_per_route = 12;
        int sites_per_depot = 12;
        std::size_t depots_per_route = 5;
        double least_gain = 1e-4;
        /// How often further depots are opened at the end of a search that has no plan on target.
        int relief_rounds = 8;
    } relocation;

    /// Parts of an instance that can be solved apart.
    struct Components {
        /// A customer stays with so many of its neighbours, and a depot is compared with so many
        /// others.
        std::size_t binding_neighbours = 8;
        int rival_depots = 6;
        /// A depot's customers are within another's reach while the extra travel from there is less
        /// than this many times the depot's own rent and travel.
        double reach_in_own_costs = 2;
    } components;

    /// The slack targets that make up a frontier.
    struct Targets {
        /// A round gives each target this many of the longest useful annealings.
        double annealings_per_target = 20;
        /// The two ends together get as much as so many other targets.
        double weight_of_ends = 2.5;
        /// Or up to this share, where they need it to choose among many sites.
        double largest_share_of_ends = 0.5;
        /// Then these shares of what is left go in turn to a survey of the frontier's shape, to
        /// targets far beyond the plans held, and to those just beyond.
        double survey_share = 0.2;
        double far_share = 0.25;
        double near_share = 0.33;
        /// After a round without any plan, for a try with all depots open.
        double share_for_all_depots = 0.1;
        /// The survey's targets are evenly spaced, and shifted by a share of a step between these.
        int survey_targets = 8;
        double least_shift = 0.2;
        double most_shift = 0.8;
        /// For a whole frontier: the gaps that a stage tries, and where in each the budget lies.
        int gaps_per_stage = 16;
        double place_in_gap = 0.7;
        /// For large instances: the share of the first targets at the budgets, by how much of the
        /// step between two budgets the first and the last fall short of theirs, and the fewest
        /// such steps.
        double large_first_share = 0.65;
        double first_shortfall = 0.3;
        double last_shortfall = 0.05;
        int least_steps = 10;
        /// Bounds the memory of the shared archive, in customers over all its plans. Between stages
        /// it is thinned to one part in so many of that, but keeps the next.
        std::size_t most_archived_visits = 4'000'000;
        std::size_t archive_thinning = 10;
        std::size_t fewest_archived = 50;
    } targets;
};

inline constexpr Tuning tuning;

}  // namespace depotwise::routing
