#include "service_level/prices.hpp"

#include <algorithm>

namespace depotwise::service_level {

Price price_of(const Recommendation& advice) {
    const Evaluation& own = advice.evaluation;
    return {own.expected_cost, own.expected_cost_interval, own.travel_cost,
            own.travel_cost_interval};
}

Price price_of(const Alternative& other) {
    const double travel = other.cost_parts.travel;
    const double margin = other.expected_cost_interval.high - other.expected_cost;
    return {other.expected_cost,
            other.expected_cost_interval,
            travel,
            {std::max(0.0, travel - margin), travel + margin}};
}

void state_price(const Price& price, Evaluation& evaluation) {
    evaluation.expected_cost = price.expected_cost;
    evaluation.expected_cost_interval = price.expected_cost_interval;
    evaluation.travel_cost = price.travel_cost;
    evaluation.travel_cost_interval = price.travel_cost_interval;
}

bool same_design(const std::vector<OpenDepot>& a, const std::vector<OpenDepot>& b) {
    return std::ranges::is_permutation(a, b, [](const OpenDepot& one, const OpenDepot& other) {
        return one.id == other.id && one.vehicles == other.vehicles && one.fleet == other.fleet;
    });
}

std::vector<double> costs_stated_for(const Recommendation& advice,
                                     const std::vector<OpenDepot>& depots) {
    std::vector<double> costs;
    const auto add = [&](const std::vector<OpenDepot>& named, double cost) {
        if (same_design(named, depots)) costs.push_back(cost);
    };
    add(advice.depots, advice.expected_cost);
    for (const Alternative& other : advice.alternatives) add(other.depots, other.expected_cost);
    if (advice.tie) add(advice.tie->depots, advice.tie->expected_cost);
    for (const CurvePoint& point : advice.curve) add(point.depots, point.expected_cost);
    for (const SiteChoice& row : advice.sites) {
        if (row.regret) add(row.depots, advice.expected_cost + *row.regret);
    }
    for (const DepotCountChoice& row : advice.by_depot_count) {
        if (row.expected_cost) add(row.depots, *row.expected_cost);
    }
    return costs;
}

}  // namespace depotwise::service_level
