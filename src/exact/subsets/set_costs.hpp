#pragma once

#include <vector>

#include "exact/subsets/fronts.hpp"

// Recursions on cost alone. They are tens of times quicker than those on labels, and bound them.
namespace depotwise::subsets {

/// A cost for each set; infinity where there is no way to deal with it.
using SetCosts = std::vector<double>;

/// The least cost of each set as at most `vehicles` routes, given the cost of each as one.
SetCosts cheapest_partitions(const SetCosts& routes, int vehicles, const base::Deadline& deadline);

/// For each set, the least sum of `one` over a part of it and `other` over the rest.
SetCosts cheapest_splits(const SetCosts& one, const SetCosts& other, const Crew& crew);

/// For each set that `route` may join, lowers `more` of the two together to `cost` plus `fewer`
/// of the set. They may be one table: taken in rising order, routes read only finished entries.
void add_route(Set route, double cost, const double* fewer, double* more);

/// The customers that can share a depot with `route` in a set that has the same leader.
constexpr Set below_leader(Set route) {
    return (leader_of(route) - 1) & ~route;
}

}  // namespace depotwise::subsets
