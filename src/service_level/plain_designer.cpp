#include "service_level/plain_designer.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "service_level/design_search.hpp"
#include "service_level/estimate_search.hpp"

namespace depotwise::service_level {
namespace {

/// Another depot is a large step, so up to this share vehicles alone are tried.
constexpr double small_enlargement = 0.01;
/// An added rung can deliver this share more than the one below. Far above the lowest, where rungs
/// are hardly ever recommended, the step is this many times the square of the share gained so far.
constexpr double least_step = 0.004;
constexpr double growth_of_steps = 1.5;
constexpr int most_added_rungs = 30;
constexpr double share_for_rung = 0.12;
/// The lowest are also compared by routes, if their share of the time is enough for so many days.
constexpr int routed_rungs = 4;
constexpr double share_for_routed_rung = 0.3;
constexpr double days_for_routed_rung = 100;
constexpr std::size_t sets_for_rung = 4;
constexpr std::size_t most_known_starts = 60;

}  // namespace

std::optional<model::Design> PlainDesigner::cheapest(double failing_share,
                                                     const Allowance& allowance) {
    return cheapest_design(shop_, estimate_, moves_, seeds_, failing_share, allowance);
}

bool PlainDesigner::explore(const WhatIf& what_if, const Allowance& allowance) {
    return explore_designs(shop_, estimate_, moves_, what_if, allowance);
}

model::Design PlainDesigner::enlarged(const model::Design& design, double share, const Allowance&) {
    const int vehicles = static_cast<int>(std::ceil(share * std::max(1, vehicles_of(design))));
    model::Design larger = moves_.with_more_vehicles(design, vehicles);
    const double amount = moves_.deliverable(design);
    if (share <= small_enlargement && larger != design) return larger;
    return moves_.allowed(moves_.able_to_deliver(larger, amount * (1 + share)));
}

bool PlainDesigner::may_keep(const model::Design& design, double failing_share) const {
    return model::fits(
        shop_.days.required_except_on(static_cast<int>(failing_share * shop_.days.size())),
        moves_.deliverable(design));
}

void PlainDesigner::extend(std::vector<model::Design>& ladder, const Allowance& allowance) {
    // Where routes can fail, capacity is no guide.
    if (!shop_.day_budget.solver().packing_decides()) return;
    std::vector<model::Design> known = shop_.costs.designs();
    known.resize(std::min(known.size(), most_known_starts));
    std::ranges::copy(seeds_.frontier, std::back_inserter(known));
    const double most = moves_.deliverable(seeds_.frontier.back());
    const double lowest = std::max(1e-9, moves_.deliverable(ladder.back()));
    for (int rung = 0; rung < most_added_rungs && moves_.deliverable(ladder.back()) < most;
         ++rung) {
        const bool by_routes =
            rung < routed_rungs && share_for_routed_rung * allowance.left() >=
                                       days_for_routed_rung * shop_.costs.seconds_per_day();
        const Allowance part = allowance.share(by_routes ? share_for_routed_rung : share_for_rung);
        const double gained = moves_.deliverable(ladder.back()) / lowest - 1;
        const double step = std::clamp(growth_of_steps * gained * gained, least_step, 1.0);
        const double amount = std::min(most, moves_.deliverable(ladder.back()) * (1 + step));
        // A larger depot does not make up for a vehicle where orders pack badly.
        const int fewest_vehicles = vehicles_of(ladder.back());
        const auto has_fleet = [&](const model::Design& design) {
            return vehicles_of(design) >= fewest_vehicles;
        };
        const EstimateSearch search{estimate_, moves_, amount, has_fleet};
        model::Design best = moves_.allowed(moves_.able_to_deliver(ladder.back(), amount));
        std::vector<model::Design> starts;
        const Allowance ranking = part.share(0.4);
        for (const auto& other : known) {
            if (!ranking.used_up())
                starts.push_back(moves_.allowed(moves_.able_to_deliver(other, amount)));
        }
        const EstimateSearch::Ranked ranked =
            search.ranked(std::move(starts), sets_for_rung, ranking);
        if (!ranked.empty() && ranked.front().first < estimate_.cost(best, part))
            best = ranked.front().second;
        best = search.descended(std::move(best), part.share(by_routes ? 0.5 : 1));
        if (by_routes && !part.used_up()) {
            model::Design routed =
                cheapest_to_deliver(shop_, estimate_, moves_, best, amount, part);
            if (has_fleet(routed)) best = std::move(routed);
        }
        if (best == ladder.back()) return;
        ladder.push_back(std::move(best));
    }
}

}  // namespace depotwise::service_level
