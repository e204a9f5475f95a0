#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Sets the instance's distances and times to those of the server that the reading's options name,
/// asking only for what its cache lacks. The positions must be valid. Throws InputError.
void take_roads(Instance& instance, Reading& reading);

}  // namespace depotwise::io
