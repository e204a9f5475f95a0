#pragma once

#include "planning/first_stage.hpp"

// One function for each method, each in the file of its name.
namespace depotwise::planning {

FirstStage by_search(const model::Problem& problem, const Request& request);

/// Whether `by_subsets` would finish within these seconds, by its own estimate.
bool subsets_can_finish(const model::Problem& problem, const Request& request, double seconds);
FirstStage by_subsets(const model::Problem& problem, const Request& request);

FirstStage by_mip(const model::Problem& problem, const Request& request);

/// Proves and improves `start`, which holds plans under `shortfall` and may be empty.
FirstStage by_branch_price(const model::Problem& problem, const Request& request, FirstStage start);

}  // namespace depotwise::planning
