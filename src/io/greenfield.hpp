#pragma once

#include <vector>

#include "depotwise/instance.hpp"
#include "depotwise/result.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Adds to the depots the sites that the reading's `greenfield` options ask for, and returns them.
/// The instance's units must be settled, and all but its need for a depot valid.
std::vector<ProposedSite> add_greenfield_sites(Instance& instance, Reading& reading);

}  // namespace depotwise::io
