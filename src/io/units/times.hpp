#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"
#include "io/units/measures.hpp"

namespace depotwise::io {

/// Brings all durations, times of day, driving times, speeds and costs of time to one unit, if any
/// of them has a unit. Bare ones are then in hours, or in a finer unit where hours are absurd.
/// `length` is the unit of distance, or null.
void settle_times(Instance& instance, const Measure* length, Reading& reading);

}  // namespace depotwise::io
