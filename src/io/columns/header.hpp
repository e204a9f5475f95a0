#pragma once

#include <optional>
#include <string_view>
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
    /// Whether `column` named the field's column.
    std::vector<bool> chosen;
    /// Indices of the `column` choices that it follows.
    std::vector<std::size_t> choices;
    int fields_found = 0;
};

/// The earliest of the first rows that names the most fields. The table must have a row.
Header find_header(const Table& table, const TableKind& kind, Reading& reading);

/// 0 if `text` is the field's own name, more for a synonym or with a unit, absent if neither.
std::optional<int> rank_as(std::string_view text, const Field& field);

}  // namespace depotwise::io
