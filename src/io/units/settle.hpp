#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Once all is read: brings the instance's numbers from the units in which they were stated to one
/// currency a day and one unit each of load, distance and time, and names those in the instance.
void settle_units(Instance& instance, Reading& reading);

}  // namespace depotwise::io
