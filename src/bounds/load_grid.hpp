#pragma once

#include <vector>

#include "bounds/route_graph.hpp"

namespace depotwise::bounds {

/// The stops' loads in whole levels.
struct LoadGrid {
    LoadGrid(const Relaxation& relaxation, const RouteGraph& graph, const Loading& loading);

    /// By stop, from 1 to `levels`.
    std::vector<int> weights;
    /// No route fills more.
    int levels = 0;
    /// About where a route's worst load fills its vehicle.
    int filled_level = 1;
    /// About the worst demand that a level stands for.
    double worst_per_level = 0;
};

}  // namespace depotwise::bounds
