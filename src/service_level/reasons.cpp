#include "service_level/reasons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "results/named_plans.hpp"
#include "service_level/fleet_moves.hpp"
#include "service_level/phrases.hpp"
#include "service_level/prices.hpp"
#include "service_level/rivals.hpp"

namespace depotwise::service_level {
namespace {

/// Of what is left at each point.
constexpr double share_for_counting = 0.05;
constexpr double share_for_curve = 0.15;
constexpr double share_for_what_ifs = 0.88;
constexpr double share_for_runner_up = 0.8;
constexpr int depot_counts_each_way = 2;
constexpr double close_share = 0.01;

constexpr std::string_view none_found = "no such design was found that keeps the level";
constexpr std::string_view no_time = "there was no time to search for one; raise the limit";
constexpr std::string_view stands_idle = "a further depot does best to stand idle";
constexpr std::string_view cut_short = "its search was cut short, so the true figure may be lower";

double served_pct_of(const Tally& tally) {
    return 100.0 * (tally.days - tally.failures) / tally.days;
}

std::string sites_text(const std::vector<OpenDepot>& depots) {
    std::vector<std::string> ids(depots.size());
    std::ranges::transform(depots, ids.begin(), &OpenDepot::id);
    return ids.empty() ? "no depot" : list_text(std::move(ids));
}

/// Puts what `Rivals` finds into the recommendation's rows.
class Reasons {
public:
    Reasons(const Inquiry& inquiry, const Allowance& allowance, Recommendation& advice)
        : inquiry_(inquiry), allowance_(allowance), advice_(advice), rivals_(inquiry, allowance) {}

    Tallies run() {
        const Allowance counting = allowance_.share(share_for_counting);
        for (const model::Design& design : inquiry_.shown) {
            if (inquiry_.shop.costs.knows(design) && !counting.used_up())
                rivals_.tally(design, counting);
        }
        rivals_.search_levels(allowance_.share(share_for_curve));
        rivals_.search(what_ifs(), allowance_.share(share_for_what_ifs));
        rivals_.race_runner_up(allowance_.share(share_for_runner_up));
        for (int site = 0; site < problem_.depot_count(); ++site)
            advice_.sites.push_back(site_row(site));
        add_tie();
        for (const int count : depot_counts()) advice_.by_depot_count.push_back(count_row(count));
        add_curve();
        return rivals_.tallies();
    }

private:
    SiteRule opposite(int site) const {
        return opens(problem_, chosen_, site) ? SiteRule{.closed = site} : SiteRule{.open = site};
    }

    /// Why the choice of a site is not free. Empty if it is.
    std::string_view bar_to(int site) const {
        if (problem_.depots[site].forced_open) return "it must be open";
        return problem_.depots[site].max_vehicles == 0 ? "it must stay closed" : "";
    }

    std::vector<int> depot_counts() const {
        const auto forced = std::ranges::count(problem_.depots, true, &model::Site::forced_open);
        const auto usable = std::ranges::count_if(problem_.depots, [](const model::Site& site) {
            return site.forced_open || site.max_vehicles > 0;
        });
        std::vector<int> counts;
        for (int count = count_ - depot_counts_each_way; count <= count_ + depot_counts_each_way;
             ++count) {
            const bool allowed = count >= 1 && count >= forced && count <= usable &&
                                 count <= problem_.max_depots.value_or(count);
            if (allowed || count == count_) counts.push_back(count);
        }
        return counts;
    }

    /// Whether so many depots are proven to fail on more days than the level allows.
    bool too_few_to_hold(int count) const {
        std::vector<double> sizes(problem_.depots.size());
        for (int site = 0; site < problem_.depot_count(); ++site) {
            for (int load = 0; load < problem_.load_count(); ++load) {
                if (problem_.load_weight(load) > 0)
                    sizes[site] += problem_.load_weight(load) * problem_.depot_capacity(site, load);
            }
        }
        std::ranges::sort(sizes, std::greater());
        const DaySample& days = inquiry_.shop.days;
        const double lost_pct = 100 - std::min(advice_.service_level, advice_.served_pct);
        const double required =
            days.required_except_on(static_cast<int>(std::ceil(lost_pct / 100 * days.size())));
        return !model::fits(required, std::accumulate(sizes.begin(), sizes.begin() + count, 0.0));
    }

