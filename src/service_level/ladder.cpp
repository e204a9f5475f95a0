#include "service_level/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "recourse/intervals.hpp"
#include "service_level/race.hpp"

namespace depotwise::service_level {
namespace {

/// The standard errors by which a design must clear the level to be all but sure of confirmation.
constexpr double safe_margin = 3.5;
constexpr double doubtful_margin = 1.5;
constexpr int many_choosing_days = 1000;
constexpr double share_for_searches = 0.8;
/// Of what is left, for the search at the likeliest aim, and for each further search or race.
constexpr double share_for_first_aim = 0.6;
constexpr double share_for_further_aim = 0.45;
constexpr int most_steps_between_aims = 10;

/// The failing shares to search at, the likeliest to be recommended first.
std::vector<double> aims_for(const SplitDays& days, double failing_share) {
    const int confirming = days.confirming.size();
    if (recourse::most_hits_to_confirm(failing_share, confirming) < 0) return {0};
    const double even = even_odds(failing_share, confirming);
    if (days.recorded) return {even, even / 2, 0, failing_share};
    const double error = std::sqrt(failing_share * (1 - failing_share) *
                                   (1.0 / confirming + 1.0 / days.choosing.size()));
    const double safe = std::max(even / 3, even - safe_margin * error);
    if (days.choosing.size() >= many_choosing_days) return {even, safe};
    // A design may just miss the aim by the chance of so few days, and yet be confirmed.
    return {even, even + doubtful_margin * error, safe};
}

/// The share of days that even the fullest design fails, if that is more than the aim.
double unavoidable_share(const Workshop& shop, const Designer& designer, double aim,
                         const Allowance& allowance) {
    if (shop.verdicts.keeps(designer.fullest(), aim, allowance.share(0.2))) return 0;
    const Tally fullest =
        shop.verdicts.tally(designer.fullest(), shop.days.size(), allowance.share(0.2));
    return fullest.days > 0 ? static_cast<double>(fullest.failures) / fullest.days : 0;
}

/// Each aim with the design that its search found, the loosest first.
using Rungs = std::map<double, model::Design, std::greater<>>;

Rungs searched(const Workshop& shop, Designer& designer, const std::vector<double>& aims,
               const Allowance& allowance) {
    Rungs found;
    for (std::size_t turn = 0; turn < aims.size(); ++turn) {
        const double aim = aims[turn];
        const Allowance part = allowance.share(turn + 1 == aims.size() ? 1
                                               : turn == 0             ? share_for_first_aim
                                                                       : share_for_further_aim);
        if (found.contains(aim)) continue;
        if (!found.empty() && aim > aims.front()) {
            designer.explore({{found.begin()->second}, {}, aim}, part);
        } else if (!found.empty() && shop.verdicts.keeps(found.rbegin()->second, aim, part)) {
            found.emplace(aim, found.rbegin()->second);
        } else if (auto design = designer.cheapest(aim, part)) {
            found.emplace(aim, std::move(*design));
        }
    }
    return found;
}

}  // namespace

double even_odds(double failing_share, int confirming_days) {
    const int allowed = recourse::most_hits_to_confirm(failing_share, confirming_days);
    return allowed <= 0 ? 0 : static_cast<double>(allowed) / confirming_days;
}

std::vector<model::Design> ladder(const Workshop& shop, Designer& designer, const SplitDays& days,
                                  double failing_share, const Allowance& allowance) {
    std::vector<double> aims = aims_for(days, failing_share);
    const double least = unavoidable_share(shop, designer, std::ranges::min(aims), allowance);
    for (double& aim : aims) aim = std::max(aim, least);
    Rungs found = searched(shop, designer, aims, allowance.share(share_for_searches));

    // Each search also finds designs for the other aims, and for the shares between them. A finer
    // ladder costs the promise nothing, and less is lost where a rung is not confirmed.
    const int count = shop.days.size();
    const int most_failures = static_cast<int>(std::ranges::max(aims) * count);
    for (int failures = 0; days.recorded && failures <= most_failures;
         failures += 1 + most_failures / most_steps_between_aims)
        aims.push_back(std::max(least, static_cast<double>(failures) / count));
    for (const double aim : aims) {
        const Allowance part = allowance.share(share_for_further_aim);
        const auto keeps = [&](const model::Design& design) {
            return shop.verdicts.keeps(design, aim, part);
        };
        const auto best = cheapest_known(shop.costs, keeps, part);
        if (!best) continue;
        // Where time ran out, the search's own design may not have been asked.
        model::Design& rung = found.try_emplace(aim, *best).first->second;
        const bool in_doubt = part.used_up() && rung != *best && shop.costs.knows(rung);
        rung = in_doubt ? race(shop.costs, {rung, *best}, part) : *best;
    }

    std::vector<model::Design> rungs;
    for (const auto& [aim, design] : found) {
        // A safer design that is no dearer makes the rungs below it pointless.
        const auto pointless = [&, &safer = design](const model::Design& below) {
            return below == safer || (shop.costs.knows(below) && shop.costs.knows(safer) &&
                                      shop.costs.extra(below, safer).value >= 0);
        };
        while (!rungs.empty() && pointless(rungs.back())) rungs.pop_back();
        rungs.push_back(design);
    }
    return rungs;
}

}  // namespace depotwise::service_level
