#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/deadline.hpp"
#include "bounds/route_graph.hpp"

// The dynamic program over q-routes: walks from a site and back that fit a vehicle, may repeat a
// stop, but do not turn straight back to a neighbour. It runs for several sites at once.
namespace depotwise::bounds {

inline constexpr int sites_at_once = 8;

/// A number for each of those sites.
template <typename Number>
struct alignas(32) PerSite : std::array<Number, sites_at_once> {};

/// The arcs at the current prices, laid out for the dynamic program.
struct PricedArcs {
    /// Stops are looked at in blocks of so many, unless the whole block is too far.
    static constexpr int block = 16;

    /// None of the `costs` is negative.
    void assign(const RouteGraph& graph, std::span<const Fixed> costs);

    int blocks = 0;
    /// For each stop, the arcs from its neighbours, in their order.
    std::vector<std::vector<Fixed>> near;
    /// For each stop the arcs from all others, and the least of each block.
    std::vector<Fixed> far;
    std::vector<Fixed> least_far;
};

/// What a walk is worth: its arcs and legs, less its stops' prices, plus a term for its load.
struct WalkTerms {
    const PricedArcs& arcs;
    /// For each stop, the levels that it fills: at least 1, and at most `levels`.
    std::span<const int> weights;
    int levels = 0;
    /// By stop. Prices lie within half of `fixed_limit`.
    std::vector<PerSite<Fixed>> legs;
    std::vector<PerSite<Fixed>> prices;
    /// By level, from 0 to `levels`.
    std::vector<PerSite<float>> load_terms;
};

class Walks {
public:
    /// Returns the work done, in the search's iterations, or infinity if the deadline cut it short.
    double solve(const RouteGraph& graph, const WalkTerms& terms, const base::Deadline& deadline);

    /// False if the site's values left their range, so that nothing below holds for it.
    bool in_range(int lane) const { return lowest_[lane] >= -fixed_limit; }
    /// No walk through the stop is worth less than this for each level that it fills.
    double least_ratio(int lane, int stop) const { return ratios_[stop][lane]; }
    /// The levels that the best such walk fills, and its stops in turn.
    int level(int lane, int stop) const { return levels_[stop][lane]; }
    void trace(int lane, int stop, std::span<const int> weights, std::vector<int>& walk) const;

    /// The best way to a stop before serving it, and the best from another stop than that one.
    /// Each is tagged with the stop that it comes from.
    struct Arrival {
        PerSite<Fixed> best;
        PerSite<Fixed> second;
    };

private:
    void trace_back(int lane, int stop, int level, bool second, std::span<const int> weights,
                    std::vector<int>& walk) const;
    const Arrival& arrival(int level, int stop) const { return arrivals_[level * stride_ + stop]; }

    std::size_t stride_ = 0;
    Fixed tag_mask_ = 0;
    /// By level and stop.
    std::vector<Arrival> arrivals_;
    PerSite<Fixed> lowest_{};
    std::vector<PerSite<float>> ratios_;
    std::vector<PerSite<Fixed>> levels_;
    /// The level at which the walk reaches the stop.
    std::vector<PerSite<Fixed>> splits_;
};

}  // namespace depotwise::bounds
