#pragma once

#include <bit>
#include <cstdint>
#include <exception>
#include <vector>

#include "base/deadline.hpp"
#include "model/problem.hpp"

namespace depotwise::subsets {

/// A set of customers, a bit for each.
using Set = std::uint32_t;

/// No table with an entry for each set is built for more customers than this.
inline constexpr int most_customers = 22;

constexpr Set only(int customer) {
    return Set{1} << customer;
}
constexpr int first_of(Set set) {
    return std::countr_zero(set);
}
constexpr Set without_first(Set set) {
    return set & (set - 1);
}
/// The customer of the highest number, as a set. Recursions place this one first.
constexpr Set leader_of(Set set) {
    return std::bit_floor(set);
}
inline Set everyone(const model::Problem& problem) {
    return only(problem.customer_count()) - 1;
}

/// Sums of the same terms in another order, or in other units, differ by less than this factor.
/// Of two choices that are so close the first is kept, so that rounding never decides a tie.
inline constexpr double rounding_noise = 1 + 1e-13;

/// Ends the engine's work from any depth. It never leaves the engine.
struct OutOfTime : std::exception {};

inline void keep_to(const base::Deadline& deadline) {
    if (deadline.passed()) throw OutOfTime();
}

/// Visits `set` and each of its subsets, down to the empty one.
template <typename Visit>
void for_each_subset(Set set, Visit visit) {
    Set part = set;
    do {
        visit(part);
        part = (part - 1) & set;
    } while (part != set);
}

/// For each set, the sum of `value(customer)` over its customers.
template <typename Value>
auto sums_by_set(int customers, Value value) {
    std::vector<decltype(value(0))> sums(only(customers));
    for (int customer = 0; customer < customers; ++customer) {
        const auto own = value(customer);
        const std::size_t count = only(customer);
        auto* with = sums.data() + count;
        with[0] = own;
        // In pairs, which the compiler turns into vector code.
        for (std::size_t set = 0; set + 1 < count; set += 2) {
            const auto even = sums[set] + own;
            const auto odd = sums[set + 1] + own;
            with[set] = even;
            with[set + 1] = odd;
        }
    }
    return sums;
}

inline std::vector<model::Load> loads_by_set(const model::Problem& problem) {
    return sums_by_set(problem.customer_count(),
                       [&](int customer) { return problem.customers[customer].demand; });
}

/// Lists the subsets of `set` that hold its leader and pass `allowed`, which must pass every
/// subset of a set that it passes. `found` needs room for half of the subsets of `set`.
template <typename Allowed>
int routes_of_leader(Set set, Allowed allowed, Set* found) {
    found[0] = leader_of(set);
    int count = allowed(found[0]) ? 1 : 0;
    for (Set others = set ^ found[0]; others != 0; others = without_first(others)) {
        const Set next = only(first_of(others));
        for (int index = 0, known = count; index < known; ++index) {
            const Set route = found[index] | next;
            found[count] = route;
            count += allowed(route) ? 1 : 0;
        }
    }
    return count;
}

}  // namespace depotwise::subsets
