#include "exact/branch_price/completion_bounds.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace depotwise::branch_price {
namespace {

using model::infinity;

constexpr int memories = 1 << remembered;

}  // namespace

void Completion::walk(const std::vector<double>& start, const std::vector<double>& arcs,
                      Meter& meter) {
    const int stride = network_.stride;
    const std::size_t cells = static_cast<std::size_t>(weights_.limit + 1) * stride;
    for (auto* table : {&best_, &second_, &previous_}) table->resize(cells);
    fill_with(best_, infinity);
    int lightest = weights_.limit;
    for (int customer = 0; customer < network_.size; ++customer) {
        const int weight = weights_.of[customer];
        if (weight > weights_.limit) continue;
        best_[weight * stride + customer] = start[customer];
        second_[weight * stride + customer] = infinity;
        previous_[weight * stride + customer] = -1;
        lightest = std::min(lightest, weight);
    }
    std::vector<WalkEnd> ends(stride);
    // A walk is of no use if two lighter ones, from different places, are as cheap.
    std::vector<double> useless_from(stride, infinity);
    std::array<double, most_customers> best, second, previous;
    for (int weight = lightest; weight + lightest <= weights_.limit; ++weight) {
        int count = 0;
        for (int customer = 0; customer < network_.size; ++customer) {
            const int cell = weight * stride + customer;
            const bool useful = best_[cell] < useless_from[customer];
            ends[count] = {best_[cell], second_[cell], previous_[cell],
                           static_cast<double>(customer), &arcs[customer * stride]};
            count += static_cast<int>(useful);
            // Only a cell without a walk has a stale second, and its best is infinite.
            useless_from[customer] =
                std::min(useless_from[customer], std::max(best_[cell], second_[cell]));
        }
        if (count == 0) continue;
        extend_walks(std::span(ends).first(count), stride, best.data(), second.data(),
                     previous.data());
        for (int next = 0; next < network_.size; ++next) {
            if (weight + weights_.of[next] > weights_.limit) continue;
            const int cell = (weight + weights_.of[next]) * stride + next;
            best_[cell] = best[next];
            second_[cell] = second[next];
            previous_[cell] = previous[next];
        }
        meter.add((count / 2 + 14) * stride);
    }
}

/// The least over a path's weights of its cost and the price of the whole route's excess. That
/// price is zero up to some weight, and linear beyond it.
void Completion::tabulate_rest(const ReducedArcs& arcs, Meter& meter) {
    const int stride = network_.stride;
    const int limit = weights_.limit;
    excess_price_ = arcs.excess_price;
    int free = 0;
    while (free < limit && excess_price_[free + 1] == 0) ++free;
    const int priced = limit - free;
    rest_.resize(best_.size());
    fill_with(rest_, infinity);
    for (int used = 0; used < limit && priced > 0; ++used) {
        lower_to(&rest_[used * stride], &best_[(limit - used) * stride], excess_price_[limit],
                 stride);
    }
    // Each pass doubles the span of weights that a row covers.
    for (int span = 1; span < priced; span *= 2) {
        const int shift = std::min(span, priced - span);
        lower_to(rest_.data(), &rest_[shift * stride],
                 excess_price_[limit - shift] - excess_price_[limit], (limit - shift) * stride);
        meter.add(limit * stride / 2);
    }
    std::vector<double> lighter(stride, infinity);
    for (int used = free - 1; used >= 0; --used) {
        lower_to(lighter.data(), &best_[(free - used) * stride], 0, stride);
        lower_to(&rest_[used * stride], lighter.data(), 0, stride);
    }
    meter.add(3 * limit * stride);
}

Floor Completion::floor_with(const std::vector<double>& closing, const ReducedArcs& arcs) const {
    Floor floor;
    for (int weight = 1; weight <= weights_.limit; ++weight) {
        const double least = arcs.excess_price[weight] + least_sum(&best_[weight * network_.stride],
                                                                   closing.data(), network_.stride);
        floor = {std::min(floor.per_route, least), std::min(floor.per_weight, least / weight)};
    }
    return floor;
}

Floor Completion::from_walks(const ReducedArcs& arcs, Meter& meter) {
    has_tails_ = false;
    walk(arcs.last, arcs.by_destination, meter);
    tabulate_rest(arcs, meter);
    return floor_with(arcs.first, arcs);
}

