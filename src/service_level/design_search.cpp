#include "service_level/design_search.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "service_level/estimate_search.hpp"
#include "service_level/shortlist.hpp"

namespace depotwise::service_level {
namespace {

/// How widely to look. Margins are shares of the least cost so far.
struct Breadth {
    /// New designs to route, of the seeds and around one design.
    int routed;
    /// How much dearer a design may look in the estimate and still be routed.
    double estimate_margin;
    /// How much dearer it may be and still have its own neighbours tried.
    double cost_margin;
    /// How many such designs may in turn fail to bring a gain.
    int patience;
    /// The sets of depots whose fleets are balanced before they are ranked.
    std::size_t balanced;
    /// The starts that are first improved by the estimate.
    std::size_t descents;
};
constexpr Breadth for_exact_days{40, 0.15, 0.08, 8, 0, 0};
constexpr Breadth for_searched_days{10, 0.04, 0.02, 4, 8, 4};
constexpr Breadth for_exact_what_ifs{8, 0.1, 0.02, 2, 0, 0};
constexpr Breadth for_searched_what_ifs{3, 0.01, 0, 1, 4, 1};
constexpr Breadth for_first_looks{1, 0, 0, 0, 2, 0};
constexpr double share_for_ranking = 0.25;
constexpr double share_for_descents = 0.3;
constexpr double spare_share = 0.03;
constexpr double share_for_location = 0.1;
constexpr double share_for_balancing = 0.05;
constexpr double share_before_final = 0.8;

class DesignSearch {
public:
    DesignSearch(const Workshop& shop, const DesignEstimate& estimate, const Moves& moves,
                 double failing_share, const Allowance& allowance, double least_amount = 0)
        : shop_(shop),
          estimate_(estimate),
          moves_(moves),
          breadth_(shop.day_budget.exact() ? for_exact_days : for_searched_days),
          failing_share_(failing_share),
          whole_(allowance),
          allowance_(allowance.share(share_before_final)),
          amount_(std::min(std::max(least_amount, shop.days.required_except_on(failures_allowed(
                                                      failing_share, shop.days.size()))),
                           moves_.deliverable(moves_.fullest()))) {}

    std::optional<model::Design> run(const Seeds& seeds) {
        // The frontier gives an answer at once, however little time there is for the rest.
        const auto kept =
            std::ranges::partition_point(seeds.frontier, [&](const model::Design& design) {
                return !model::fits(amount_, moves_.deliverable(design)) || !keeps(design);
            });
        if (kept != seeds.frontier.end()) try_design(*kept);
        try_best_of(starts_from(seeds), false);
        if (!fallback_) try_design(moves_.able_to_deliver(every_site_with_one_vehicle(), amount_));
        improve();
        return found_.empty() ? fallback_ : found_.winner(whole_);
    }

    model::Design run_from(const model::Design& start) {
        breadth_ = shop_.day_budget.exact() ? for_exact_what_ifs : for_searched_what_ifs;
        try_design(start);
        improve();
        return found_.empty() ? start : found_.winner(whole_);
    }

    bool explore(const WhatIf& what_if) {
        const SiteRule& rule = what_if.rule;
        rule_ = rule;
        breadth_ = shop_.day_budget.exact() ? for_exact_what_ifs : for_searched_what_ifs;
        if (what_if.first_look) breadth_ = for_first_looks;
        allowance_ = whole_;
        const auto able = [&](const model::Design& design) {
            return moves_.allowed(
                moves_.able_to_deliver(design, amount_, rule.closed.value_or(-1)));
        };
        std::vector<model::Design> starts = moves_.all_depot_sets(amount_);
        for (const model::Design& centre : what_if.centres) {
            starts.push_back(able(centre));
            for (model::Design& set : rule.sets_near(shop_.day_budget.problem(), centre)) {
                std::ranges::replace(set, 0, 1);
                const model::Design least = able(moves_.allowed(std::move(set)));
                starts.push_back(least);
                starts.push_back(
                    moves_.with_more_vehicles(least, vehicles_of(centre) - vehicles_of(least)));
            }
        }
        try_best_of(std::move(starts), false);
        improve();
        return !found_.empty();
    }

private:
    void improve() {
        const auto look_around = [&](const model::Design& design) {
            try_best_of(moves_.around(design, amount_), true);
        };
        found_.explore(breadth_.cost_margin, breadth_.patience, allowance_, look_around);
    }

