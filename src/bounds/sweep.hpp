#pragma once

#include <span>

#include "bounds/lower_bounds.hpp"
#include "bounds/route_graph.hpp"

namespace depotwise::bounds {

/// Takes targets by falling slack, each from the multipliers of the one before. If there is time,
/// it then branches on whichever has the widest gap. Sets a bound for each target that it gets to.
void sweep(const Relaxation& relaxation, const RouteGraph& graph, std::span<const Target> targets,
           const base::Effort& effort, int threads, std::span<double> bounds);

}  // namespace depotwise::bounds
