#pragma once

#include "depotwise/instance.hpp"
#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Whether a table of times is one of pairs that has distances too.
bool holds_distances(const Table& times, Reading& reading);

/// Sets the instance's distances and times from two tables, either of which may be null, and which
/// may be the same. Without `times`, a column of times among the distances counts where the
/// instance has a rule of time or types of vehicle.
void read_travel(const Table* distances, const Table* times, Instance& instance, Reading& reading);

}  // namespace depotwise::io
