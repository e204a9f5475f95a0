#include "bounds/walks.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "exact/lp/lanes.hpp"

namespace depotwise::bounds {
namespace {

using Ints __attribute__((vector_size(32), may_alias)) = Fixed;
using Floats __attribute__((vector_size(32), may_alias)) = float;

using Words __attribute__((vector_size(16))) = std::int64_t;

/// An arc that the far scan must not take.
constexpr Fixed barred = 2 * fixed_limit;

Ints& ints(PerSite<Fixed>& numbers) {
    return *reinterpret_cast<Ints*>(&numbers);
}

const Ints& ints(const PerSite<Fixed>& numbers) {
    return *reinterpret_cast<const Ints*>(&numbers);
}

[[gnu::always_inline]] inline void lower(Ints& value, const Ints& other) {
    const Ints own = value;
    const Ints rival = other;
    value = rival < own ? rival : own;
}

[[gnu::always_inline]] inline void lift(Ints& value, const Ints& other) {
    const Ints own = value;
    const Ints rival = other;
    value = rival > own ? rival : own;
}

[[gnu::always_inline]] inline bool any(const Ints& mask) {
    const auto words = reinterpret_cast<Words>(__builtin_shufflevector(mask, mask, 0, 1, 2, 3) |
                                               __builtin_shufflevector(mask, mask, 4, 5, 6, 7));
    return (words[0] | words[1]) != 0;
}

/// The walks that have just served each stop at one level, tagged with that stop.
struct Departures {
    std::vector<PerSite<Fixed>> best;
    std::vector<PerSite<Fixed>> second;
    /// Where the best came from.
    std::vector<PerSite<Fixed>> before;
    std::vector<PerSite<Fixed>> least_in_block;
};

DEPOTWISE_LANES void depart(const WalkTerms& terms, const Walks::Arrival* arrivals,
                            std::size_t stride, int level, Fixed tag_mask, Departures& from,
                            PerSite<Fixed>& lowest) {
    const Ints top = Ints{} + fixed_limit;
    const Ints bottom = -top;
    for (PerSite<Fixed>& least : from.least_in_block) ints(least) = top;
    for (int stop = 0; stop < std::ssize(terms.weights); ++stop) {
        Ints best = top + tag_mask;
        Ints second = best;
        if (const int earlier = level - terms.weights[stop]; earlier >= 0) {
            const Walks::Arrival& arrival = arrivals[earlier * stride + stop];
            ints(from.before[stop]) = ints(arrival.best) & tag_mask;
            best = (ints(arrival.best) & ~tag_mask) - ints(terms.prices[stop]);
            second = (ints(arrival.second) & ~tag_mask) - ints(terms.prices[stop]);
            lower(ints(lowest), best);
            lift(best, bottom);
            lift(second, bottom);
            lower(best, top);
            lower(second, top);
            best += stop;
            second += stop;
        }
        ints(from.best[stop]) = best;
        ints(from.second[stop]) = second;
        lower(ints(from.least_in_block[stop / PricedArcs::block]), best);
    }
}

/// Returns the number of blocks scanned.
DEPOTWISE_LANES int arrive(const RouteGraph& graph, const WalkTerms& terms, const Departures& from,
                           int level, Walks::Arrival* arrivals) {
    constexpr int block = PricedArcs::block;
    const int blocks = terms.arcs.blocks;
    const PerSite<Fixed>* bests = from.best.data();
    int scanned = 0;
    for (int stop = 0; stop < graph.stop_count(); ++stop) {
        if (level + terms.weights[stop] > terms.levels) continue;
        Ints best = Ints{} + (fixed_limit + graph.tag_mask);
        Ints second = best;
        const Fixed* near = terms.arcs.near[stop].data();
        for (const int other : graph.neighbours[stop]) {
            Ints way =
                ints(from.before[other]) == stop ? ints(from.second[other]) : ints(bests[other]);
            way += *near++;
            Ints worse = way;
            lift(worse, best);
            lower(second, worse);
            lower(best, way);
        }
        // A way from further off counts as both best and second, so that it may be turned back on.
        const Fixed* least_far = &terms.arcs.least_far[static_cast<std::size_t>(stop) * blocks];
        const Fixed* far = &terms.arcs.far[static_cast<std::size_t>(stop) * blocks * block];
        Ints far_way = second;
        for (int index = 0; index < blocks; ++index) {
            if (!any(ints(from.least_in_block[index]) + least_far[index] < second)) continue;
            ++scanned;
#pragma GCC unroll 16
            for (int other = 0; other < block; ++other)
                lower(far_way, ints(bests[index * block + other]) + far[index * block + other]);
        }
        lower(best, far_way);
        ints(arrivals[stop].best) = best;
        ints(arrivals[stop].second) = far_way;
    }
    return scanned;
}

/// One stop's arrivals by level, apart from their tags.
struct Column {
    struct Entry {
        PerSite<Fixed> value;
        PerSite<Fixed> before;
        /// What the second best costs more.
        PerSite<Fixed> regret;
    };
    std::vector<Entry> entries;
};

/// A walk through a stop is two arrivals at it, since costs are symmetric.
DEPOTWISE_LANES void join(const WalkTerms& terms, const Walks::Arrival* arrivals,
                          std::size_t stride, int stop, Fixed tag_mask, Column& column,
                          PerSite<float>& least_ratio, PerSite<Fixed>& best_level,
                          PerSite<Fixed>& best_split) {
    const int weight = terms.weights[stop];
    const int spare = terms.levels - weight;
    Column::Entry* entries = column.entries.data();
    for (int level = 0; level <= spare; ++level) {
        const Walks::Arrival& arrival = arrivals[level * stride + stop];
        const Ints value = ints(arrival.best) & ~tag_mask;
        ints(entries[level].value) = value;
        ints(entries[level].before) = ints(arrival.best) & tag_mask;
        ints(entries[level].regret) = (ints(arrival.second) & ~tag_mask) - value;
    }
    Floats ratio = Floats{} + std::numeric_limits<float>::infinity();
    Ints levels{};
    Ints splits{};
    for (int others = 0; others <= spare; ++others) {
        Ints least = Ints{} + std::numeric_limits<Fixed>::max();
        Ints split{};
        for (int first = 0; 2 * first <= others; ++first, split += 1) {
            const Column::Entry& out = entries[first];
            const Column::Entry& back = entries[others - first];
            Ints regret = ints(out.regret);
            lower(regret, ints(back.regret));
            regret &= ints(out.before) == ints(back.before);
            lower(least, ints(out.value) + ints(back.value) + split + regret);
        }
        const int level = others + weight;
        const Ints value = (least & ~tag_mask) - ints(terms.prices[stop]);
        const Floats worth = (__builtin_convertvector(value, Floats) +
                              *reinterpret_cast<const Floats*>(&terms.load_terms[level])) /
                             static_cast<float>(level);
        const Ints better = worth < ratio;
        ratio = better ? worth : ratio;
        levels = better ? Ints{} + level : levels;
        splits = better ? least & tag_mask : splits;
    }
    *reinterpret_cast<Floats*>(&least_ratio) = ratio;
    ints(best_level) = levels;
    ints(best_split) = splits;
}

}  // namespace

void PricedArcs::assign(const RouteGraph& graph, std::span<const Fixed> costs) {
    const int stops = graph.stop_count();
    blocks = (stops + block - 1) / block;
    near.resize(stops);
    far.resize(static_cast<std::size_t>(stops) * blocks * block, barred);
    least_far.clear();
    for (int stop = 0; stop < stops && stops > 1; ++stop) {
        Fixed* row = &far[static_cast<std::size_t>(stop) * blocks * block];
        const Fixed* own = &costs[graph.arc_index(stop, 0)];
        for (int other = 0; other < stops; ++other) row[other] = std::min(fixed_limit, own[other]);
        row[stop] = barred;
        near[stop].clear();
        for (const int other : graph.neighbours[stop])
            near[stop].push_back(std::exchange(row[other], barred));
    }
    for (auto first = far.begin(); first != far.end(); first += block)
        least_far.push_back(*std::min_element(first, first + block));
}

double Walks::solve(const RouteGraph& graph, const WalkTerms& terms,
                    const base::Deadline& deadline) {
    const int stops = graph.stop_count();
    // An odd stride keeps a stop's levels from sharing a few lines of the cache.
    stride_ = stops | 1;
    tag_mask_ = graph.tag_mask;
    arrivals_.resize(stride_ * (terms.levels + 1));
    lowest_ = {};
    for (int stop = 0; stop < stops; ++stop) {
        ints(arrivals_[stop].best) = ints(terms.legs[stop]) + tag_mask_;
        arrivals_[stop].second = arrivals_[stop].best;
    }
    const std::vector<PerSite<Fixed>> row(static_cast<std::size_t>(terms.arcs.blocks) *
                                          PricedArcs::block);
    Departures from{row, row, row, std::vector<PerSite<Fixed>>(terms.arcs.blocks)};
    double scanned = 0;
    for (int level = 1; level < terms.levels; ++level) {
        if (deadline.passed()) return model::infinity;
        depart(terms, arrivals_.data(), stride_, level, tag_mask_, from, lowest_);
        scanned += arrive(graph, terms, from, level, &arrivals_[level * stride_]);
    }
    ratios_.resize(stops);
    levels_.resize(stops);
    splits_.resize(stops);
    Column column{std::vector<Column::Entry>(terms.levels + 1)};
    for (int stop = 0; stop < stops; ++stop) {
        join(terms, arrivals_.data(), stride_, stop, tag_mask_, column, ratios_[stop],
             levels_[stop], splits_[stop]);
    }
    const double states = static_cast<double>(stops) * terms.levels;
    return (states * (10 + terms.arcs.blocks + 0.2 * terms.levels) + 6 * scanned) / 3000;
}

void Walks::trace_back(int lane, int stop, int level, bool second, std::span<const int> weights,
                       std::vector<int>& walk) const {
    while (true) {
        const Arrival& here = arrival(level, stop);
        const int before = (second ? here.second : here.best)[lane] & tag_mask_;
        if (before == tag_mask_) return;
        walk.push_back(before);
        level -= weights[before];
        second = (arrival(level, before).best[lane] & tag_mask_) == stop;
        stop = before;
    }
}

void Walks::trace(int lane, int stop, std::span<const int> weights, std::vector<int>& walk) const {
    const int first = splits_[stop][lane];
    const int rest = level(lane, stop) - weights[stop] - first;
    const Arrival& out = arrival(first, stop);
    const Arrival& back = arrival(rest, stop);
    const bool clash = ((out.best[lane] ^ back.best[lane]) & tag_mask_) == 0;
    const bool out_yields = out.second[lane] - out.best[lane] < back.second[lane] - back.best[lane];
    walk.clear();
    trace_back(lane, stop, first, clash && out_yields, weights, walk);
    std::reverse(walk.begin(), walk.end());
    walk.push_back(stop);
    trace_back(lane, stop, rest, clash && !out_yields, weights, walk);
}

}  // namespace depotwise::bounds
