#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"

namespace depotwise::thesis {

/// The three approaches of the thesis' section 1. Each plans for the worst case, and all are
/// tested on the same days.
struct Comparison {
    /// Depots by their distances to the customers, then a fleet for those; new routes each day.
    Plan locate_then_route;
    /// Depots, fleet and routes together; the same routes each day.
    Plan static_routes;
    /// The same plan, with new routes each day.
    Plan two_stage;
    std::vector<std::string> warnings;
    bool interrupted = false;
};

/// It ignores the options' rho. Throws as `solve` does.
Comparison compare(const Instance& instance, const Options& options);

}  // namespace depotwise::thesis
