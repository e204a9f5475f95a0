#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "io/cells/table.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// With both ends. Rows are numbered as the user sees them, and columns from 0.
struct CellRange {
    std::size_t top;
    std::size_t bottom;
    std::size_t left;
    std::size_t right;
};

/// Where a sheet looks different from the cells that it stores.
struct SheetLayout {
    std::vector<CellRange> merged;
    /// Those that hold something.
    std::vector<std::size_t> hidden_rows;
    /// From the first column to one past the last.
    std::vector<std::pair<std::size_t, std::size_t>> hidden_columns;
    FormattedIds formatted_ids;
    /// Counted only where a 0 may never have been computed.
    std::size_t zero_formulas = 0;
    std::size_t other_formulas = 0;
};

/// Repeats each merged value in all the rows of its range. A number fills its columns too, and so
/// does a heading with a unit above some of them. Any other text stands once. Empty rows stay
/// empty.
Table with_merged_values(const Table& table, std::vector<CellRange> merged);

/// Tells the user of what is read but cannot be seen in the sheet.
void tell_layout(const SheetLayout& layout, const Table& table, Reading& reading);

}  // namespace depotwise::io
