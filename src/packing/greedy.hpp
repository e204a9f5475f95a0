#pragma once

#include <span>

#include "packing/fleet.hpp"
#include "packing/loading.hpp"

// Two first loadings of orders sorted from large to small. Either may overload some vehicles.
namespace depotwise::packing {

/// Each order goes where most room is. It suits orders that are alike.
Loading spread_evenly(const Fleet& fleet, std::span<const double> orders);

/// Each order goes to the first vehicle that has room. It suits orders of all sizes.
Loading first_fit(const Fleet& fleet, std::span<const double> orders);

}  // namespace depotwise::packing
