#pragma once

#include <string>
#include <string_view>

#include "io/cells/table.hpp"

namespace depotwise::io {

/// Splits UTF-8 text at the separator that its `sep=` line names, or else the one that gives its
/// rows the most even width. Throws an InputError that begins with `source`.
Table parse_csv(std::string_view text, const std::string& source);

/// With commas and decimal points. Text that a spreadsheet would run gets an apostrophe in front,
/// which `parse_csv` removes.
std::string to_csv(const Table& table);

}  // namespace depotwise::io
