#pragma once

#include "base/deadline.hpp"
#include "routing/solution.hpp"

namespace depotwise::routing {

/// Opens, closes and swaps depots for as long as that pays with the routes as they are: whole
/// routes change depot, within its capacity and, with `keep_slack`, without adding slack. It mends
/// what the estimate behind a set of depots got wrong. Returns whether anything changed.
bool relocate_depots(Solution& solution, bool keep_slack, const base::Deadline& deadline);

}  // namespace depotwise::routing
