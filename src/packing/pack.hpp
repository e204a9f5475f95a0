#pragma once

#include <span>

#include "base/deadline.hpp"
#include "packing/fleet.hpp"

// Whether orders fit vehicles and depots unsplit. Orders are given by size, and one of size zero
// needs no vehicle.
namespace depotwise::packing {

enum class Fit { yes, no, undecided };

struct Packing {
    /// `no` is proven.
    Fit fit = Fit::undecided;
    /// With `yes`: each loaded vehicle's site and orders, in no useful sequence.
    model::Plan loading;
};

/// Bounds, then exact and heuristic packing, in time close to linear. Unless the deadline comes,
/// the answer depends on the fleet and the sizes alone.
Packing pack(const Fleet& fleet, std::span<const double> sizes,
             const base::Deadline& deadline = {});

/// The bounds alone: true only if it is proven that the orders do not fit.
bool cannot_fit(const Fleet& fleet, std::span<const double> sizes);

}  // namespace depotwise::packing