    bool keeps_rule(const model::Design& design) const {
        return !rule_ || rule_->holds_for(shop_.day_budget.problem(), design);
    }

    model::Design every_site_with_one_vehicle() const {
        return moves_.allowed(model::Design(shop_.day_budget.problem().depots.size(), 1));
    }

    std::vector<model::Design> starts_from(const Seeds& seeds) const {
        std::vector<model::Design> starts = moves_.all_depot_sets(amount_);
        if (starts.empty()) {
            for (auto& set : estimate_.depot_sets(amount_, allowance_.share(share_for_location)))
                starts.push_back(moves_.allowed(moves_.able_to_deliver(std::move(set), amount_)));
        }
        for (const auto& known : {seeds.frontier, seeds.others, shop_.costs.designs()}) {
            for (model::Design seed : known) {
                seed = moves_.allowed(std::move(seed));
                starts.push_back(moves_.allowed(moves_.able_to_deliver(seed, amount_)));
                for (int& fleet : seed) fleet = std::min(fleet, 1);
                starts.push_back(moves_.allowed(moves_.able_to_deliver(seed, amount_)));
            }
        }
        // A large fleet with no room to spare drives further than a few more vehicles cost.
        for (std::size_t start = 0, count = starts.size(); start < count; ++start) {
            const int spare = static_cast<int>(spare_share * vehicles_of(starts[start]));
            if (spare > 0) starts.push_back(moves_.with_more_vehicles(starts[start], spare));
        }
        return starts;
    }

    bool keeps(const model::Design& design) const {
        return shop_.verdicts.keeps(design, failing_share_, allowance_);
    }

    /// With the fewest added vehicles that make it keep the level, if any do.
    std::optional<model::Design> sized(const model::Design& design) const {
        if (keeps(design)) return design;
        const model::Design saturated = moves_.saturated(design);
        if (!keeps(saturated)) return std::nullopt;
        const auto enough = [&](int more) {
            return keeps(moves_.with_more_vehicles(design, more));
        };
        const int room = vehicles_of(saturated) - vehicles_of(design);
        int too_few = 0;
        int more = 1;
        for (; more < room && !enough(more); more *= 2) {
            if (allowance_.deadline().passed()) return std::nullopt;
            too_few = more;
        }
        while (more - too_few > 1) {
            const int middle = (too_few + more) / 2;
            (enough(middle) ? more : too_few) = middle;
        }
        return moves_.allowed(moves_.with_more_vehicles(design, more));
    }

    /// Returns whether it took new routing.
    bool try_design(const model::Design& proposal) {
        if (!proposed_.insert(proposal).second) return false;
        std::optional<model::Design> design = sized(proposal);
        if (!design || !keeps_rule(*design)) return false;
        if (!fallback_) fallback_ = design;
        if (!shop_.day_budget.exact() && balanced_.insert(outline_of(*design)).second) {
            model::Design balanced =
                moves_.balanced(*design, amount_, allowance_.share(share_for_balancing));
            if (balanced != *design && keeps(balanced)) {
                design = std::move(balanced);
                proposed_.erase(proposal);
            }
        }
        if (found_.holds(*design)) return false;
        const bool is_new = !shop_.costs.knows(*design);
        found_.add(*design, allowance_);
        shop_.tick();
        return is_new;
    }

