#include "service_level/shortlist.hpp"

#include <algorithm>
#include <cmath>

#include "service_level/race.hpp"

namespace depotwise::service_level {
namespace {

/// A design gets no more days once it is dearer than the best by so many standard errors. A race
/// gives the close ones another chance.
constexpr double errors_to_lose = 1.5;

}  // namespace

bool Shortlist::holds(const model::Design& design) const {
    return std::ranges::find(found_, design, &Found::design) != found_.end();
}

void Shortlist::add(const model::Design& design, const Allowance& allowance) {
    if (!costs_.route(design, costs_.first_days(), allowance)) return;
    double cost = costs_.cost(design);
    for (int days = costs_.first_days(); !empty(); days *= 2) {
        const bool routed =
            costs_.route(best(), days, allowance) && costs_.route(design, days, allowance);
        const Extra extra = costs_.extra(design, best());
        cost = least_cost() + extra.value;
        if (!routed || days >= costs_.usual_days() ||
            std::abs(extra.value) >
                (extra.value > 0 ? 1 : 2) * errors_to_lose * extra.standard_error)
            break;
    }
    found_.insert(std::ranges::upper_bound(found_, cost, {}, &Found::cost), {design, cost});
}

void Shortlist::explore(double margin, int patience, const Allowance& allowance,
                        const std::function<void(const model::Design&)>& look_around) {
    for (int stale = 0; stale < patience && !allowance.used_up();) {
        const double least = least_cost();
        const auto next = std::ranges::find(found_, false, &Found::explored);
        if (next == found_.end() || next->cost > least * (1 + margin)) return;
        next->explored = true;
        // A copy, since looking around adds to the list.
        look_around(model::Design(next->design));
        stale = least_cost() < least ? 0 : stale + 1;
    }
}

model::Design Shortlist::winner(const Allowance& allowance) const {
    const auto listed = [&](const model::Design& design) { return holds(design); };
    return cheapest_known(costs_, listed, allowance).value_or(best());
}

}  // namespace depotwise::service_level
