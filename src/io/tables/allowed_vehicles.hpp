#pragma once

#include "depotwise/instance.hpp"
#include "io/columns/records.hpp"

namespace depotwise::io {

/// Gives each customer, one for each record, the types that its cell lists, as in "van; truck",
/// less those that are listed as forbidden.
void read_allowed_vehicles(Records& records, Instance& instance, Reading& reading);

}  // namespace depotwise::io