    /// The open depots and, last, the size of the fleet.
    static std::vector<int> outline_of(const model::Design& design) {
        std::vector<int> outline = design;
        for (int& fleet : outline) fleet = std::min(fleet, 0);
        outline.push_back(vehicles_of(design));
        return outline;
    }

    /// Adds where the estimate leads from the best few sets of depots.
    void add_descents(EstimateSearch::Ranked& ranked) const {
        const EstimateSearch search{
            estimate_, moves_, amount_,
            [this](const model::Design& design) { return keeps_rule(design); }};
        const Allowance allowance = allowance_.share(share_for_descents);
        std::set<model::Design> sets;
        for (std::size_t place = 0, count = ranked.size(); place < count; ++place) {
            if (sets.size() == breadth_.descents || allowance.used_up()) break;
            if (!sets.insert(depots_of(ranked[place].second)).second) continue;
            model::Design design = search.descended(ranked[place].second, allowance);
            const double cost = estimate_.cost(design, allowance);
            ranked.emplace_back(cost, std::move(design));
        }
        std::ranges::sort(ranked);
    }

    /// Tries the proposals in the estimate's order. Of a design's `neighbours`, it tries none
    /// after the first that gains.
    void try_best_of(std::vector<model::Design> proposals, bool neighbours) {
        const EstimateSearch search{estimate_, moves_, amount_,
                                    [this](const model::Design& design) {
                                        return !proposed_.contains(design) && keeps_rule(design);
                                    }};
        EstimateSearch::Ranked ranked = search.ranked(std::move(proposals), breadth_.balanced,
                                                      allowance_.share(share_for_ranking));
        if (!neighbours) add_descents(ranked);
        const double least = found_.least_cost();
        int routed = 0;
        std::map<model::Design, int> routed_of_set;
        for (const auto& [estimated, design] : ranked) {
            if (routed >= breadth_.routed || ((fallback_ || rule_) && allowance_.used_up())) return;
            if (!found_.empty()) {
                const double limit = estimate_.cost(found_.best(), allowance_) +
                                     breadth_.estimate_margin * found_.least_cost();
                if (estimated > limit || (neighbours && found_.least_cost() < least)) return;
            }
            // A large fleet has so many all but equal variants that they would crowd out the rest.
            int& of_set = routed_of_set[depots_of(design)];
            if (2 * of_set >= breadth_.routed) continue;
            if (try_design(design)) {
                ++routed;
                ++of_set;
            }
            if (allowance_.deadline().passed()) return;
        }
    }

    const Workshop& shop_;
    const DesignEstimate& estimate_;
    const Moves& moves_;
    Breadth breadth_;
    /// Only in exploring.
    std::optional<SiteRule> rule_;
    const double failing_share_;
    const Allowance whole_;
    Allowance allowance_;
    /// A design that cannot deliver this much fails too often.
    const double amount_;
    Shortlist found_{shop_.costs};
    /// The first design that keeps the level, in case there is no time to route any.
    std::optional<model::Design> fallback_;
    std::set<model::Design> proposed_;
    std::set<std::vector<int>> balanced_;
};

}  // namespace

std::optional<model::Design> cheapest_design(const Workshop& shop, const DesignEstimate& estimate,
                                             const Moves& moves, const Seeds& seeds,
                                             double failing_share, const Allowance& allowance) {
    return DesignSearch(shop, estimate, moves, failing_share, allowance).run(seeds);
}

bool explore_designs(const Workshop& shop, const DesignEstimate& estimate, const Moves& moves,
                     const WhatIf& what_if, const Allowance& allowance) {
    return DesignSearch(shop, estimate, moves, what_if.failing_share, allowance).explore(what_if);
}

model::Design cheapest_to_deliver(const Workshop& shop, const DesignEstimate& estimate,
                                  const Moves& moves, const model::Design& start, double amount,
                                  const Allowance& allowance) {
    return DesignSearch(shop, estimate, moves, 1, allowance, amount).run_from(start);
}

}  // namespace depotwise::service_level
