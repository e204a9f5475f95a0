#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "io/cells/table.hpp"
#include "io/distances/distance_matrix.hpp"
#include "io/tables/id_index.hpp"

namespace depotwise::io {

/// Where a table has its two axes of ids.
struct Square {
    std::size_t header_row = 0;
    std::size_t id_column = 0;
    /// 1 where the header lacks the corner cell, as R writes it.
    std::size_t shift = 0;

    std::string_view heading(const Table& table, std::size_t column) const {
        return column < shift ? "" : table.cell(header_row, column - shift).text;
    }
    /// One for each column or row of the table, empty where it can head no place.
    std::vector<std::string_view> column_labels(const Table& table) const;
    std::vector<std::string_view> row_labels(const Table& table) const;
};

/// The rows or the columns of a square table that name a place.
struct Axis {
    std::vector<std::size_t> lines;
    std::vector<std::size_t> places;

    void add(std::size_t line, std::size_t place) {
        lines.push_back(line);
        places.push_back(place);
    }
};

/// Absent if the table does not name places along both a row and a column.
std::optional<Square> find_square(const Table& table, IdIndex index);

/// A road atlas fills in one half of the square and means both.
void unlist_empty_triangle(DistanceMatrix& matrix, const Axis& rows, const Axis& columns);

}  // namespace depotwise::io
