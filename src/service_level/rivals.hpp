#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "service_level/reasons.hpp"

namespace depotwise::service_level {

/// Finds the best designs under what-ifs. A rival must be as reliable as the chosen design, or
/// nearly: it could be confirmed, and it serves more days than any design that is cheaper by being
/// less reliable. Otherwise a what-if would seem to save what only a lower level saves.
class Rivals {
public:
    Rivals(const Inquiry& inquiry, const Allowance& allowance);

    /// The cheapest designs for other levels.
    void search_levels(const Allowance& allowance);
    /// Gives every rule a first look, and then a wider search, the first rules first.
    void search(const std::vector<SiteRule>& rules, const Allowance& allowance);
    /// Races the chosen design and the best with other depots.
    void race_runner_up(const Allowance& allowance);

    /// The cheapest rival that has been found. All answers come from one list, and so agree.
    std::optional<model::Design> best(const SiteRule& rule) const;
    std::optional<model::Design> runner_up() const;
    bool was_searched(const SiteRule& rule) const { return searched_.contains(rule); }
    /// The designs whose days have been counted.
    const Tallies& tallies() const { return tallies_; }
    /// Nothing if the deadline came first.
    std::optional<Tally> tally(const model::Design& design, const Allowance& allowance);
    Extra extra(const model::Design& design) const { return costs_.extra(design, chosen_); }

private:
    using Filter = std::function<bool(const model::Design&)>;

    /// The cheapest known design that passes the filter and fails on at most this share of days.
    std::optional<model::Design> cheapest(const Filter& wanted, double failing_share,
                                          const Allowance& allowance);
    std::optional<model::Design> cheapest_listed(const Filter& wanted) const;
    void list_cheapest(const Filter& wanted, const Allowance& allowance);
    /// Lowers the share that rivals may fail on, below that of each cheaper design.
    /// Returns whether it changed.
    bool tighten(const Allowance& allowance);
    void search_for(const SiteRule& rule, bool first_look, const Allowance& allowance);
    /// Each rule gets `turns` even shares of what is left, or where time is short, the first few
    /// get enough.
    void search_each(const std::vector<SiteRule>& rules, bool first_look, double turns,
                     const Allowance& allowance);
    Filter filter_of(const SiteRule& rule) const;

    const Inquiry& inquiry_;
    const model::Problem& problem_ = inquiry_.shop.day_budget.problem();
    const model::Design& chosen_ = inquiry_.chosen;
    CostEstimates& costs_ = inquiry_.shop.costs;
    Verdicts& verdicts_ = inquiry_.shop.verdicts;
    int days_to_count_ = 0;
    Tallies tallies_;
    double chosen_share_ = 0;
    double rival_share_ = 0;
    std::set<model::Design> listed_;
    std::set<SiteRule> searched_;
};

}  // namespace depotwise::service_level
