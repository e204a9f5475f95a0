#include "service_level/mix_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "model/fleet.hpp"
#include "service_level/shortlist.hpp"

namespace depotwise::service_level {
namespace {

/// How widely to look. Margins are shares of the least cost so far.
struct MixBreadth {
    /// The sets of depots that get a fleet at a time, and how many of those are then tried.
    std::size_t outfitted;
    std::size_t sets_tried;
    /// How much dearer than the best a set may be on the sizing day, and still be tried.
    double set_margin;
    /// The changes of a fleet that may in turn fail to bring a gain.
    std::size_t changes;
    /// How much dearer a design may be and still have its own neighbours tried.
    double cost_margin;
    /// How many such designs may in turn fail to bring a gain.
    int patience;
    /// Whether a neighbour that misses the level gets the vehicles that it lacks.
    bool mends;
};
constexpr MixBreadth for_few_customers{32, 8, 0.2, 60, 0.08, 6, true};
constexpr MixBreadth for_some_customers{8, 3, 0.04, 24, 0.02, 3, true};
constexpr MixBreadth for_many_customers{4, 2, 0.01, 12, 0.01, 3, false};
constexpr MixBreadth for_small_what_ifs{6, 2, 0.1, 12, 0, 1, true};
constexpr MixBreadth for_what_ifs{2, 1, 0.01, 4, 0, 1, false};
constexpr std::size_t sets_with_moved_fleet = 3;
constexpr int few_customers = 12;
constexpr int some_customers = 60;

constexpr double share_before_finalists = 0.85;
constexpr double share_for_outfits = 0.2;
constexpr double share_for_closest = 0.4;
/// Fleets are first bought for a day at most this far up among the days.
constexpr double busiest_sizing_day = 0.97;
constexpr int most_growth_steps = 30;
constexpr std::size_t lost_days_tried = 3;
constexpr int days_for_closeness = 400;
/// What an owned vehicle that drives saves in travel, as a share of its cost. It only ranks moves.
constexpr double saving_of_a_vehicle = 0.5;

class MixSearch {
public:
    MixSearch(const Workshop& shop, const FleetMoves& moves, Outfitter& outfitter,
              double failing_share, const Allowance& allowance)
        : shop_(shop),
          moves_(moves),
          outfitter_(outfitter),
          failing_share_(failing_share),
          whole_(allowance),
          allowance_(allowance.share(share_before_finalists)) {}

    MixFound run(const Seeds& seeds) {
        start_from(seeds);
        const bool out_of_reach = !fallback_ && settle_for_closest(seeds);
        improve();
        return {found_.empty() ? fallback_ : found_.winner(whole_), out_of_reach};
    }

    bool explore(const WhatIf& what_if) {
        const SiteRule& rule = what_if.rule;
        rule_ = rule;
        breadth_ = shop_.day_budget.exact() ? for_small_what_ifs : for_what_ifs;
        allowance_ = whole_;
        std::vector<model::Design> sets;
        for (const model::Design& centre : what_if.centres) {
            if (rule.holds_for(problem_, centre)) {
                try_design(centre, true, true);
                continue;
            }
            const std::vector<model::Design> near =
                outfitter_.ranked(rule.sets_near(problem_, centre), sizing_day_);
            // Far quicker than buying a fleet anew, and often as good.
            for (std::size_t set = 0; set < std::min(near.size(), sets_with_moved_fleet); ++set) {
                if (!allowance_.used_up())
                    try_design(moves_.moved_to(centre, near[set]),
                               breadth_.mends || (what_if.first_look && set == 0), false);
                if (what_if.first_look && !found_.empty()) return true;
            }
            sets.insert(sets.end(), near.begin(), near.end());
        }
        if (what_if.first_look) return !found_.empty();
        if (!sets.empty() && !allowance_.used_up()) {
            for (model::Design& set : moves_.all_depot_sets()) {
                if (rule.holds_for(problem_, set) && std::ranges::count(sets, set) == 0)
                    sets.push_back(std::move(set));
            }
            try_sets(outfitter_.ranked(std::move(sets), sizing_day_), false);
        }
        improve();
        return !found_.empty();
    }

private:
    void improve() {
        const auto look_around = [&](const model::Design& design) {
            if (!change_fleet(design) && rule_.value_or(SiteRule{}) == SiteRule{})
                change_depots(design);
        };
        found_.explore(breadth_.cost_margin, breadth_.patience, allowance_, look_around);
    }

