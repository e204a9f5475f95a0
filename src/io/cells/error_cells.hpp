#pragma once

#include <string_view>

#include "io/cells/table.hpp"

// Cells in which a spreadsheet shows that it has no value.
namespace depotwise::io {

/// Stands in a formula's cell where the workbook has saved no result for it.
inline constexpr std::string_view uncomputed_formula = "#formula without a saved value";

/// "#N/A", "#DIV/0!" and the like, also as a spreadsheet in another language exports them.
bool is_error_text(std::string_view text);

/// What to do about a cell with `Cell::error`.
std::string_view error_remedy(Cell cell);

}  // namespace depotwise::io
