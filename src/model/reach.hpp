#pragma once

#include <vector>

#include "model/problem.hpp"

namespace depotwise::model {

/// What is proven to keep a customer off every route from a depot with vehicles.
struct Reach {
    bool no_road = false;
    /// The limit that even the shortest way there and back passes, or null.
    const VehicleLimit* beyond = nullptr;

    bool possible() const { return !no_road && beyond == nullptr; }
};

/// For each customer. It proves nothing of a problem that `Solver::route_bounds` does not support.
std::vector<Reach> reach_of_customers(const Problem& problem);

}  // namespace depotwise::model
