#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"
#include "io/units/measures.hpp"

namespace depotwise::io {

/// Brings service times, the longest duration and the speed to one unit of time, if any of them
/// has a unit. Bare ones are then in hours, or in the others' finer unit where hours are absurd.
/// `length` is the unit of distance, or null.
void settle_times(Instance& instance, const Measure* length, Reading& reading);

}  // namespace depotwise::io
