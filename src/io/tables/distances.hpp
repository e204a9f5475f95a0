#pragma once

#include <vector>

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"
#include "io/tables/table.hpp"

namespace depotwise::io {

/// The instance's travel matrix from a square table, or from rows of `from,to,distance`.
std::vector<double> read_distances(const Table& table, const Instance& instance, Reading& reading);

}  // namespace depotwise::io
