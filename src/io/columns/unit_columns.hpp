#pragma once

#include <vector>

#include "io/columns/header.hpp"
#include "io/units/parse.hpp"

// Units that stand outside a column: in another column, or in the lines above the header.
namespace depotwise::io {

/// "UoM", "Weight unit" and "Gewichtseinheit" head units, but "Cost per unit" heads numbers.
bool heads_units(const Heading& heading);

/// The different units in the cells. None unless every cell is a unit that suits the quantity.
std::vector<Unit> units_in(const std::vector<Cell>& cells, Quantity quantity);

/// An export has a column of units for each measure. Gives the fields `unit` and `period` those
/// that belong to the numbers that are read.
void assign_unit_columns(const Table& table, const TableKind& kind, Header& header,
                         const Reading& reading);

/// The unit that a line above the header states, as in "Distances in miles", if one does.
Stated unit_in_titles(const Table& table, std::size_t header_row, bool (*is_wanted)(const Unit&));

}  // namespace depotwise::io
