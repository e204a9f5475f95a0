#pragma once

#include "frontier/first_stage.hpp"

namespace depotwise::frontier {

/// How a run's effort is divided between finding plans and proving them.
struct Division {
    /// The most that proofs may take, as a share of the run. Under a limit on iterations it comes
    /// on top of them, and may be above 1.
    double proof_share = 1;
    /// Whether to go back to the search when a proof is far off, and to hand over to the subsets
    /// engine when that would be quicker.
    bool opportunist = false;
};

/// The length of a run in seconds. Under a limit on iterations it is reckoned from them alone.
double seconds_of(const Request& request);

/// Searches and proves by turns of growing length, and stops as soon as all is proven.
FirstStage search_and_prove(const model::Problem& problem, const Request& request, FirstStage start,
                            Division division);

/// One unbroken search, and then bounds in a last share of the run.
FirstStage search_then_bound(const model::Problem& problem, const Request& request, double share);

}  // namespace depotwise::frontier
