#include "service_level/estimate_search.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace depotwise::service_level {
namespace {

constexpr std::size_t sets_in_descent = 6;

}  // namespace

EstimateSearch::Ranked EstimateSearch::ranked(std::vector<model::Design> proposals,
                                              std::size_t sets, const Allowance& allowance) const {
    std::ranges::sort(proposals);
    proposals.erase(std::unique(proposals.begin(), proposals.end()), proposals.end());
    Ranked list;
    for (model::Design& design : proposals) {
        if (!list.empty() && allowance.used_up()) break;
        if (!wanted(design)) continue;
        const double cost = estimate.cost(design, allowance);
        list.emplace_back(cost, std::move(design));
    }
    std::ranges::sort(list);
    std::set<model::Design> seen;
    for (std::size_t place = 0, count = list.size(); place < count && seen.size() < sets; ++place) {
        if (allowance.used_up()) break;
        if (!seen.insert(depots_of(list[place].second)).second) continue;
        model::Design balanced = moves.balanced(list[place].second, amount, allowance);
        if (balanced == list[place].second || !wanted(balanced)) continue;
        const double cost = estimate.cost(balanced, allowance);
        list.emplace_back(cost, std::move(balanced));
    }
    std::ranges::sort(list);
    return list;
}

model::Design EstimateSearch::descended(model::Design design, const Allowance& allowance) const {
    double cost = estimate.cost(design, allowance);
    while (!allowance.used_up()) {
        Ranked neighbours = ranked(moves.around(design, amount), sets_in_descent, allowance);
        if (neighbours.empty() || !model::clearly_less(neighbours.front().first, cost)) break;
        std::tie(cost, design) = std::move(neighbours.front());
    }
    return design;
}

}  // namespace depotwise::service_level
