#pragma once

#include <span>
#include <vector>

#include "bounds/multiplier.hpp"
#include "bounds/route_graph.hpp"

namespace depotwise::bounds {

/// What some walks, each driven a fraction of a time, add up to.
struct Traffic {
    struct Arc {
        int from = 0;
        int to = 0;
        double flow = 0;
    };
    /// By stop.
    std::vector<double> visits;
    std::vector<Arc> arcs;
};

/// A route's entries into a set are its visits there less its arcs within. So under a price for
/// each entry, a stop earns the prices of its sets, and an arc pays those of the sets that hold it.
struct CutTerms {
    std::vector<Fixed> arcs;
    /// By stop: what it earns, and what a usual route earns for each level that it fills there.
    std::vector<Fixed> rewards;
    std::vector<double> rewards_per_level;
    /// What every plan earns at least.
    double constant = 0;
};

/// Rounded capacity inequalities with their multipliers: routes enter a set of stops at least as
/// often as its demand needs. The sets are the graph's clusters, and those found violated.
class CapacityCuts {
public:
    /// Both must outlive it.
    CapacityCuts(const Relaxation& relaxation, const RouteGraph& graph);

    /// Sets the limit on slack, and the stops' levels. The loading must live until the next call.
    void aim(const Loading& loading, std::span<const int> weights);
    void price(CutTerms& terms) const;
    /// Returns the work done, in the search's iterations.
    double improve(const Traffic& traffic, double step);

private:
    struct Cut {
        /// Sorted. Empty for a cluster.
        std::vector<int> stops;
        Multiplier price;
        /// The scale of its steps: the cheapest arc that leaves it.
        double scale = 0;
        double entries = 0;
        double levels = 0;
    };

    model::Load required(int stop) const;
    double entries_for(const model::Load& demand) const;
    void measure(Cut& cut, std::span<const int> stops) const;
    void improve_clusters(const Traffic& traffic, double step);
    double improve_found(const Traffic& traffic, double step);
    std::vector<int> grow_from(int seed, double& violation) const;
    double separate();

    const Relaxation& relaxation_;
    const RouteGraph& graph_;
    const Loading* loading_ = nullptr;
    std::vector<int> weights_;
    std::vector<Cut> clusters_;
    std::vector<Cut> found_;
    /// The recent traffic on average, if the graph is small enough to look for cuts in.
    std::vector<float> mean_flows_;
    std::vector<double> mean_visits_;
    int passes_ = 0;
};

}  // namespace depotwise::bounds
