#pragma once

#include <optional>
#include <span>

namespace depotwise::base {

/// The largest step of at most so many decimals of which all finite values are multiples, each to
/// within a share of `noise`. Zero if they are all zero, and nothing if there is no such step.
std::optional<double> decimal_step(std::span<const double> values, int decimals, double noise);

}  // namespace depotwise::base
