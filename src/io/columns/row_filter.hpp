#pragma once

#include <vector>

#include "io/columns/records.hpp"

namespace depotwise::io {

/// The records' rows that meet every `where` that is meant for their table. A column that the
/// table lacks is an error if `must_apply`, and else its condition is passed over.
std::vector<std::size_t> filtered_rows(Records& records, bool must_apply, Reading& reading);

}  // namespace depotwise::io
