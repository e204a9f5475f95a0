#include "exact/branch_price/completion_bounds.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace depotwise::branch_price {

using model::infinity;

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
    const std::vector<double>& excess_price = arcs.excess_price;
    int free = 0;
    while (free < limit && excess_price[free + 1] == 0) ++free;
    const int priced = limit - free;
    rest_.resize(best_.size());
    fill_with(rest_, infinity);
    for (int used = 0; used < limit && priced > 0; ++used) {
        lower_to(&rest_[used * stride], &best_[(limit - used) * stride], excess_price[limit],
                 stride);
    }
    // Each pass doubles the span of weights that a row covers.
    for (int span = 1; span < priced; span *= 2) {
        const int shift = std::min(span, priced - span);
        lower_to(rest_.data(), &rest_[shift * stride],
                 excess_price[limit - shift] - excess_price[limit], (limit - shift) * stride);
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

Floor Completion::from_walks(const ReducedArcs& arcs, Side side, Meter& meter) {
    walk(arcs.at_depot(side), side == Side::head ? arcs.by_origin : arcs.by_destination, meter);
    tabulate_rest(arcs, meter);
    return floor_with(arcs.at_depot(opposite(side)), arcs);
}

void Completion::from_paths(const std::vector<double>& cheapest, const std::vector<double>& extra,
                            const ReducedArcs& arcs, Meter& meter) {
    best_ = cheapest;
    for (std::size_t row = 0; row < best_.size(); row += extra.size()) {
        for (std::size_t end = 0; end < extra.size(); ++end) best_[row + end] += extra[end];
    }
    tabulate_rest(arcs, meter);
}

}  // namespace depotwise::branch_price
