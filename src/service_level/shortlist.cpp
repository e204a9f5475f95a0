#include "service_level/shortlist.hpp"

#include <algorithm>

namespace depotwise::service_level {
namespace {

constexpr std::size_t finalists = 3;
constexpr double finalist_margin = 0.01;

}  // namespace

bool Shortlist::holds(const model::Design& design) const {
    return std::ranges::find(found_, design, &Found::design) != found_.end();
}

void Shortlist::add(const model::Design& design, const Allowance& allowance) {
    const std::optional<double> cost =
        empty() ? costs_.usual(design, allowance) : costs_.against(design, best(), allowance);
    if (cost)
        found_.insert(std::ranges::upper_bound(found_, *cost, {}, &Found::cost), {design, *cost});
}

std::optional<model::Design> Shortlist::next_to_explore(double margin) {
    const auto next = std::ranges::find(found_, false, &Found::explored);
    if (next == found_.end() || next->cost > least_cost() * (1 + margin)) return std::nullopt;
    next->explored = true;
    return next->design;
}

model::Design Shortlist::winner(const Allowance& allowance) const {
    std::size_t count = std::min(finalists, found_.size());
    while (found_[count - 1].cost > least_cost() * (1 + finalist_margin)) --count;
    std::size_t best = 0;
    double least = model::infinity;
    for (std::size_t place = 0; count > 1 && place < count && !allowance.used_up(); ++place) {
        const std::optional<double> cost = costs_.precise(found_[place].design, allowance);
        if (!cost || *cost >= least) continue;
        best = place;
        least = *cost;
    }
    return found_[best].design;
}

}  // namespace depotwise::service_level