    /// A day may buy nothing for a depot that a what-if asks for, which then gets one vehicle.
    model::Design with_every_depot_used(model::Design design) const {
        if (!rule_ || rule_->holds_for(problem_, moves_.tidied(design))) return design;
        for (const int site : moves_.open_sites(design)) {
            for (int type = 0; type < problem_.type_count(); ++type) {
                const FleetChange one{.to = model::entry_of(problem_, site, type), .more = 1};
                if (model::vehicles_at(problem_, design, site) == 0)
                    design = moves_.changed(design, one).value_or(design);
            }
        }
        return design;
    }

    void start_from(const Seeds& seeds) {
        // An earlier aim's design is a few vehicles from a good answer, and the frontier gives an
        // answer at once, however little time there is for the rest.
        for (const model::Design& seed : seeds.others) {
            if (shop_.costs.knows(seed) && !fallback_) try_design(seed, true, true);
        }
        if (!fallback_) {
            const auto kept = std::ranges::partition_point(
                seeds.frontier, [&](const model::Design& design) { return !keeps(design); });
            if (kept != seeds.frontier.end()) try_design(*kept, false, false);
        }
        std::vector<model::Design> known = seeds.frontier;
        known.insert(known.end(), seeds.others.begin(), seeds.others.end());
        std::vector<model::Design> sets;
        for (const model::Design& design : known) {
            model::Design set = depots_of(moves_.tidied(design));
            if (moves_.allows(set) && std::ranges::count(sets, set) == 0) sets.push_back(set);
        }
        sets = outfitter_.ranked(std::move(sets), sizing_day_);
        for (model::Design& set : outfitter_.ranked(moves_.all_depot_sets(), sizing_day_)) {
            if (std::ranges::count(sets, set) == 0) sets.push_back(std::move(set));
        }
        if (!found_.empty()) std::erase(sets, depots_of(found_.best()));
        if (!found_.empty()) sets.insert(sets.begin(), depots_of(found_.best()));
        try_sets(std::move(sets), true);
        // Today's design may be hard to beat, and must then be the answer.
        for (const model::Design& seed : seeds.others) {
            if (!allowance_.used_up()) try_design(seed, breadth_.mends, false);
        }
        if (!fallback_) try_design(seeds.frontier.back(), true, true);
    }

    /// Tries the best few of these sets of depots, with the fleets of a busy and of a usual day.
    void try_sets(std::vector<model::Design> sets, bool may_open) {
        sets.resize(std::min(sets.size(), breadth_.outfitted));
        auto outfits = outfitter_.outfits(sets, sizing_day_, allowance_.share(share_for_outfits));
        outfits.resize(std::min(outfits.size(), breadth_.sets_tried));
        for (const Purchase* outfit : outfits) {
            if (fallback_ &&
                (allowance_.used_up() ||
                 outfit->score.cost > outfits[0]->score.cost * (1 + breadth_.set_margin)))
                return;
            try_design(with_every_depot_used(outfit->driving), true, may_open);
            if (allowance_.used_up() || !(problem_.may_hire || breadth_.mends)) continue;
            for (const Purchase* usual :
                 outfitter_.outfits({depots_of(outfit->driving)}, shop_.days.at_quantile(0.5),
                                    allowance_.share(share_for_outfits)))
                try_design(usual->driving, true, false);
        }
    }

    void change_depots(const model::Design& design) {
        const model::Design own = depots_of(design);
        if (allowance_.used_up() || !sets_explored_.insert(own).second) return;
        std::vector<model::Design> sets =
            outfitter_.ranked(moves_.depot_sets_around(design), sizing_day_);
        sets.insert(sets.begin(), own);
        try_sets(std::move(sets), false);
    }

