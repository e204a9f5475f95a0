#pragma once

#include "frontier/first_stage.hpp"

namespace depotwise::frontier {

/// Adds to `stage` what follows from `floor`, whose slacks are in another measure. No plan's
/// slack in the stage's measure may be below `share` times its slack in that one.
void inherit_bounds(const FirstStage& floor, double share, FirstStage& stage);

}  // namespace depotwise::frontier