    /// Those that matter most come first, in case time runs out.
    std::vector<SiteRule> what_ifs() const {
        std::vector<SiteRule> rules;
        for (const int count : depot_counts()) {
            if (count != count_ && !too_few_to_hold(count)) rules.push_back({.depot_count = count});
        }
        for (int site = 0; site < problem_.depot_count(); ++site) {
            if (bar_to(site).empty()) rules.push_back(opposite(site));
        }
        std::ranges::stable_sort(rules, {}, [&](const SiteRule& rule) {
            if (rule.depot_count) return std::abs(*rule.depot_count - count_) == 1 ? 0 : 2;
            return rule.closed ? 1 : 3;
        });
        return rules;
    }

    std::vector<OpenDepot> depots(const model::Design& design) const {
        return design == chosen_ ? advice_.depots : results::open_depots(instance_, design);
    }

    double cost(const model::Design& design) const {
        return expected_cost_of(inquiry_.shop, design, chosen_, advice_.expected_cost);
    }

    /// Another what-if's search may have come so close that little is left to doubt.
    std::string_view doubt_about(const SiteRule& rule, const model::Design& design) const {
        const bool close = cost(design) <= (1 + close_share) * advice_.expected_cost;
        return close || rivals_.was_searched(rule) ? "" : cut_short;
    }

    /// Why a rival that costs less is not the recommendation, or why it may not be the best.
    std::string caveat(const model::Design& design, const SiteRule& rule) const {
        if (cost(design) >= advice_.expected_cost) return std::string(doubt_about(rule, design));
        if (rivals_.extra(design).interval().high >= 0) return "the saving is within the noise";
        return "it looks cheaper, but no promise was tested for it on days apart from its choice";
    }

    SiteChoice site_row(int site) const {
        SiteChoice row{.id = instance_.depots[site].id,
                       .chosen = opens(problem_, chosen_, site),
                       .note = std::string(bar_to(site))};
        if (!row.note.empty()) return row;
        const SiteRule rule = opposite(site);
        if (const std::optional<model::Design> design = rivals_.best(rule)) {
            row.regret = cost(*design) - advice_.expected_cost;
            row.depots = depots(*design);
            row.note = caveat(*design, rule);
        } else {
            row.note = rivals_.was_searched(rule) ? none_found : no_time;
        }
        // A site can always be paid for and left idle.
        const FleetMoves moves(problem_);
        const model::Design idle = moves.opened(chosen_, site);
        const double rent = problem_.depots[site].opening_cost;
        if (!row.chosen && moves.allows(idle) && rent < row.regret.value_or(model::infinity)) {
            row = {row.id, false, rent, results::open_depots(instance_, idle)};
            if (!rivals_.was_searched(rule)) row.note = cut_short;
        }
        return row;
    }

    /// The chosen design and the cheapest further sites, without vehicles, to make up the count.
    std::optional<model::Design> with_idle_sites(int count) const {
        std::vector<std::pair<double, int>> spare;
        for (int site = 0; site < problem_.depot_count(); ++site) {
            if (bar_to(site).empty() && !opens(problem_, chosen_, site))
                spare.emplace_back(problem_.depots[site].opening_cost, site);
        }
        if (count <= count_ || count - count_ > std::ssize(spare)) return std::nullopt;
        std::ranges::sort(spare);
        const FleetMoves moves(problem_);
        model::Design design = chosen_;
        for (int more = 0; more < count - count_; ++more)
            design = moves.opened(std::move(design), spare[more].second);
        return moves.allows(design) ? std::optional(design) : std::nullopt;
    }