    /// Returns whether it found a cheaper design than any before.
    bool change_fleet(const model::Design& design) {
        const double least = found_.least_cost();
        const std::vector<model::Design> usage = shop_.costs.usage_of(design);
        try_design(by_usage(design, usage), true, false);
        std::vector<std::pair<std::pair<int, double>, FleetChange>> ranked;
        for (const FleetChange& change : moves_.changes_of(design))
            ranked.push_back({{setbacks_[change], -gain_of(change, design, usage)}, change});
        std::ranges::sort(ranked);
        std::size_t tried = 0;
        for (const auto& [rank, change] : ranked) {
            if (found_.least_cost() < least || tried == breadth_.changes || allowance_.used_up())
                break;
            const std::optional<model::Design> neighbour = moves_.changed(design, change);
            if (!neighbour || !try_design(*neighbour, breadth_.mends, false)) continue;
            ++tried;
            if (found_.least_cost() == least) ++setbacks_[change];
        }
        return found_.least_cost() < least;
    }

    /// What the design's so-manieth vehicle of an entry saves a day, less its cost, judging by the
    /// share of the routed days on which that many drove.
    double worth_of(int entry, int vehicle, const std::vector<model::Design>& usage) const {
        const int types = problem_.type_count();
        const double cost = problem_.vehicle_cost(entry / types, entry % types);
        const auto drove = std::ranges::count_if(
            usage, [&](const model::Design& day) { return day[entry] >= vehicle; });
        const Vehicle& type = model::types_of(shop_.instance)[entry % types];
        const double saving =
            type.hire_cost && type.max_hired != 0 ? *type.hire_cost : saving_of_a_vehicle * cost;
        return saving * static_cast<double>(drove) / std::max<double>(1, usage.size()) - cost;
    }

    double gain_of(const FleetChange& change, const model::Design& design,
                   const std::vector<model::Design>& usage) const {
        double gain = 0;
        for (int more = 1; more <= change.more; ++more)
            gain += worth_of(change.to, design[change.to] + more, usage);
        for (int fewer = 0; fewer < change.fewer; ++fewer)
            gain -= worth_of(change.from, design[change.from] - fewer, usage);
        return gain;
    }

    /// Without the vehicles that never drove, and by the newsvendor's rule where hire is possible:
    /// a vehicle is owned if hiring it on the days that it drives would cost more.
    model::Design by_usage(model::Design design, const std::vector<model::Design>& usage) const {
        for (int entry = 0; entry < std::ssize(design) && !usage.empty(); ++entry) {
            if (design[entry] == model::closed) continue;
            int most = 0;
            for (const model::Design& day : usage) most = std::max(most, day[entry]);
            design[entry] = std::min(design[entry], most);
            const Vehicle& type = model::types_of(shop_.instance)[entry % problem_.type_count()];
            if (!type.hire_cost || type.max_hired == 0) continue;
            while (!type.max_hired && design[entry] > 0 &&
                   worth_of(entry, design[entry], usage) < 0)
                --design[entry];
            while (worth_of(entry, design[entry] + 1, usage) > 0 &&
                   moves_.changed(design, {.to = entry, .more = 1}))
                ++design[entry];
        }
        return design;
    }

    bool allows(const model::Design& design) const {
        return moves_.allows(design) && (!rule_ || rule_->holds_for(problem_, design));
    }

    bool keeps(const model::Design& design) const {
        return shop_.verdicts.keeps(design, failing_share_, allowance_);
    }

    /// Buys what the lightest lost day lacks. Nothing if no purchase helps.
    std::optional<model::Design> grown(const model::Design& design, bool may_open) const {
        std::size_t tried = 0;
        for (const int day : shop_.verdicts.lost_days(design)) {
            if (tried == lost_days_tried || allowance_.deadline().passed()) break;
            if (!shop_.verdicts.serves(fullest_, day, allowance_)) continue;
            ++tried;
            auto larger =
                outfitter_.able_to_serve(design, shop_.days.day(day), may_open, allowance_);
            // The day was undecided, and is so tight that others will be.
            if (larger == design) larger = moves_.padded(design, 1);
            if (larger && *larger != design) return moves_.tidied(std::move(*larger));
        }
        return std::nullopt;
    }

