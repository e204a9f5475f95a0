#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"
#include "io/tables/table.hpp"

namespace depotwise::io {

/// Reads rows of a name and a value, or a row of names above a row of values.
void read_settings(const Table& table, Instance& instance, Reading& reading);

/// Overrides the instance's values with those that are present.
void apply_settings(const Settings& settings, Instance& instance);

}  // namespace depotwise::io
