#pragma once

#include <optional>

#include "io/columns/header.hpp"

// Exports with a row for each line of an order.
namespace depotwise::io {

/// Shopify and Odoo write an order's customer, date and status on its first line only. Gives the
/// table with those repeated on its other lines, or nothing if it has no such line.
std::optional<Table> with_order_lines_completed(const Table& table, const TableKind& kind,
                                                const Header& header, Reading& reading);

/// Warns if the lines of each order have one quantity, which is then likely the order's total.
void warn_of_repeated_totals(const Table& table, const TableKind& kind, const Header& header,
                             Reading& reading);

}  // namespace depotwise::io