    /// Returns whether the design was new.
    bool try_design(const model::Design& proposal, bool mend, bool may_open) {
        std::optional<model::Design> design = moves_.tidied(proposal);
        if (!allows(*design) || !proposed_.insert(*design).second) return false;
        for (int step = 0; !keeps(*design); ++step) {
            missed_.push_back(*design);
            if (!mend || step == most_growth_steps ||
                ((fallback_ || rule_) && allowance_.used_up()))
                return true;
            design = grown(*design, may_open);
            if (!design || !allows(*design) || !proposed_.insert(*design).second ||
                model::fixed_cost(problem_, *design) > found_.least_cost())
                return true;
        }
        if (!fallback_) fallback_ = design;
        found_.add(*design, allowance_);
        shop_.tick();
        return true;
    }

    /// Where no design keeps the level, looks for the one that fails least, and makes its share of
    /// failures the level. Returns whether the level was lowered.
    bool settle_for_closest(const Seeds& seeds) {
        const Allowance allowance = allowance_.share(share_for_closest);
        const int days = std::min(days_for_closeness, shop_.days.size());
        std::set<model::Design> seen;
        std::optional<model::Design> closest;
        int fewest = days + 1;
        const auto offer = [&](const std::optional<model::Design>& design) {
            if (!design || allowance.used_up() || !moves_.allows(*design) ||
                !seen.insert(*design).second)
                return;
            const Tally tally = shop_.verdicts.tally(*design, days, allowance);
            if (tally.days < days || tally.failures >= fewest) return;
            closest = design;
            fewest = tally.failures;
        };
        offer(seeds.frontier.back());
        for (auto design = missed_.rbegin(); design != missed_.rend(); ++design) offer(*design);
        for (int before = days + 1; fewest < before;) {
            before = fewest;
            const model::Design centre = *closest;
            offer(moves_.padded(centre, 1 + vehicles_of(centre) / 4));
            for (const FleetChange& change : moves_.changes_of(centre)) {
                if (change.more > 0 && fewest == before) offer(moves_.changed(centre, change));
            }
        }
        if (!closest) return false;
        const Tally tally =
            shop_.verdicts.tally(*closest, shop_.days.size(), allowance_.share(0.5));
        const double share = 1.0 * tally.failures / std::max(1, tally.days);
        const bool lowered = share > failing_share_;
        failing_share_ = std::max(failing_share_, share);
        fallback_ = closest;
        found_.add(*closest, allowance_);
        proposed_ = {*closest};
        return lowered;
    }

    const Workshop& shop_;
    const model::Problem& problem_ = shop_.day_budget.problem();
    const FleetMoves& moves_;
    Outfitter& outfitter_;
    /// Only in exploring.
    std::optional<SiteRule> rule_;
    MixBreadth breadth_ = problem_.customer_count() <= few_customers    ? for_few_customers
                          : problem_.customer_count() <= some_customers ? for_some_customers
                                                                        : for_many_customers;
    double failing_share_;
    const Allowance whole_;
    Allowance allowance_;
    const int sizing_day_ =
        shop_.days.at_quantile(std::min(1 - failing_share_, busiest_sizing_day));
    const model::Design fullest_ = moves_.fullest();
    Shortlist found_{shop_.costs};
    /// The first design that keeps the level, in case there is no time to price any.
    std::optional<model::Design> fallback_;
    std::set<model::Design> proposed_;
    std::vector<model::Design> missed_;
    std::set<model::Design> sets_explored_;
    /// How often each change has brought no gain. Such changes are tried last.
    std::map<FleetChange, int> setbacks_;
};

}  // namespace

MixFound cheapest_mix(const Workshop& shop, const FleetMoves& moves, Outfitter& outfitter,
                      const Seeds& seeds, double failing_share, const Allowance& allowance) {
    return MixSearch(shop, moves, outfitter, failing_share, allowance).run(seeds);
}

bool explore_mixes(const Workshop& shop, const FleetMoves& moves, Outfitter& outfitter,
                   const WhatIf& what_if, const Allowance& allowance) {
    return MixSearch(shop, moves, outfitter, what_if.failing_share, allowance).explore(what_if);
}

}  // namespace depotwise::service_level
