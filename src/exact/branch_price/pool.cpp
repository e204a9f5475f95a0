#include "exact/branch_price/pool.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace depotwise::branch_price {

Pool::Pool(std::vector<Column> routes) : live_(routes.size()) {
    std::iota(live_.begin(), live_.end(), 0);
    auto shared = std::make_shared<Shared>();
    shared->briefs.reserve(routes.size());
    for (const Column& route : routes) {
        shared->briefs.push_back({route.cost, static_cast<std::uint32_t>(shared->customers.size()),
                                  static_cast<std::uint16_t>(route.order.size()),
                                  static_cast<std::uint16_t>(route.depot)});
        shared->customers.insert(shared->customers.end(), route.order.begin(), route.order.end());
    }
    shared->routes = std::move(routes);
    shared_ = std::move(shared);
}

void Pool::restrict_to(const Restrictions& rules) {
    std::erase_if(live_, [&](int index) { return !rules.allows(shared_->routes[index]); });
    reduced_costs_ = std::vector<double>();
}

void Pool::price_without_cuts(const Scope& scope, const Prices& prices) {
    const std::size_t customers = prices.customers.size();
    std::vector<double> stops;
    for (const DepotPrices& depot : prices.depots) {
        for (std::size_t customer = 0; customer < customers; ++customer) {
            const model::Load& demand = scope.problem.customers[customer].demand;
            stops.push_back(depot.per_nominal * demand.nominal + depot.per_worst * demand.worst -
                            prices.customers[customer]);
        }
    }
    reduced_costs_.resize(live_.size());
    for (int at = 0; at < size(); ++at) {
        const auto [cost, start, length, depot] = shared_->briefs[live_[at]];
        const DepotPrices& own = prices.depots[depot];
        double sum = cost + own.per_route;
        if (own.per_excess != 0) sum += own.per_excess * shared_->routes[live_[at]].excess;
        for (const int customer : std::span(&shared_->customers[start], length)) {
            sum += stops[depot * customers + customer];
        }
        reduced_costs_[at] = sum;
    }
}

/// Takes up to 64 cuts at once, each as one bit, and looks their duals up eight at a time.
void Pool::add_cuts(std::span<const PricedCut> cuts, int customers, int depots) {
    std::vector<std::uint64_t> cuts_on(customers);
    std::vector<std::uint64_t> counted_at(depots);
    std::uint64_t triples = 0;
    std::array<std::array<double, 256>, 8> sums;
    for (auto& table : sums) table[0] = 0;
    for (std::size_t index = 0; index < cuts.size(); ++index) {
        const Cut& cut = cuts[index].cut;
        const std::uint64_t bit = std::uint64_t{1} << index;
        cut.customers.for_each([&](int customer) { cuts_on[customer] |= bit; });
        if (cut.kind == Cut::Kind::triple) triples |= bit;
        for (int depot = 0; depot < depots; ++depot) {
            if (cut.kind == Cut::Kind::visits && cut.counts(depot)) counted_at[depot] |= bit;
        }
        auto& table = sums[index / 8];
        const int filled = 1 << index % 8;
        for (int lower = 0; lower < filled; ++lower)
            table[filled + lower] = table[lower] + cuts[index].dual;
    }
    for (int at = 0; at < size(); ++at) {
        const Shared::Brief& route = shared_->briefs[live_[at]];
        std::uint64_t once = 0;
        std::uint64_t twice = 0;
        for (const int customer : std::span(&shared_->customers[route.start], route.length)) {
            twice |= once & cuts_on[customer];
            once |= cuts_on[customer];
        }
        const std::uint64_t met = (once & counted_at[route.depot]) | (twice & triples);
        const auto two = [&](int byte) {
            return sums[byte][met >> 8 * byte & 255] + sums[byte + 1][met >> 8 * (byte + 1) & 255];
        };
        reduced_costs_[at] -= (two(0) + two(2)) + (two(4) + two(6));
    }
}

Priced Pool::price(const Prices& prices, const Scope& scope, double threshold, Meter& meter) {
    const int customers = static_cast<int>(prices.customers.size());
    price_without_cuts(scope, prices);
    for (std::span<const PricedCut> left = prices.cuts; !left.empty();) {
        const std::size_t count = std::min<std::size_t>(left.size(), 64);
        add_cuts(left.first(count), customers, static_cast<int>(prices.depots.size()));
        left = left.subspan(count);
    }
    meter.add(size() * (15 + std::ssize(prices.cuts) / 8));

    Priced priced{.floors = std::vector<Floor>(prices.depots.size())};
    // The best route from each customer and to each, for variety.
    std::vector<int> best(2 * customers, -1);
    for (int at = 0; at < size(); ++at) {
        const double cost = reduced_costs_[at];
        if (cost >= 0) continue;
        const Column& route = shared_->routes[live_[at]];
        int weight = 0;
        for (const int customer : route.order) weight += scope.weights.of[customer];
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
        if (at >= 0) priced.routes.push_back(shared_->routes[live_[at]]);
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
    for (const int at : std::span(order).first(count)) routes.push_back(shared_->routes[live_[at]]);
    return routes;
}

std::size_t Pool::bytes() const {
    return (shared_->routes.capacity() * sizeof(Column) +
            shared_->briefs.capacity() * sizeof(Shared::Brief) + shared_->customers.capacity()) /
               shared_.use_count() +
           live_.capacity() * sizeof(int) + reduced_costs_.capacity() * sizeof(double);
}

}  // namespace depotwise::branch_price
