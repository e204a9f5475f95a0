#include "engines/branch_price/completion.hpp"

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
    best_.assign(cells, infinity);
    second_.assign(cells, infinity);
    previous_.assign(cells, -1);
    int lightest = weights_.limit;
    for (int customer = 0; customer < network_.size; ++customer) {
        const int weight = weights_.of[customer];
        if (weight <= weights_.limit) best_[weight * stride + customer] = start[customer];
        lightest = std::min(lightest, weight);
    }
    std::vector<WalkEnd> ends;
    // A walk is of no use if two lighter ones, from different places, are as cheap.
    std::vector<double> useless_from(stride, infinity);
    std::array<double, most_customers> best, second, previous;
    for (int weight = lightest; weight + lightest <= weights_.limit; ++weight) {
        ends.clear();
        for (int customer = 0; customer < network_.size; ++customer) {
            const int cell = weight * stride + customer;
            if (best_[cell] >= useless_from[customer]) continue;
            ends.push_back({best_[cell], second_[cell], previous_[cell],
                            static_cast<double>(customer), &arcs[customer * stride]});
            useless_from[customer] = std::min(useless_from[customer], second_[cell]);
        }
        if (ends.empty()) continue;
        extend_walks(ends, stride, best.data(), second.data(), previous.data());
        for (int next = 0; next < network_.size; ++next) {
            if (weight + weights_.of[next] > weights_.limit) continue;
            const int cell = (weight + weights_.of[next]) * stride + next;
            best_[cell] = best[next];
            second_[cell] = second[next];
            previous_[cell] = previous[next];
        }
        meter.add((std::ssize(ends) / 2 + 10) * stride);
    }
}

void Completion::tabulate_rest(const ReducedArcs& arcs, Meter& meter) {
    const int stride = network_.stride;
    const int limit = weights_.limit;
    excess_price_ = arcs.excess_price;
    int free = 0;
    while (free < limit && excess_price_[free + 1] == 0) ++free;
    rest_.assign(best_.size(), infinity);
    for (int used = free - 1; used >= 0; --used) {
        std::copy_n(&rest_[(used + 1) * stride], stride, &rest_[used * stride]);
        lower_to(&rest_[used * stride], &best_[(free - used) * stride], 0, stride);
    }
    for (int used = 0; used < limit; ++used) {
        for (int total = std::max(free, used) + 1; total <= limit; ++total) {
            lower_to(&rest_[used * stride], &best_[(total - used) * stride], excess_price_[total],
                     stride);
        }
    }
    meter.add(static_cast<Work>(limit) * (limit - free + 8) * stride / 4);
}

Floor Completion::floor_with(const std::vector<double>& closing, const ReducedArcs& arcs) const {
    Floor floor;
    for (int weight = 1; weight <= weights_.limit; ++weight) {
        double least = infinity;
        const double* paths = &best_[weight * network_.stride];
        for (int customer = 0; customer < network_.size; ++customer) {
            least = std::min(least, paths[customer] + closing[customer]);
        }
        least += arcs.excess_price[weight];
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
    std::fill(best_.begin(), best_.end(), infinity);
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
    if (tails_[tail.customer].empty()) std::fill_n(cheapest, memories, infinity);
    for (int memory = tail.memory; memory < memories; memory = (memory + 1) | tail.memory) {
        cheapest[memory] = std::min(cheapest[memory], tail.cost);
    }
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
        meter.add(50 * std::ssize(waiting));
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
            meter.add(100 + stride + 15 * std::ssize(befores));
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
