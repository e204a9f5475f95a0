#include "exact/branch_price/pool.hpp"

#include <algorithm>
#include <numeric>

namespace depotwise::branch_price {

Pool::Pool(std::vector<Column> routes)
    : routes_(std::make_shared<const std::vector<Column>>(std::move(routes))),
      live_(routes_->size()) {
    std::iota(live_.begin(), live_.end(), 0);
}

void Pool::restrict_to(const Restrictions& rules) {
    std::erase_if(live_, [&](int index) { return !rules.allows((*routes_)[index]); });
    reduced_costs_ = std::vector<double>();
}

/// Takes up to 64 cuts at once, each as one bit.
void Pool::add_cuts(std::span<const PricedCut> cuts, int customers, int depots) {
    std::vector<std::uint64_t> cuts_on(customers);
    std::vector<std::uint64_t> counted_at(depots);
    std::uint64_t triples = 0;
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        const Cut& cut = cuts[index].cut;
        const std::uint64_t bit = std::uint64_t{1} << index;
        cut.customers.for_each([&](int customer) { cuts_on[customer] |= bit; });
        if (cut.kind == Cut::Kind::triple) triples |= bit;
        for (int depot = 0; depot < depots; ++depot) {
            if (cut.kind == Cut::Kind::visits && depot != cut.ignored_depot)
                counted_at[depot] |= bit;
        }
    }
    for (int at = 0; at < size(); ++at) {
        const Column& route = (*routes_)[live_[at]];
        std::uint64_t once = 0;
        std::uint64_t twice = 0;
        for (const int customer : route.order) {
            twice |= once & cuts_on[customer];
            once |= cuts_on[customer];
        }
        double duals = 0;
        for (auto met = (once & counted_at[route.depot]) | (twice & triples); met != 0;
             met &= met - 1) {
            duals += cuts[std::countr_zero(met)].dual;
        }
        reduced_costs_[at] -= duals;
    }
}

Priced Pool::price(const Prices& prices, const Weights& weights, double threshold, Meter& meter) {
    const int customers = static_cast<int>(prices.customers.size());
    reduced_costs_.resize(live_.size());
    for (int at = 0; at < size(); ++at) {
        reduced_costs_[at] = prices.plain_reduced_cost((*routes_)[live_[at]]);
    }
    for (std::span<const PricedCut> left = prices.cuts; !left.empty();) {
        const std::size_t count = std::min<std::size_t>(left.size(), 64);
        add_cuts(left.first(count), customers, static_cast<int>(prices.depots.size()));
        left = left.subspan(count);
    }
    meter.add(size() * (25 + std::ssize(prices.cuts) / 2));

    Priced priced{.floors = std::vector<Floor>(prices.depots.size())};
    // The best route from each customer and to each, for variety.
    std::vector<int> best(2 * customers, -1);
    for (int at = 0; at < size(); ++at) {
        const double cost = reduced_costs_[at];
        if (cost >= 0) continue;
        const Column& route = (*routes_)[live_[at]];
        int weight = 0;
        for (const int customer : route.order) weight += weights.of[customer];
        Floor& floor = priced.floors[route.depot];
        floor = {std::min(floor.per_route, cost), std::min(floor.per_weight, cost / weight)};
        if (cost >= threshold) continue;
        for (const int end : {int{route.order.front()}, customers + route.order.back()}) {
            if (best[end] < 0 || cost < reduced_costs_[best[end]]) best[end] = at;
        }
    }
    std::sort(best.begin(), best.end());
    best.erase(std::unique(best.begin(), best.end()), best.end());
    for (const int at : best) {
        if (at >= 0) priced.routes.push_back((*routes_)[live_[at]]);
    }
    return priced;
}

void Pool::shrink(double gap) {
    int kept = 0;
    for (int at = 0; at < size(); ++at) {
        if (reduced_costs_[at] > gap) continue;
        reduced_costs_[kept] = reduced_costs_[at];
        live_[kept++] = live_[at];
    }
    live_.resize(kept);
    reduced_costs_.resize(kept);
}

std::vector<Column> Pool::cheapest(int count) const {
    std::vector<int> order(live_.size());
    std::iota(order.begin(), order.end(), 0);
    count = std::min(count, size());
    std::nth_element(order.begin(), order.begin() + count, order.end(),
                     [&](int a, int b) { return reduced_costs_[a] < reduced_costs_[b]; });
    std::vector<Column> routes;
    for (const int at : std::span(order).first(count)) routes.push_back((*routes_)[live_[at]]);
    return routes;
}

std::size_t Pool::bytes() const {
    return routes_->capacity() * sizeof(Column) / routes_.use_count() +
           live_.capacity() * sizeof(int) + reduced_costs_.capacity() * sizeof(double);
}

}  // namespace depotwise::branch_price
