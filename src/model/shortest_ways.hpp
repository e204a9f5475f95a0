#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "model/problem.hpp"

// A way past other customers may be shorter than the arc, or the only one.
namespace depotwise::model {

/// Dijkstra's method. `lengths` holds the direct way to each customer, and `arc(via, other)` gives
/// the step from one customer to another.
void shorten_ways(std::span<double> lengths, const auto& arc) {
    std::vector<int> open(lengths.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        const auto nearest =
            std::ranges::min_element(open, {}, [&](int at) { return lengths[at]; });
        const int via = std::exchange(*nearest, open.back());
        open.pop_back();
        for (const int other : open)
            lengths[other] = std::min(lengths[other], lengths[via] + arc(via, other));
    }
}

/// The same by travel cost, for the ways out to the customers or back from them.
inline void shorten_ways(std::span<double> costs, const Problem& problem, bool outward) {
    shorten_ways(costs, [&](int via, int other) {
        return outward ? problem.between(via, other) : problem.between(other, via);
    });
}

}  // namespace depotwise::model
