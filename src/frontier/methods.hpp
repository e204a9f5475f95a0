#pragma once

#include "frontier/first_stage.hpp"

// One function for each method, each in the file of its name. A method that cannot take the
// problem throws InputError at once, and names one that can.
namespace depotwise::frontier {

/// Under `shortfall`, going on from the plans of `start`. It uses all of its time or iterations.
FirstStage by_search(const model::Problem& problem, const Request& request, FirstStage start = {});

/// Whether `by_subsets` would finish within these seconds, by its own estimate.
bool subsets_can_finish(const model::Problem& problem, const Request& request, double seconds);
/// Under the request's measure.
FirstStage by_subsets(const model::Problem& problem, const Request& request);

/// Under `shortfall`. Proves and improves `start`, which may be empty.
FirstStage by_branch_price(const model::Problem& problem, const Request& request, FirstStage start);

/// Method::automatic, subsets, search or branch_price, under `shortfall`.
FirstStage under_shortfall(const model::Problem& problem, Method method, const Request& request);
/// The same methods under `flow`.
FirstStage under_flow(const model::Problem& problem, Method method, const Request& request);

/// Under the request's measure.
FirstStage by_mip(const model::Problem& problem, const Request& request);

}  // namespace depotwise::frontier
