#pragma once

#include <vector>

#include "depotwise/instance.hpp"
#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// The instance's travel matrix from a square table, or from rows of `from,to,distance`. If the
/// table has a unit, the instance names one afterwards.
std::vector<double> read_distances(const Table& table, Instance& instance, Reading& reading);

}  // namespace depotwise::io
