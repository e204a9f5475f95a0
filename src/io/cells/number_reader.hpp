#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/cells/numbers.hpp"
#include "io/cells/table.hpp"
#include "io/columns/fields.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Reads the numbers of one table. Where a cell has two meanings, `decimal` decides, or else the
/// table's other numbers; failing both, it is an error.
class NumberReader {
public:
    /// The table's numbers lie in `columns` of `rows`. Both must outlive the reader.
    NumberReader(const Table& table, const std::vector<std::size_t>& rows,
                 const std::vector<std::size_t>& columns, Reading& reading)
        : table_(table), rows_(rows), columns_(columns), reading_(reading) {}

    /// In `unit`, which is that of bare numbers; distances are otherwise in kilometres. Absent
    /// after recording an error. Only a coordinate or an order can be negative, which is for the
    /// caller to check.
    std::optional<double> read(std::size_t row, std::size_t column, const Field& field,
                               const Unit& unit = {}) {
        // Inline, since a table of distances has millions of these.
        const ShortDecimal quick(table_.cell(row, column).text);
        if (quick.needs_no_comma()) return quick.value;
        return read_any(row, column, field, unit);
    }
    /// With the cell's own unit, completed by `bare`.
    std::optional<Amount> amount(std::size_t row, std::size_t column, const Field& field,
                                 const Unit& bare);
    /// Of an amount in this cell.
    std::optional<double> value_in(const Unit& unit, const Amount& amount, std::size_t row,
                                   std::size_t column, const Field& field);
    /// Records "file, row 2, column C: demand is "x"; `remedy`".
    void refuse(std::size_t row, std::size_t column, const Field& field, std::string_view remedy);

private:
    std::optional<double> read_any(std::size_t row, std::size_t column, const Field& field,
                                   const Unit& unit);
    std::optional<double> plain(Cell cell, std::size_t row, std::size_t column, const Field& field);
    /// Of a cell such as 1.500 in a table separated by commas.
    bool trusts_point(Cell cell, std::size_t row, std::size_t column);
    std::optional<Amount> with_unit(std::size_t row, std::size_t column, const Field& field);
    std::optional<Amount> clock_time(double hours, std::size_t row, std::size_t column,
                                     const Field& field, const Unit& bare);
    double value_of(const Meanings& meanings, std::size_t row, std::size_t column);
    double settle(const Meanings& meanings, std::size_t row, std::size_t column);
    DecimalMark mark_of_other_numbers() const;
    DecimalMark mark_of_unused_columns() const;
    bool has_decimal_commas();

    const Table& table_;
    const std::vector<std::size_t>& rows_;
    const std::vector<std::size_t>& columns_;
    Reading& reading_;
    std::optional<DecimalMark> inferred_mark_;
    std::optional<bool> has_decimal_commas_;
    bool point_checked_ = false;
};

}  // namespace depotwise::io
