#include "service_level/plain_designer.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "service_level/design_search.hpp"

namespace depotwise::service_level {
namespace {

/// Another depot is a large step, so up to this share vehicles alone are tried.
constexpr double small_enlargement = 0.01;
constexpr int most_added_rungs = 10;

}  // namespace

std::optional<model::Design> PlainDesigner::cheapest(double failing_share,
                                                     const Allowance& allowance) {
    return cheapest_design(shop_, estimate_, moves_, seeds_, failing_share, allowance);
}

void PlainDesigner::explore(const std::vector<model::Design>& centres, const SiteRule& rule,
                            double failing_share, const Allowance& allowance) {
    explore_designs(shop_, estimate_, moves_, centres, rule, failing_share, allowance);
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
    std::vector<model::Design> known = seeds_.frontier;
    std::ranges::copy(shop_.costs.designs(), std::back_inserter(known));
    const double most = moves_.deliverable(seeds_.frontier.back());
    double share = small_enlargement;
    for (int rung = 0; rung < most_added_rungs && moves_.deliverable(ladder.back()) < most;
         ++rung) {
        const double amount = std::min(most, moves_.deliverable(ladder.back()) * (1 + share));
        share *= 1.5;
        model::Design best = moves_.allowed(moves_.able_to_deliver(ladder.back(), amount));
        double least = estimate_.cost(best, allowance);
        for (const auto& other : known) {
            if (allowance.deadline().passed()) break;
            model::Design grown = moves_.allowed(moves_.able_to_deliver(other, amount));
            const double cost = estimate_.cost(grown, allowance);
            if (cost >= least || vehicles_of(grown) < vehicles_of(ladder.back())) continue;
            best = std::move(grown);
            least = cost;
        }
        if (best == ladder.back()) return;
        ladder.push_back(std::move(best));
    }
}

}  // namespace depotwise::service_level
