#include "exact/branch_price/branching.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

namespace depotwise::branch_price {
namespace {

using Kind = Split::Kind;

constexpr double least_fraction = 1e-4;

void narrow(Range& range, int at_most, bool more) {
    if (more) {
        range.low = std::max(range.low, at_most + 1);
    } else {
        range.high = std::min(range.high, at_most);
    }
}

Split split_range(Kind kind, int depot, Range range, int count) {
    return {.kind = kind, .depot = depot, .at_most = std::clamp(count, range.low, range.high - 1)};
}

/// A customer still free to leave a depot whose shortfall depends only on which customers it has.
std::optional<Split> assignment_to_fix(const Scope& scope, const Restrictions& rules,
                                       std::span<const Column> routes, int depot) {
    model::Load load;
    bool all_overloaded = true;
    std::optional<Split> split;
    for (const Column& route : routes) {
        if (route.depot != depot) continue;
        load += route.load;
        all_overloaded = all_overloaded && route.excess > 0;
        for (const int customer : route.order) {
            if (!rules.assigns(customer, depot)) split = {Kind::assignment, depot, customer};
        }
    }
    const double capacity = scope.problem.depots[rules.depots[depot].site].capacity;
    return all_overloaded || load.worst > capacity ? split : std::nullopt;
}

}  // namespace

Restrictions Split::applied(Restrictions rules, bool more) const {
    if (kind == Kind::fleet) {
        narrow(rules.vehicles, at_most, more);
    } else if (kind == Kind::depot_fleet) {
        narrow(rules.depots[depot].vehicles, at_most, more);
    } else if (kind == Kind::visit) {
        more ? rules.served.insert(customer) : rules.leave_out(customer);
    } else if (kind == Kind::assignment) {
        more ? rules.assign(customer, depot) : rules.depots[depot].barred.insert(customer);
    } else if (kind == Kind::cluster) {
        if (!more && at_most == 0) rules.depots[depot].barred |= cluster;
    } else if (kind == Kind::pair) {
        (more ? rules.together : rules.apart).emplace_back(customer, other_customer);
        if (more) rules.served.insert(customer);
        if (more) rules.served.insert(other_customer);
    } else {
        (more ? rules.fixed : rules.banned).push_back(route);
        if (more) route.customers.for_each([&](int member) { rules.assign(member, route.depot); });
    }
    return rules;
}

/// Routes enter a cluster at least as often as they visit it, so either count keeps a lower limit.
std::optional<Cut> Split::row(bool more, Cut::Kind counting) const {
    if (kind != Kind::cluster || (!more && at_most == 0)) return std::nullopt;
    return Cut{.kind = counting,
               .customers = cluster,
               .limit = more ? at_most + 1 : at_most,
               .depot = depot,
               .alone = true,
               .from_branching = true,
               .at_most = !more};
}

std::vector<Split> cluster_splits(std::span<const Cluster> clusters, const Restrictions& rules,
                                  std::span<const Share> solution, Cut::Kind counting, int most) {
    constexpr double least_cluster_fraction = 0.1;
    std::vector<std::pair<double, Split>> ranked;
    for (const auto& [customers, isolation] : clusters) {
        const Cut counter{.kind = counting, .customers = customers};
        // All depots together come first.
        std::vector<double> counts(rules.depots.size() + 1);
        for (const auto& [route, value] : solution) {
            const double count = value * counter.coefficient(route);
            counts[0] += count;
            counts[route.depot + 1] += count;
        }
        for (int depot = -1; depot < rules.depot_count(); ++depot) {
            const double count = counts[depot + 1];
            const int at_most = static_cast<int>(count);
            const double fraction = std::abs(count - std::round(count));
            const bool possible = at_most == 0 ? depot >= 0 : counting == Cut::Kind::visits;
            const bool repeated = depot >= 0 && at_most > 0 && count > counts[0] - least_fraction;
            if (fraction < least_cluster_fraction || !possible || repeated) continue;
            ranked.push_back({fraction * isolation,
                              {.kind = Kind::cluster,
                               .depot = depot,
                               .at_most = at_most,
                               .fraction = fraction,
                               .cluster = customers}});
        }
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<Split> splits;
    for (auto& [promise, split] : ranked) {
        if (std::ssize(splits) < most) splits.push_back(std::move(split));
    }
    return splits;
}

std::vector<Split> fractional_splits(const Scope& scope, const Restrictions& rules,
                                     std::span<const Share> solution) {
    const int size = scope.problem.customer_count();
    double fleet = 0;
    std::vector<double> fleets(rules.depots.size());
    std::vector<double> assigned(rules.depots.size() * size);
    std::vector<double> paired(size * size);
    for (const auto& [route, value] : solution) {
        fleet += value;
        fleets[route.depot] += value;
        for (const int customer : route.order) {
            assigned[route.depot * size + customer] += value;
            for (const int other : route.order) paired[customer * size + other] += value;
        }
    }
    std::vector<Split> splits;
    const auto consider = [&](double value, Kind kind, int depot, int customer, int other) {
        const double fraction = std::abs(value - std::round(value));
        if (fraction < least_fraction) return;
        splits.push_back({kind, depot, customer, other, static_cast<int>(value), fraction});
    };
    consider(fleet, Kind::fleet, 0, 0, 0);
    for (int depot = 0; depot < rules.depot_count(); ++depot) {
        consider(fleets[depot], Kind::depot_fleet, depot, 0, 0);
        for (int customer = 0; customer < size; ++customer) {
            consider(assigned[depot * size + customer], Kind::assignment, depot, customer, 0);
        }
    }
    // A route with a cycle counts twice below, so that a split might not cut the solution off.
    const int paired_customers = has_cycle(solution) ? 0 : size;
    for (int customer = 0; customer < paired_customers; ++customer) {
        consider(paired[customer * size + customer], Kind::visit, 0, customer, 0);
        for (int other = 0; other < customer; ++other) {
            const double value = paired[customer * size + other];
            if (value > 0) consider(value, Kind::pair, 0, customer, other);
        }
    }
    std::stable_sort(splits.begin(), splits.end(), [](const Split& a, const Split& b) {
        return std::tie(a.kind, b.fraction) < std::tie(b.kind, a.fraction);
    });
    return splits;
}

std::optional<Split> whole_split(const Scope& scope, const Restrictions& rules,
                                 std::span<const Column> routes) {
    if (rules.vehicles.low < rules.vehicles.high) {
        return split_range(Kind::fleet, 0, rules.vehicles, static_cast<int>(routes.size()));
    }
    for (int depot = 0; depot < rules.depot_count(); ++depot) {
        const Range range = rules.depots[depot].vehicles;
        if (range.low == range.high) continue;
        const auto count = std::count_if(routes.begin(), routes.end(),
                                         [&](const Column& route) { return route.depot == depot; });
        return split_range(Kind::depot_fleet, depot, range, static_cast<int>(count));
    }
    CustomerSet visited = rules.served;
    for (const Column& route : routes) visited |= route.customers;
    for (int customer = 0; customer < scope.problem.customer_count(); ++customer) {
        if (!visited.contains(customer) && !rules.leaves_out(customer)) {
            return Split{Kind::visit, 0, customer};
        }
    }
    for (int depot = 0; depot < rules.depot_count() && scope.limits_slack(); ++depot) {
        if (auto split = assignment_to_fix(scope, rules, routes, depot)) return split;
    }
    CustomerSet fixed;
    for (const Column& route : rules.fixed) fixed |= route.customers;
    std::optional<Split> split;
    for (const Column& route : routes) {
        if (route.customers.meets(fixed) || (split && split->route.excess >= route.excess))
            continue;
        split = {.kind = Kind::route, .route = route};
    }
    return split;
}

std::vector<Column> rounded(std::vector<Share> solution) {
    // The LP may spread one set of customers over several orders.
    for (auto one = solution.begin(); one != solution.end(); ++one) {
        for (auto other = solution.begin(); other != one; ++other) {
            if (one->route.depot != other->route.depot) continue;
            if (one->route.customers != other->route.customers || other->value == 0) continue;
            if (other->route.cost < one->route.cost) one->route = other->route;
            one->value += std::exchange(other->value, 0);
        }
    }
    std::stable_sort(solution.begin(), solution.end(),
                     [](const Share& a, const Share& b) { return a.value > b.value; });
    std::vector<Column> routes;
    CustomerSet taken;
    for (auto& [route, value] : solution) {
        if (value < 0.01 || route.customers.meets(taken)) continue;
        taken |= route.customers;
        routes.push_back(std::move(route));
    }
    return routes;
}

}  // namespace depotwise::branch_price
