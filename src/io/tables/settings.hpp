#pragma once

#include <string_view>

#include "depotwise/instance.hpp"
#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Reads rows of a name and a value, or a row of names above a row of values.
void read_settings(const Table& table, Instance& instance, Reading& reading);

/// Overrides the instance's values with those that are present, and records their units. `source`
/// is the table that gave them, or empty for flags.
void apply_settings(Settings settings, std::string_view source, Instance& instance,
                    Reading& reading);

}  // namespace depotwise::io
