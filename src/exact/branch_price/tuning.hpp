#pragma once

namespace depotwise::branch_price {

/// What steers a proof. None of it bears on whether a bound holds.
struct Tuning {
    // Column generation.
    int rounds_at_a_time = 10;
    /// By how much the box on the duals grows when it binds, and how often before a node gives up.
    double widening = 3;
    int most_widenings = 150;
    /// A bound this near its LP, as a share of the gap, is not worth more rounds.
    double close_enough = 0.02;
    /// With a poor plan to beat, gains are measured against this share of the cost instead.
    double widest_gap = 0.02;

    // Pricing.
    int first_neighbours = 8;
    /// The most paths kept for each length and last customer.
    int narrow_beam = 10;
    int wide_beam = 1000;
    /// The narrow beam goes on while it finds this many routes for each customer.
    double beam_yield = 0.33;
    /// After so few routes, a cheaper effort is unlikely to find any.
    int few_routes = 5;
    /// How much other work goes by between thorough pricings, in units of the last one's.
    double work_between_thorough = 1;
    /// Where one pricing takes this much work, more triples or neighbours cost more than they gain.
    double hard_pricing = 50e6;
    /// The most ng-paths of one depot and side: about 30 MB.
    int most_paths = 200000;

    // Cuts.
    /// Beyond this the dense inverse makes the LP slow.
    int most_cuts = 250;
    /// A round of cuts is weak if it closes less than this share of the gap.
    double weak_gain = 0.02;
    double weak_gain_in_pool = 0.05;
    int most_weak_rounds = 2;
    /// A depot whose vehicles are this near a whole number gains little from branching.
    double nearly_whole = 0.1;

    // Closing arcs and listing routes.
    /// Either is tried again once the gap is down to this share.
    double retry_below = 0.8;
    /// Closing arcs does not pay where pricing takes less work than this.
    double least_work_to_close = 1e6;
    /// The usual listing has this many routes for each pair of customers, within these limits.
    double listed_per_pair = 16;
    double least_listed = 2000;
    double most_listed = 150000;
    /// How many times as many a node may list when the other choice is a weak branching.
    double large_listing = 4;
    /// Where pricing takes more, the listing of a cheap part takes seconds.
    double most_work_for_cheap_part = 15e6;
    /// A long listing is first tried at half its gap, where it should be this many times shorter.
    int probe_ratio = 8;
    int least_probed = 10000;

    // Branching.
    /// How many splits of each kind are tried.
    int splits_tried = 2;
    int pairs_tried = 4;
    int clusters_tried = 6;
    /// The listed routes that the trials may use beside those of the master.
    int trial_routes = 0;
};

inline constexpr Tuning tuning;

}  // namespace depotwise::branch_price
