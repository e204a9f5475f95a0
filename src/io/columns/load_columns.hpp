#pragma once

#include <string>
#include <vector>

#include "io/columns/header.hpp"

// With several loads, a demand, a deviation or a capacity has a column for each.
namespace depotwise::io {

bool is_for_each_load(const Field& field);

/// The loads that the capacities of the vehicles name, if they name several. Their order and their
/// units are those of the customers' demands, where that table has them all.
std::vector<std::string> loads_of_tables(const Table& vehicles, const Table& customers,
                                         Reading& reading);

/// Fills in the header's columns for the reading's loads. Records an error for a column that is
/// clearly meant to be read, but is of none of them.
void assign_load_columns(const Table& table, const TableKind& kind, Header& header,
                         Reading& reading);

}  // namespace depotwise::io
