#include "exact/branch_price/kernels.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "exact/lp/lanes.hpp"
#include "model/tolerance.hpp"

namespace depotwise::branch_price {

using lp::lane_count;
using lp::Lanes;
using lp::lanes_at;

DEPOTWISE_LANES void extend_walks(std::span<const WalkEnd> ends, int count, double* best,
                                  double* second, double* previous) {
    const Lanes zero = {};
    Lanes next = {0, 1, 2, 3};
    for (int at = 0; at < count; at += lane_count, next += lane_count) {
        Lanes least = zero + model::infinity;
        Lanes runner_up = least;
        Lanes from = zero;
        for (const WalkEnd& end : ends) {
            const Lanes on_best = {end.best, end.best, end.best, end.best};
            const Lanes on_second = {end.second, end.second, end.second, end.second};
            const Lanes customer = {end.customer, end.customer, end.customer, end.customer};
            const Lanes cost =
                (next == end.previous ? on_second : on_best) + lanes_at(end.arcs + at);
            const Lanes larger = cost > least ? cost : least;
            runner_up = larger < runner_up ? larger : runner_up;
            from = least <= cost ? from : customer;
            least = cost < least ? cost : least;
        }
        lanes_at(best + at) = least;
        lanes_at(second + at) = runner_up;
        lanes_at(previous + at) = from;
    }
}

DEPOTWISE_LANES void fill_with(std::span<double> table, double value) {
    const Lanes values = {value, value, value, value};
    for (std::size_t at = 0; at < table.size(); at += lane_count) lanes_at(&table[at]) = values;
}

DEPOTWISE_LANES double least_sum(const double* a, const double* b, int count) {
    Lanes least = Lanes{} + model::infinity;
    for (int at = 0; at < count; at += lane_count) {
        const Lanes sum = lanes_at(a + at) + lanes_at(b + at);
        least = sum < least ? sum : least;
    }
    return std::min(std::min<double>(+least[0], +least[1]), std::min<double>(+least[2], +least[3]));
}

DEPOTWISE_LANES int place_of_least(std::span<const double> values) {
    Lanes least = Lanes{} + model::infinity;
    Lanes where = Lanes{} - 1;
    Lanes places = {0, 1, 2, 3};
    for (std::size_t at = 0; at < values.size(); at += lane_count, places += lane_count) {
        const Lanes offered = lanes_at(&values[at]);
        where = offered < least ? places : where;
        least = offered < least ? offered : least;
    }
    std::pair<double, double> best(+least[0], +where[0]);
    for (int lane = 1; lane < lane_count; ++lane)
        best = std::min(best, {+least[lane], +where[lane]});
    return static_cast<int>(best.second);
}

DEPOTWISE_LANES void lower_to(double* to, const double* from, double offset, int count) {
    for (int at = 0; at < count; at += lane_count) {
        const Lanes offered = lanes_at(from + at) + offset;
        const Lanes held = lanes_at(to + at);
        lanes_at(to + at) = offered < held ? offered : held;
    }
}

DEPOTWISE_LANES int places_below(double cost, const double* arcs, const double* rest,
                                 const double* limits, int count, int* places) {
    int found = 0;
    for (int at = 0; at < count; at += lane_count) {
        const auto below = cost + lanes_at(arcs + at) + lanes_at(rest + at) < lanes_at(limits + at);
        if ((below[0] | below[1] | below[2] | below[3]) == 0) continue;
        for (int lane = 0; lane < lane_count; ++lane) {
            places[found] = at + lane;
            found -= static_cast<int>(below[lane]);
        }
    }
    return found;
}

DEPOTWISE_LANES int sums_below(const double* a, const double* b, double limit, int count,
                               int* places) {
    int found = 0;
    for (int at = 0; at < count; at += lane_count) {
        const auto below = lanes_at(a + at) + lanes_at(b + at) < limit;
        if ((below[0] | below[1] | below[2] | below[3]) == 0) continue;
        for (int lane = 0; lane < lane_count; ++lane) {
            places[found] = at + lane;
            found -= static_cast<int>(below[lane]);
        }
    }
    return found;
}

DEPOTWISE_LANES std::uint32_t rivals_in(const PathBlock& block, float cost,
                                        std::uint32_t forgotten) {
    using Costs __attribute__((vector_size(32))) = float;
    using Words __attribute__((vector_size(32))) = std::uint32_t;
    Words bits = {1, 2, 4, 8, 16, 32, 64, 128};
    Words found = {};
#pragma GCC unroll 4
    for (int at = 0; at < PathBlock::size; at += 8, bits <<= 8) {
        Costs costs;
        Words memories;
        std::memcpy(&costs, &block.costs[at], sizeof costs);
        std::memcpy(&memories, &block.memories[at], sizeof memories);
        found |= ((costs <= cost) & ((memories & forgotten) == 0)) ? bits : Words{};
    }
    found |= __builtin_shufflevector(found, found, 4, 5, 6, 7, 0, 1, 2, 3);
    found |= __builtin_shufflevector(found, found, 2, 3, 0, 1, 6, 7, 4, 5);
    return found[0] | found[1];
}

}  // namespace depotwise::branch_price
