#pragma once

#include <span>

#include "routing/solution.hpp"

namespace depotwise::routing {

/// A first solution on the given depots: customers are assigned by penalties, then joined by
/// savings.
Solution construct(const ScaledProblem& scaled, std::span<const int> depots, double caution);

/// As much of a plan as fits the vehicles and fleets of these depots. Its other customers are
/// absent. A route of another depot moves to the one of these that suits it best.
Solution adopt(const ScaledProblem& scaled, std::span<const int> depots, const model::Plan& plan);

/// Exactly these routes, overloaded or not. They must keep the fleet limits.
Solution restore(const ScaledProblem& scaled, std::span<const int> depots, const model::Plan& plan);

/// Leaves the customers of the lightest routes out, while the others could carry the load, until
/// `most` are left, and lets no step add to them. Steps alone rarely gather the spare room of many
/// routes into one.
void limit_routes(Solution& solution, int most, double caution);

/// Leaves customers out until capacities, durations and roads hold.
void shed_until_feasible(Solution& solution);

}  // namespace depotwise::routing
