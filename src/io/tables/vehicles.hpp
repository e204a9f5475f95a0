#pragma once

#include "depotwise/instance.hpp"
#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Replaces the instance's types by the table's rows. What a row leaves empty is as in the
/// instance's one vehicle. A single row without an id becomes that vehicle.
void read_vehicles(const Table& table, Instance& instance, Reading& reading);

}  // namespace depotwise::io
