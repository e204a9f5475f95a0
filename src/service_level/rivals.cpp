#include "service_level/rivals.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "service_level/fleet_moves.hpp"
#include "service_level/race.hpp"

namespace depotwise::service_level {
namespace {

/// The failing shares of the levels that planners ask about.
constexpr std::array curve_shares{0.2, 0.1, 0.05, 0.02, 0.01, 0.001};
constexpr int most_tightenings = 8;
/// Of a what-if's allowance; the rest is for routing its best designs on more days.
constexpr double share_for_exploring = 0.75;
/// A what-if is not begun with less than this many first looks at a design take, and under the
/// fleet model, where verdicts take routes too, with less than three times that.
constexpr double least_first_looks = 3;
/// Of the what-ifs' time that is left at each point. First looks seldom need all of theirs.
constexpr double share_for_first_looks = 0.85;
constexpr double share_for_retries = 0.6;
constexpr double share_for_precision = 0.35;
constexpr double share_for_wider_search = 0.7;
/// A first look may take the shares of so many, since most take far less.
constexpr double turns_of_first_look = 6;
/// Where days are sampled, a design's are counted on as many as this share of the allowance can.
constexpr double share_for_one_count = 0.02;
constexpr int fewest_counted_days = 1000;

double failing_share_of(const Tally& tally) {
    return static_cast<double>(tally.failures) / std::max(1, tally.days);
}

}  // namespace

Rivals::Rivals(const Inquiry& inquiry, const Allowance& allowance) : inquiry_(inquiry) {
    const double affordable =
        share_for_one_count * allowance.left() / Verdicts::seconds_per_day(inquiry.shop.day_budget);
    days_to_count_ = static_cast<int>(std::min<double>(
        inquiry.shop.days.size(), std::max<double>(fewest_counted_days, affordable)));
    if (!costs_.route(chosen_, costs_.first_days(), allowance)) return;
    const std::optional<Tally> own = tally(chosen_, allowance);
    if (!own) return;
    listed_.insert(chosen_);
    chosen_share_ = failing_share_of(*own);
    rival_share_ = std::max(chosen_share_, inquiry.confirmable_share);
    tighten(allowance.share(0.2));
}

std::optional<Tally> Rivals::tally(const model::Design& design, const Allowance& allowance) {
    if (const auto known = tallies_.find(design); known != tallies_.end()) return known->second;
    const auto standing = inquiry_.standings.find(design);
    if (standing != inquiry_.standings.end() && standing->second.tally.days > 0)
        return tallies_[design] = standing->second.tally;
    const Tally counted = verdicts_.tally(design, days_to_count_, allowance);
    if (counted.days == 0 || counted.days < days_to_count_) return std::nullopt;
    return tallies_[design] = counted;
}

std::optional<model::Design> Rivals::cheapest(const Filter& wanted, double failing_share,
                                              const Allowance& allowance) {
    const auto eligible = [&](const model::Design& design) {
        if (!wanted(design) || !FleetMoves(problem_).allows(design)) return false;
        const auto counted = tallies_.find(design);
        if (counted != tallies_.end())
            return model::fits(failing_share_of(counted->second), failing_share);
        return verdicts_.keeps(design, failing_share, allowance);
    };
    return cheapest_known(costs_, eligible, allowance);
}

bool Rivals::tighten(const Allowance& allowance) {
    const double before = rival_share_;
    // These would be no reason to ask more of the others.
    std::set<model::Design> as_reliable;
    const auto cheaper = [&](const model::Design& design) {
        return extra(design).value < 0 && !as_reliable.contains(design);
    };
    for (int step = 0; step < most_tightenings; ++step) {
        const std::optional<model::Design> design =
            cheapest(cheaper, rival_share_, allowance.without_work());
        const std::optional<Tally> counted = design ? tally(*design, allowance) : std::nullopt;
        if (!counted) break;
        if (extra(*design).value >= 0 || model::fits(failing_share_of(*counted), chosen_share_)) {
            as_reliable.insert(*design);
        } else {
            const double below = (counted->failures - 1.0) / counted->days;
            rival_share_ = std::clamp(below, chosen_share_, rival_share_);
        }
    }
    if (rival_share_ == before) return false;
    std::erase_if(listed_, [&](const model::Design& design) {
        return design != chosen_ && !verdicts_.keeps(design, rival_share_, allowance);
    });
    return true;
}

void Rivals::search_levels(const Allowance& allowance) {
    if (listed_.empty()) return;
    std::vector<double> shares(curve_shares.begin(), curve_shares.end());
    // What is saved by failing as often as a rival may must be known before the what-ifs.
    if (rival_share_ > chosen_share_) shares.push_back(rival_share_);
    std::ranges::stable_sort(shares, {},
                             [&](double share) { return std::abs(share - chosen_share_); });
    const auto any = [](const model::Design&) { return true; };
    // The nearest levels first, each going on from the one before on its side.
    std::array<model::Design, 2> last{chosen_, chosen_};
    auto left = static_cast<double>(shares.size() + 1);
    for (const double share : shares) {
        const Allowance part = allowance.share(1 / left--);
        model::Design& centre = last[share < chosen_share_ ? 1 : 0];
        if (!part.used_up())
            inquiry_.designer().explore({{centre}, {}, share}, part.share(share_for_exploring));
        std::optional<model::Design> design = cheapest(any, share, part);
        // Past its deadline, no verdict can be had within the part.
        if (!design) design = cheapest(any, share, allowance.without_work());
        if (!design || !tally(*design, allowance)) continue;
        centre = *design;
        costs_.refine(centre, chosen_, part);
    }
    tighten(allowance);
}

Rivals::Filter Rivals::filter_of(const SiteRule& rule) const {
    return [this, rule](const model::Design& design) { return rule.holds_for(problem_, design); };
}

void Rivals::list_cheapest(const Filter& wanted, const Allowance& allowance) {
    if (const auto design = cheapest(wanted, rival_share_, allowance)) listed_.insert(*design);
}

void Rivals::search_for(const SiteRule& rule, bool first_look, const Allowance& allowance) {
    std::vector<model::Design> centres{chosen_};
    // Two depots more or fewer are reached by way of one.
    const int count = depot_count_of(problem_, chosen_);
    if (rule.depot_count && std::abs(*rule.depot_count - count) > 1) {
        const int between = *rule.depot_count + (*rule.depot_count > count ? -1 : 1);
        if (const auto step = best({.depot_count = between})) centres = {*step};
    }
    const std::vector<model::Design> known = costs_.designs();
    const auto likeliest = std::ranges::find_if(known, filter_of(rule));
    if (likeliest != known.end() && FleetMoves(problem_).allows(*likeliest))
        centres.push_back(*likeliest);
    const Allowance exploring = allowance.share(share_for_exploring);
    const bool met =
        inquiry_.designer().explore({centres, rule, rival_share_, first_look}, exploring);
    const bool finished = !exploring.used_up();
    list_cheapest(filter_of(rule), first_look ? allowance.without_work() : allowance);
    // A search that was cut short counts if its answer is of its own finding. Only a wider search
    // may say that it found nothing.
    const std::optional<model::Design> found = best(rule);
    const bool own = found && std::ranges::count(known, *found) == 0;
    if (own || (finished && (!first_look || (met && found)))) searched_.insert(rule);
}

void Rivals::search_each(const std::vector<SiteRule>& rules, bool first_look, double turns,
                         const Allowance& allowance) {
    const double looks = least_first_looks * (inquiry_.shop.day_budget.for_fleets() ? 3 : 1);
    const double least = looks * costs_.first_days() * costs_.seconds_per_day();
    auto left = static_cast<double>(rules.size());
    for (const SiteRule& rule : rules) {
        if (allowance.used_up()) return;
        const double share = std::min(1.0, std::max(least / allowance.left(), turns / left--));
        search_for(rule, first_look, allowance.share(share));
    }
}

void Rivals::search(const std::vector<SiteRule>& rules, const Allowance& allowance) {
    if (listed_.empty()) return;
    const auto those = [&](const auto& holds) {
        std::vector<SiteRule> some;
        std::ranges::copy_if(rules, std::back_inserter(some), holds);
        return some;
    };
    // A rule's design may be one that stricter terms have since ruled out.
    const auto tighten_and_mend = [&] {
        std::map<SiteRule, std::optional<model::Design>> before;
        for (const SiteRule& rule : rules) before[rule] = best(rule);
        if (!tighten(allowance.share(0.2))) return;
        const auto lost = those([&](const SiteRule& rule) { return best(rule) != before[rule]; });
        for (const SiteRule& rule : lost) searched_.erase(rule);
        search_each(lost, true, turns_of_first_look, allowance.share(share_for_first_looks));
    };
    const auto refine = [&](const Allowance& whole) {
        auto left = static_cast<double>(rules.size());
        for (const SiteRule& rule : rules) {
            const Allowance part = whole.share(1 / left--);
            if (const auto design = best(rule)) costs_.refine(*design, chosen_, part.share(0.8));
            // One rule's search also finds designs for others.
            list_cheapest(filter_of(rule), part);
        }
    };
    search_each(rules, true, turns_of_first_look, allowance.share(share_for_first_looks));
    tighten_and_mend();
    const auto open = those([&](const SiteRule& rule) { return !was_searched(rule); });
    search_each(open, false, 1, allowance.share(share_for_retries));
    refine(allowance.share(share_for_precision));
    search_each(those([&](const SiteRule& rule) { return best(rule).has_value(); }), false, 1,
                allowance.share(share_for_wider_search));
    tighten_and_mend();
    refine(allowance);
}

void Rivals::race_runner_up(const Allowance& allowance) {
    if (listed_.empty()) return;
    list_cheapest(
        [&](const model::Design& design) { return depots_of(design) != depots_of(chosen_); },
        allowance.share(0.4));
    const std::optional<model::Design> rival = runner_up();
    for (int days = costs_.usual_days(); rival && !allowance.used_up(); days *= 2) {
        if (extra(*rival).interval().low > 0 || days >= 2 * costs_.most_days()) break;
        if (costs_.route(chosen_, days, allowance)) costs_.route(*rival, days, allowance);
    }
}

std::optional<model::Design> Rivals::cheapest_listed(const Filter& wanted) const {
    std::optional<model::Design> best;
    for (const model::Design& design : listed_) {
        if (wanted(design) && (!best || extra(design).value < extra(*best).value)) best = design;
    }
    return best;
}

std::optional<model::Design> Rivals::best(const SiteRule& rule) const {
    return cheapest_listed(filter_of(rule));
}

std::optional<model::Design> Rivals::runner_up() const {
    return cheapest_listed(
        [&](const model::Design& design) { return depots_of(design) != depots_of(chosen_); });
}

}  // namespace depotwise::service_level
