#pragma once

#include "frontier/first_stage.hpp"

namespace depotwise::frontier {

/// What to keep at the end of a run for `bound_plans`. Zero if that could give no bound.
double seconds_for_bounds(const model::Problem& problem, const Request& request);

/// Adds Lagrangian bounds for the plans of `stage` that are not proven, those that were asked for
/// above all. It takes these seconds, by the count of work if the request limits iterations.
void bound_plans(const model::Problem& problem, const Request& request, double seconds,
                 FirstStage& stage);

}  // namespace depotwise::frontier
