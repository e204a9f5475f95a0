#pragma once

#include <vector>

#include "io/columns/records.hpp"

namespace depotwise::io {

/// Warns if a column marks some of these rows as cancelled, quoted or credited orders, or as
/// inactive places, and offers the `where` that leaves them out. They still count, as only the user
/// knows whether they should.
void warn_of_statuses(const Records& records, const std::vector<std::size_t>& rows,
                      Reading& reading);

}  // namespace depotwise::io
