#include "packing/pack.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "packing/bin_completion.hpp"
#include "packing/bounds.hpp"
#include "packing/exchange.hpp"
#include "packing/greedy.hpp"

namespace depotwise::packing {
namespace {

/// Up to here enumeration is quicker than the heuristic, and up to there it may still end.
constexpr int few_orders = 30;
constexpr int most_enumerated_orders = 150;
constexpr int steps_at_first = 5'000;
constexpr int steps_at_second = 1'000'000;
/// For few orders that all else leaves undecided, which is rare enough to be worth a long look.
constexpr int steps_at_last = 20'000'000;
/// Exchanges without progress after which the heuristic gives up.
constexpr int patience_at_first = 200;
constexpr int patience_at_last = 4'000;

/// For orders sorted from large to small, which the bounds have let pass.
Packing pack_sorted(const Fleet& fleet, std::span<const double> orders,
                    const base::Deadline& deadline) {
    const int count = static_cast<int>(orders.size());
    if (count <= few_orders) {
        Packing packing = complete_bins(fleet, orders, steps_at_first);
        if (packing.fit != Fit::undecided) return packing;
    }
    base::Random random(1);
    Loading even = spread_evenly(fleet, orders);
    if (exchange_until_fit(even, patience_at_first, random, deadline))
        return {Fit::yes, std::move(even).plan()};
    Loading dense = first_fit(fleet, orders);
    if (exchange_until_fit(dense, patience_at_first, random, deadline))
        return {Fit::yes, std::move(dense).plan()};
    if (count <= most_enumerated_orders) {
        Packing packing = complete_bins(fleet, orders, steps_at_second);
        if (packing.fit != Fit::undecided) return packing;
    }
    Loading& closer = dense.overload() < even.overload() ? dense : even;
    if (exchange_until_fit(closer, patience_at_last, random, deadline))
        return {Fit::yes, std::move(closer).plan()};
    if (count > few_orders || deadline.passed()) return {};
    return complete_bins(fleet, orders, steps_at_last);
}

}  // namespace

Packing pack(const Fleet& fleet, std::span<const double> sizes, const base::Deadline& deadline) {
    std::vector<std::pair<double, int>> ranked;
    ranked.reserve(sizes.size());
    for (int order = 0; order < std::ssize(sizes); ++order) {
        if (sizes[order] > 0) ranked.emplace_back(sizes[order], order);
    }
    if (ranked.empty()) return {Fit::yes};
    std::ranges::sort(ranked, std::greater(), &std::pair<double, int>::first);
    std::vector<double> orders(ranked.size());
    std::ranges::transform(ranked, orders.begin(), &std::pair<double, int>::first);

    const Fleet usable = fleet.usable_by(orders);
    if (bounds_refute(usable, orders)) return {Fit::no};
    Packing packing = pack_sorted(usable, orders, deadline);
    fleet.restore_sites(packing.loading);
    for (auto& vehicle : packing.loading.routes) {
        for (int& order : vehicle.customers) order = ranked[order].second;
    }
    return packing;
}

bool cannot_fit(const Fleet& fleet, std::span<const double> sizes) {
    std::vector<double> orders(sizes.begin(), sizes.end());
    std::erase(orders, 0.0);
    std::ranges::sort(orders, std::greater());
    return bounds_refute(fleet.usable_by(orders), orders);
}

}  // namespace depotwise::packing