Floor Completion::from_ng_routes(const ReducedArcs& arcs, double threshold, Meter& meter) {
    // Walks from the depot bound the head of a route, and so prune its tails.
    walk(arcs.first, arcs.by_origin, meter);
    tabulate_rest(arcs, meter);
    grow_tails(arcs, threshold, meter);
    fill_with(best_, infinity);
    for (auto& tails : tails_) {
        for (const Tail& tail : tails) {
            double& cell = best_[tail.weight * network_.stride + tail.customer];
            cell = std::min(cell, tail.cost);
        }
        std::sort(tails.begin(), tails.end(),
                  [](const Tail& a, const Tail& b) { return a.cost < b.cost; });
    }
    tabulate_rest(arcs, meter);
    has_tails_ = true;
    const Floor floor = floor_with(arcs.first, arcs);
    return {std::min(floor.per_route, threshold), std::min(floor.per_weight, threshold)};
}

inline bool Completion::dominated(const Tail& tail) const {
    return !tails_[tail.customer].empty() &&
           cheapest_tail_[tail.customer * memories + tail.memory] <= tail.cost;
}

/// Tails come by rising weight, so that all those kept before are as light.
bool Completion::keep(const Tail& tail) {
    if (dominated(tail)) return false;
    double* cheapest = &cheapest_tail_[tail.customer * memories];
    if (tails_[tail.customer].empty()) fill_with({cheapest, memories}, infinity);
    lower_supersets({cheapest, memories}, tail.memory, tail.cost);
    tails_[tail.customer].push_back(tail);
    return true;
}

void Completion::grow_tails(const ReducedArcs& arcs, double threshold, Meter& meter) {
    const int size = network_.size;
    const int stride = network_.stride;
    cheapest_tail_.resize(size * memories);
    tails_.resize(size);
    waiting_by_weight_.resize(weights_.limit + 1);
    for (auto& tails : tails_) tails.clear();
    for (auto& waiting : waiting_by_weight_) waiting.clear();
    const auto offer = [&](double cost, int used, int customer, int memory) {
        const Tail tail{cost, static_cast<std::uint16_t>(used + weights_.of[customer]),
                        static_cast<std::uint8_t>(customer), static_cast<std::uint8_t>(memory)};
        if (!dominated(tail)) waiting_by_weight_[tail.weight].push_back(tail);
    };
    const std::vector<double> limits(stride, threshold);
    std::array<int, most_customers + 1> places;
    const auto promising = [&](double cost, const double* row, int used) {
        return std::span(places).first(
            places_below(cost, row, after(used), limits.data(), stride, places.data()));
    };
    for (const int end : promising(0, arcs.last.data(), 0)) offer(arcs.last[end], 0, end, 0);
    for (auto& waiting : waiting_by_weight_) {
        if (meter.spent()) return;
        std::sort(waiting.begin(), waiting.end(),
                  [](const Tail& a, const Tail& b) { return a.cost < b.cost; });
        meter.add(80 * std::ssize(waiting));
        for (const Tail& tail : waiting) {
            if (!keep(tail)) continue;
            const double* row = &arcs.by_destination[tail.customer * stride];
            const auto befores = promising(tail.cost, row, tail.weight);
            for (const int before : befores) {
                if ((network_.neighbour_bits[tail.customer * size + before] & tail.memory) != 0) {
                    continue;
                }
                const std::uint8_t* bits = &network_.neighbour_bits[before * size];
                int memory = bits[tail.customer];
                for (unsigned left = tail.memory; left != 0; left &= left - 1) {
                    memory |= bits[network_.neighbours[tail.customer][std::countr_zero(left)]];
                }
                offer(tail.cost + row[before], tail.weight, before, memory);
            }
            meter.add(250 + stride + 25 * std::ssize(befores));
        }
    }
}

double Completion::after(int weight, int next, const CustomerSet& visited, double enough) const {
    if (!has_tails_) return after(weight)[next];
    unsigned seen = 0;
    for (int rank = 0; rank < remembered; ++rank) {
        seen |= static_cast<unsigned>(visited.contains(network_.neighbours[next][rank])) << rank;
    }
    if (seen == 0) return after(weight)[next];
    double least = infinity;
    for (const Tail& tail : tails_[next]) {
        if (tail.cost >= std::min(least, enough)) return std::min(least, tail.cost);
        if ((tail.memory & seen) == 0 && weight + tail.weight <= weights_.limit) {
            least = std::min(least, tail.cost + excess_price_[weight + tail.weight]);
        }
    }
    return least;
}

}  // namespace depotwise::branch_price
