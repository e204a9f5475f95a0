#pragma once

#include <vector>

#include "depotwise/instance.hpp"
#include "io/benchmarks/vrplib_numbering.hpp"

namespace depotwise::io {

/// Gives an instance that has its places and loads the file's vehicles, with equal ones as one
/// type. `order` holds the node of each place. Refuses a fleet that types cannot state exactly.
void add_vrplib_fleet(const VrplibFile& file, const Numbering& nodes,
                      const std::vector<std::size_t>& order, Instance& instance);

}  // namespace depotwise::io
