#pragma once

#include "depotwise/instance.hpp"
#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Sets the instance's customers and depots, and whether it is geographic. Positions may be absent
/// only where there is a table of distances. Throws the errors of both tables at once.
void read_places(const Table& customers, const Table* depots, bool has_distances,
                 Instance& instance, Reading& reading);

}  // namespace depotwise::io
