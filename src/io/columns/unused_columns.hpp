#pragma once

#include <vector>

#include "io/columns/header.hpp"

namespace depotwise::io {

/// Warns of a column that no field reads, if it looks important. That is an error where the answer
/// would surely be wrong without it. `rows` are the table's records.
void review_unused_column(const Table& table, const TableKind& kind, const Header& header,
                          const std::vector<std::size_t>& rows, std::size_t column,
                          Reading& reading);

}  // namespace depotwise::io
