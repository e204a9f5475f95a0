#include "exact/subsets/dominance_filter.hpp"

#include <utility>

namespace depotwise::subsets {

void DominanceFilter::keep(const Label& label) {
    std::erase_if(labels_,
                  [&](const Label& kept) { return label.tally.at_most(kept.tally.with_noise()); });
    labels_.push_back(label);
}

void Screen::reset(double cost_limit, double range, bool inner_slack) {
    const auto axis = [&](int steps) {
        return Axis{steps, std::min(steps / range, std::numeric_limits<double>::max())};
    };
    rows_ = axis(inner_slack ? 24 : 64);
    columns_ = axis(inner_slack ? 10 : 1);
    columns_.scale = std::min(2 * columns_.scale, std::numeric_limits<double>::max());
    std::fill_n(least_.begin(), rows_.steps * columns_.steps, cost_limit);
    count_ = 0;
}

std::span<const Screen::Sum> Screen::survivors() {
    // Each cell becomes the least of those below it on both axes; at step 0 a tie is as good.
    const auto least_below = [&](int start, int stride, int steps) {
        double below = least_[start];
        for (int step = 1; step < steps; ++step) {
            const double own = std::exchange(least_[start + step * stride], below);
            below = std::min(below, own);
        }
    };
    for (int column = 0; column < columns_.steps; ++column)
        least_below(column * rows_.steps, 1, rows_.steps);
    for (int row = 0; row < rows_.steps && columns_.steps > 1; ++row)
        least_below(row, rows_.steps, columns_.steps);
    Sum* kept = sums_.data();
    for (const Sum& sum : std::span(sums_).first(count_)) {
        const bool stays = sum.cost <= least_[sum.cell] * rounding_noise;
        *kept = sum;
        kept += stays ? 1 : 0;
    }
    return {sums_.data(), kept};
}

}  // namespace depotwise::subsets
