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
};

/// Repeats each merged value in all the rows of its range. A number fills its columns too, but a
/// text that spans columns is a title or a heading, and stands once. Empty rows stay empty.
Table with_merged_values(const Table& table, std::vector<CellRange> merged);

/// Tells the user of what is read but cannot be seen in the sheet.
void tell_layout(const SheetLayout& layout, const Table& table, Reading& reading);

}  // namespace depotwise::io
