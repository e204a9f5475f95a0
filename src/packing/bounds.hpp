#pragma once

#include <span>

#include "packing/fleet.hpp"

namespace depotwise::packing {

/// True only if it is proven that the orders, sorted from large to small, do not fit unsplit.
bool bounds_refute(const Fleet& fleet, std::span<const double> orders);

}  // namespace depotwise::packing
