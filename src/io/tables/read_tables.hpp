#pragma once

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"
#include "io/tables/source.hpp"

namespace depotwise::io {

/// The instance in a folder or workbook, which may be null, and in the files that the reading's
/// options name. The caller validates it.
Instance read_tables(TableSource* whole, Reading& reading);

/// Applies `distances` and the settings' flags to an instance that came in another format.
void apply_table_options(Instance& instance, Reading& reading);

}  // namespace depotwise::io
