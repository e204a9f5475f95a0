#pragma once

#include <cstdint>
#include <vector>

#include "bounds/clusters.hpp"
#include "bounds/relaxation.hpp"

namespace depotwise::bounds {

/// A cost as a whole number of `RouteGraph::unit`. Its low bits are zero, and so free for a tag.
using Fixed = std::int32_t;
/// No cost or value of a walk lies further from zero, so that sums of three do not overflow.
inline constexpr Fixed fixed_limit = 1 << 29;

/// The places between which walks go, with symmetric costs that are never above the true ones.
/// Its stops are the customers that fill at least one level of load; ways past the others are arcs.
struct RouteGraph {
    /// Tags must leave enough bits for costs.
    static constexpr int most_customers = 4000;

    RouteGraph(const model::Problem& problem, const Relaxation& relaxation);

    /// About how many levels of load a route has.
    static int levels_for(const Relaxation& relaxation);
    /// In the search's iterations.
    static double setup_work(const model::Problem& problem, const Relaxation& relaxation);

    int stop_count() const { return static_cast<int>(stops.size()); }
    std::size_t arc_index(int from, int to) const { return from * stops.size() + to; }
    /// Rounded down, and then held within `limit` of zero.
    Fixed fixed(double cost, Fixed limit = fixed_limit) const;

    int levels = 0;
    double unit = 1;
    /// The low bits. As a tag, it stands for the site.
    Fixed tag_mask = 0;
    /// About the longest leg that a good plan could use.
    double reach = 1;

    /// The customer of each stop, in the order of the clusters, and the other customers.
    std::vector<int> stops;
    std::vector<int> small_customers;
    std::vector<Fixed> arcs;
    /// By site and customer.
    std::vector<std::vector<Fixed>> legs;
    /// For each stop, those nearest to it and those that it is nearest to.
    std::vector<std::vector<int>> neighbours;
    /// For each stop, the mean cost of its nearest arcs, and the least of any arc or leg to it.
    std::vector<double> spacings;
    std::vector<double> cheapest_ways;

    std::vector<Hierarchy::Cluster> clusters;
    /// For each arc, the smallest cluster that holds both ends.
    std::vector<std::uint16_t> cluster_of_arc;
    /// For each stop the smallest cluster that holds it, or -1.
    std::vector<int> cluster_of_stop;

private:
    void choose_unit(const model::Problem& problem, double travel_factor);
    void order_stops(const std::vector<Fixed>& costs, const model::Problem& problem);
    void find_neighbours();
};

}  // namespace depotwise::bounds
