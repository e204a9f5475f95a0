#pragma once

#include "routing/solution.hpp"

namespace depotwise::routing {

/// The load, in mean orders, for which the open depots lack room or vehicles. With `by_worst`, in
/// the worst case.
double shortage_of(const Solution& solution, bool by_worst);

/// Opens sites near that load until they could take it. Returns false if it opens none.
bool open_relief_depots(Solution& solution, bool by_worst);

}  // namespace depotwise::routing
