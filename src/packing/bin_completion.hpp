#pragma once

#include <span>

#include "packing/pack.hpp"

namespace depotwise::packing {

/// Exact packing of orders sorted from large to small, which fills one vehicle after the other
/// (Korf's bin completion). It is undecided after `steps`. Depots are numbered as in the fleet.
Packing complete_bins(const Fleet& fleet, std::span<const double> orders, int steps);

}  // namespace depotwise::packing