    DepotCountChoice count_row(int count) {
        if (count == count_)
            return {count, advice_.depots, advice_.expected_cost, 0, advice_.served_pct, true};
        DepotCountChoice row{.depot_count = count};
        const std::optional<model::Design> design = rivals_.best({.depot_count = count});
        if (const auto idle = with_idle_sites(count)) {
            const double rent =
                model::fixed_cost(problem_, *idle) - model::fixed_cost(problem_, chosen_);
            if (!design || advice_.expected_cost + rent < cost(*design)) {
                return {count,
                        results::open_depots(instance_, *idle),
                        advice_.expected_cost + rent,
                        rent,
                        advice_.served_pct,
                        false,
                        std::string(rivals_.was_searched({.depot_count = count}) ? stands_idle
                                                                                 : cut_short)};
            }
        }
        if (!design) {
            row.note = too_few_to_hold(count) ? "even the largest sites cannot hold the orders"
                       : rivals_.was_searched({.depot_count = count}) ? none_found
                                                                      : no_time;
            return row;
        }
        row.depots = depots(*design);
        row.expected_cost = cost(*design);
        row.extra_cost = *row.expected_cost - advice_.expected_cost;
        row.note = caveat(*design, {.depot_count = count});
        if (const auto tally = rivals_.tally(*design, allowance_))
            row.served_pct = served_pct_of(*tally);
        return row;
    }

    void add_tie() {
        const std::optional<model::Design> design = rivals_.runner_up();
        // One day has no spread, so nothing is within its noise.
        if (!design || inquiry_.shop.costs.most_days() < 2 ||
            rivals_.extra(*design).interval().low > 0)
            return;
        const std::optional<Tally> tally = rivals_.tally(*design, allowance_);
        Alternative other =
            alternative_of(inquiry_.shop, {tie_name, *design}, chosen_, advice_.evaluation,
                           tally.value_or(inquiry_.shop.costs.tally_of(*design)));
        const Interval extra = other.extra_cost_interval;
        if (extra.high < 0) {
            advice_.notes.push_back(fmt::format(
                "A design at {} looks {} a day cheaper, but no promise was tested for it; give it "
                "as a start, or raise the limit.",
                sites_text(other.depots), amount_text(-other.extra_cost)));
            return;
        }
        advice_.notes.push_back(fmt::format(
            "A design at {} ties with it: that costs between {} less and {} more a day.",
            sites_text(other.depots), amount_text(-extra.low), amount_text(extra.high)));
        advice_.tie = std::move(other);
    }

    void add_curve() {
        advice_.curve = {{advice_.depots, advice_.expected_cost, advice_.served_pct, true}};
        for (const auto& [design, tally] : rivals_.tallies()) {
            if (design != chosen_)
                advice_.curve.push_back({depots(design), cost(design), served_pct_of(tally)});
        }
        std::ranges::stable_sort(advice_.curve, {}, &CurvePoint::expected_cost);
    }

    const Inquiry& inquiry_;
    const Allowance& allowance_;
    Recommendation& advice_;
    Rivals rivals_;
    const Instance& instance_ = inquiry_.shop.instance;
    const model::Problem& problem_ = inquiry_.shop.day_budget.problem();
    const model::Design& chosen_ = inquiry_.chosen;
    const int count_ = depot_count_of(problem_, chosen_);
};

std::vector<OpenDepot> at_work(std::vector<OpenDepot> depots) {
    std::erase_if(depots, [](const OpenDepot& depot) { return depot.vehicles == 0; });
    return depots;
}

}  // namespace

Tallies add_reasons(const Inquiry& inquiry, const Allowance& allowance, Recommendation& advice) {
    return Reasons(inquiry, allowance, advice).run();
}

void align_reasons(Recommendation& advice) {
    for (DepotCountChoice& row : advice.by_depot_count) {
        if (row.chosen || same_design(at_work(row.depots), at_work(advice.depots)))
            row.served_pct = advice.served_pct;
    }
    std::vector<CurvePoint> rising;
    for (CurvePoint& point : advice.curve) {
        if (point.chosen) point.served_pct = advice.served_pct;
        const bool in_step =
            (point.expected_cost < advice.expected_cost && point.served_pct < advice.served_pct) ||
            (point.expected_cost > advice.expected_cost && point.served_pct > advice.served_pct);
        if (!point.chosen && !in_step) continue;
        if (!rising.empty() && point.served_pct <= rising.back().served_pct) continue;
        if (!rising.empty() && point.expected_cost <= rising.back().expected_cost)
            rising.pop_back();
        rising.push_back(std::move(point));
    }
    advice.curve = std::move(rising);
}

}  // namespace depotwise::service_level
