#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "io/cells/table.hpp"
#include "io/columns/fields.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Which row heads a table, and which of its columns holds each field.
struct Header {
    std::size_t row = 0;
    /// In the order of the kind's fields.
    std::vector<std::optional<std::size_t>> columns;
    /// Other columns with as good a claim to a field.
    std::vector<std::optional<std::size_t>> rivals;
    /// Of the columns with a lesser claim, the one with the best.
    std::vector<std::optional<std::size_t>> runners_up;
    /// Whether `column` named the field's column.
    std::vector<bool> chosen;
    /// Indices of the `column` choices that it follows.
    std::vector<std::size_t> choices;
    int fields_found = 0;

    /// With several loads: the column of a field for one of them, and the unit that heads it.
    struct LoadColumn {
        std::size_t field;
        std::size_t load;
        std::size_t column;
        Unit unit;
    };
    std::vector<LoadColumn> loads;

    bool uses(std::size_t column) const {
        return std::ranges::count(columns, column) > 0 ||
               std::ranges::count(loads, column, &LoadColumn::column) > 0;
    }
    /// Gives a field another column, or none, as the cells tell more than the headings did.
    void reassign(std::size_t field, std::optional<std::size_t> column) {
        runners_up[field] = std::exchange(columns[field], column);
        rivals[field].reset();
    }
};

/// The earliest of the first rows that names the most fields. Throws if the table is empty.
Header find_header(const Table& table, const TableKind& kind, Reading& reading);

/// Gives each field that is only shown the best of the columns that are left.
void assign_shown_columns(const Table& table, const TableKind& kind, Header& header,
                          Reading& reading);

/// The filled cells of a column in the first rows below the header, by which to judge it.
std::vector<Cell> sample_of(const Table& table, const Header& header, std::size_t column);

/// 0 if `text` is the field's own name, more for a synonym or with a unit, absent if neither.
std::optional<int> rank_as(std::string_view text, const Field& field);

}  // namespace depotwise::io
