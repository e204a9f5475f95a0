#pragma once

#include <vector>

#include "io/columns/records.hpp"

namespace depotwise::io {

/// Warns if a column marks some of these orders as cancelled, and offers the `where` that leaves
/// them out. They still count, as only the user knows whether the goods had left.
void warn_of_cancelled(const Records& records, const std::vector<std::size_t>& rows,
                       Reading& reading);

}  // namespace depotwise::io
