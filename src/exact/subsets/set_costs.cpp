#include "exact/subsets/set_costs.hpp"

#include <array>
#include <utility>

namespace depotwise::subsets {
namespace {

using model::infinity;

/// The sets that differ only in their three lowest customers lie side by side, and their 27
/// splits are unrolled.
constexpr Set block = 8;

template <std::size_t... pair>
void split_blocks(const double* one, const double* other, std::array<double, block>& least,
                  std::index_sequence<pair...>) {
    const auto split = [&](std::size_t a, std::size_t b) {
        if ((a & b) == 0) least[a | b] = std::min(least[a | b], one[a] + other[b]);
    };
    (split(pair / block, pair % block), ...);
}

bool serves_nobody(const SetCosts& costs) {
    return costs[0] == 0 && std::all_of(costs.begin() + 1, costs.end(),
                                        [](double cost) { return cost == infinity; });
}

template <Set low, std::size_t... rest>
void add_to_blocks(Set route, double cost, const double* fewer, double* more,
                   std::index_sequence<rest...>) {
    const Set high = route - low;
    for_each_subset(below_leader(route) & ~(block - 1), [&](Set others) {
        const double* from = fewer + others;
        double* to = more + (high | others) + low;
        const std::array<double, block> sums{(cost + from[rest])...};
        const auto lower = [&](std::size_t at) {
            if ((at & low) == 0) to[at] = std::min(to[at], sums[at]);
        };
        (lower(rest), ...);
    });
}

/// `add_route` for each choice of the route's three lowest customers.
constexpr auto block_adders = []<Set... low>(std::integer_sequence<Set, low...>) {
    return std::array{+[](Set route, double cost, const double* fewer, double* more) {
        add_to_blocks<low>(route, cost, fewer, more, std::make_index_sequence<block>());
    }...};
}
(std::make_integer_sequence<Set, block>());

void add_routes(const SetCosts& routes, const double* fewer, double* more,
                const base::Deadline& deadline) {
    for (Set route = 1; route < routes.size(); ++route) {
        if (route % 4096 == 0) keep_to(deadline);
        if (routes[route] < infinity) add_route(route, routes[route], fewer, more);
    }
}

}  // namespace

void add_route(Set route, double cost, const double* fewer, double* more) {
    if (route >= block) return block_adders[route % block](route, cost, fewer, more);
    for_each_subset(below_leader(route), [&](Set rest) {
        more[route | rest] = std::min(more[route | rest], cost + fewer[rest]);
    });
}

SetCosts cheapest_partitions(const SetCosts& routes, int vehicles, const base::Deadline& deadline) {
    SetCosts costs(routes.size(), infinity);
    costs[0] = 0;
    if (vehicles >= first_of(static_cast<Set>(routes.size()))) {
        add_routes(routes, costs.data(), costs.data(), deadline);
        return costs;
    }
    for (int vehicle = 0; vehicle < vehicles; ++vehicle) {
        const SetCosts fewer = costs;
        add_routes(routes, fewer.data(), costs.data(), deadline);
    }
    return costs;
}

SetCosts cheapest_splits(const SetCosts& one, const SetCosts& other, const Crew& crew) {
    if (serves_nobody(one)) return other;
    if (serves_nobody(other)) return one;
    const Set sets = static_cast<Set>(one.size());
    SetCosts splits(sets, infinity);
    if (sets < block) {
        for (Set set = 0; set < sets; ++set) {
            for_each_subset(set, [&](Set part) {
                splits[set] = std::min(splits[set], one[part] + other[set ^ part]);
            });
        }
        return splits;
    }
    const Set batch = std::min<Set>(sets, 512);
    base::parallel_for(static_cast<int>(sets / batch), crew.threads(), [&](int item, int) {
        keep_to(crew.deadline);
        for (Set set = sets - (item + 1) * batch; set < sets - item * batch; set += block) {
            std::array<double, block> least;
            least.fill(infinity);
            for_each_subset(set, [&](Set part) {
                split_blocks(&one[part], &other[set ^ part], least,
                             std::make_index_sequence<std::size_t{block} * block>());
            });
            std::ranges::copy(least, splits.begin() + set);
        }
    });
    return splits;
}

}  // namespace depotwise::subsets
