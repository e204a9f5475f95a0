#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Warns where latitude and longitude look swapped, or a few places lie far from the rest.
void check_geography(const Instance& instance, Reading& reading);

}  // namespace depotwise::io
