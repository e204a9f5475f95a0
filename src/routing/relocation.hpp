#pragma once

#include "base/deadline.hpp"
#include "routing/solution.hpp"

namespace depotwise::routing {

/// Opens, closes and swaps depots for as long as that pays with the routes as they are: whole
/// routes change depot, within its capacity and, with `keep_slack`, without adding slack. It mends
/// what the estimate behind a set of depots got wrong. Returns whether anything changed.
bool relocate_depots(Solution& solution, bool keep_slack, const base::Deadline& deadline);

/// Opens the cheapest of the closed sites near the depot that is most overloaded, in the worst case
/// if `by_worst`. Returns false if there is no such depot or site.
bool open_relief_depot(Solution& solution, bool by_worst);

}  // namespace depotwise::routing
