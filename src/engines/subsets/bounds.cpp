#include "engines/subsets/bounds.hpp"

#include <array>
#include <utility>

namespace depotwise::subsets {
namespace {

using model::infinity;

/// The sets that differ only in their three lowest customers lie side by side, and their 27
/// splits are unrolled.
constexpr Set block = 8;

template <std::size_t... pair>
void split_blocks(const double* one, const double* other, std::array<double, block>& least,
                  std::index_sequence<pair...>) {
    const auto split = [&](std::size_t a, std::size_t b) {
        if ((a & b) == 0) least[a | b] = std::min(least[a | b], one[a] + other[b]);
    };
    (split(pair / block, pair % block), ...);
}

}  // namespace

void KnownScores::add(const Tally& plan) {
    const model::Score added{plan.cost, plan.larger_slack()};
    const auto as_good = [](const model::Score& a, const model::Score& b) {
        return a.cost <= b.cost && a.slack <= b.slack;
    };
    if (std::ranges::any_of(scores_, [&](const auto& old) { return as_good(old, added); })) return;
    std::erase_if(scores_, [&](const model::Score& old) { return as_good(added, old); });
    scores_.insert(std::ranges::lower_bound(scores_, added.slack, {}, &model::Score::slack), added);
}

void KnownScores::add_pairs(const Fronts& one, const Fronts& other) {
    const Set all = one.set_count() - 1;
    for (Set set = 0; set <= all; ++set) {
        const Tally ideal = one.ideal(set) + other.ideal(all ^ set);
        if (ideal.cost == infinity || beat(ideal)) continue;
        for (const Label& a : one[set]) {
            for (const Label& b : other[all ^ set]) add(a.tally + b.tally);
        }
    }
}

std::vector<double> cheapest_splits(const std::vector<double>& one,
                                    const std::vector<double>& other, const Means& means) {
    const Set sets = static_cast<Set>(one.size());
    std::vector<double> splits(sets, infinity);
    if (sets < block) {
        for (Set set = 0; set < sets; ++set) {
            for_each_subset(set, [&](Set part) {
                splits[set] = std::min(splits[set], one[part] + other[set ^ part]);
            });
        }
        return splits;
    }
    const Set batch = std::min<Set>(sets, 512);
    base::parallel_for(static_cast<int>(sets / batch), means.threads, [&](int item, int) {
        keep_to(means.deadline);
        for (Set set = sets - (item + 1) * batch; set < sets - item * batch; set += block) {
            std::array<double, block> least;
            least.fill(infinity);
            for_each_subset(set, [&](Set part) {
                split_blocks(&one[part], &other[set ^ part], least,
                             std::make_index_sequence<std::size_t{block} * block>());
            });
            std::ranges::copy(least, splits.begin() + set);
        }
    });
    return splits;
}

}  // namespace depotwise::subsets
