#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/cells/table.hpp"
#include "io/columns/fields.hpp"
#include "io/tables/reading.hpp"
#include "io/units/stated.hpp"

namespace depotwise::io {

/// Finds the one unit to which a column's numbers are brought. Its header may state it, and so may
/// its cells, or columns beside it such as "UOM" and "Currency".
class ColumnUnit {
public:
    ColumnUnit() = default;
    /// `headed` is what the header and the row of units below it say.
    ColumnUnit(const Table& table, std::size_t column, const Field& field, Stated headed)
        : table_(&table),
          column_(column),
          field_(&field),
          headed_(headed.unit),
          common_(std::move(headed)) {}

    /// False if the column turns out to give nothing to convert by.
    bool add_column_beside(std::size_t column, const std::vector<std::size_t>& rows,
                           Reading& reading);
    bool has_columns_beside() const { return !beside_.empty(); }
    /// Looks at the cells. Records an error where they leave the unit of a bare number in doubt.
    void survey(const std::vector<std::size_t>& rows, Reading& reading);

    const Stated& common() const { return common_; }
    /// The unit of a bare number in this row.
    Unit of_bare(std::size_t row, Reading& reading) const;

private:
    struct Survey;
    /// Takes a unit that stands beside every row as if the header had it.
    void adopt_if_uniform(const std::vector<std::size_t>& rows, Reading& reading);
    Unit beside(std::size_t row, Reading& reading) const;
    void require_convertible(const Measure* measure, std::size_t row, const Measure* other,
                             std::string_view other_place, Reading& reading) const;
    const Measure* common_part(const Survey& found, const Measure* Unit::*part,
                               Reading& reading) const;

    const Table* table_ = nullptr;
    std::size_t column_ = 0;
    const Field* field_ = nullptr;
    Unit headed_;
    Stated common_;
    std::vector<std::size_t> beside_;
    /// A million rows name only a few units.
    mutable std::map<std::string_view, std::optional<Unit>> parsed_beside_;
};

}  // namespace depotwise::io
