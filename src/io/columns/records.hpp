#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "io/cells/number_reader.hpp"
#include "io/columns/column_unit.hpp"
#include "io/columns/header.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {

/// A field and the column that holds it, if one does.
struct Column {
    const Field* field = nullptr;
    std::optional<std::size_t> index;
    /// Its place among the fields, or after them among the columns of several loads.
    std::size_t slot = 0;
    explicit operator bool() const { return index.has_value(); }
};

/// A table seen as a header and one record a row. It tells the user which column it takes for
/// what, and which columns and rows it leaves out. Bad cells become the reading's errors.
class Records {
public:
    /// Picks among `rows()`, before their units are looked at.
    using RowChoice = std::function<std::vector<std::size_t>(Records&)>;

    Records(const Table& table, const TableKind& kind, Reading& reading,
            const RowChoice& choose = {})
        : Records(table, kind, find_header(table, kind, reading), reading, choose) {}
    Records(const Table& table, const TableKind& kind, Header header, Reading& reading,
            const RowChoice& choose);
    Records(const Records&) = delete;
    Records& operator=(const Records&) = delete;

    const Table& table() const { return table_; }
    const TableKind& kind() const { return kind_; }
    /// Without titles, comments, units, repeated headers and totals.
    const std::vector<std::size_t>& rows() const { return rows_; }

    std::size_t width() const { return table_.width(header_.row); }
    std::string_view heading(std::size_t column) const;
    bool uses(std::size_t column) const { return header_.uses(column); }
    /// All of them, for a message.
    std::string headings() const;
    Column column(std::string_view field) const;
    /// Records an error if there is none.
    Column required_column(std::string_view field);
    /// One for each load, which is `column` alone unless there are several.
    std::vector<Column> load_columns(std::string_view field) const;
    /// Records an error for each load that has none.
    std::vector<Column> required_load_columns(std::string_view field);
    /// Records that there is no column for `what`.
    void refuse_header(std::string_view what, std::string_view remedy);
    /// Leaves a field's column unread.
    void ignore(std::string_view field);
    /// Also throws the errors so far, if a name or a yes or no is a spreadsheet's error.
    void note_columns();

    [[gnu::always_inline]] Cell cell(std::size_t row, Column column) const {
        return column.index ? table_.cell(row, *column.index) : Cell{};
    }
    /// The unit in which `number` gives the column's numbers, and its place for messages.
    const Stated& stated(Column column) const { return units_[column.slot].common(); }
    const Unit& unit(Column column) const { return stated(column).unit; }
    /// Has a column such as "UOM" or "Currency" say the unit of another's bare numbers.
    void take_units_from(Column units, Column numbers);

    /// These are absent for an empty cell, and after an error.
    std::optional<Amount> amount(std::size_t row, Column column);
    std::optional<double> number(std::size_t row, Column column);
    std::optional<double> non_negative(std::size_t row, Column column);
    std::optional<int> whole_number(std::size_t row, Column column);
    /// Absent for "unlimited" too.
    std::optional<double> limit(std::size_t row, Column column);
    std::optional<bool> yes_no(std::size_t row, Column column);
    /// Records an error if the column exists and its cell is empty.
    bool require(std::size_t row, Column column);
    void refuse(std::size_t row, Column column, std::string_view remedy);

private:
    void check_header();
    void select_rows();
    bool is_record(std::size_t row) const;
    bool has_number(std::size_t row) const;
    bool ends_with_total() const;
    bool is_units_row(std::size_t row) const;
    void warn_of_short_rows();
    void refuse_error_cells();
    void find_units();
    Unit unit_above(std::size_t column, const Field& field) const;
    void follow_titles(const Field& field, Stated& stated);
    Stated headed_unit(std::size_t column, const Field& field, Heading parsed);
    void find_unit(Column column, Heading parsed);
    bool has_load_columns(std::size_t field) const;

    const Table& table_;
    const TableKind& kind_;
    Reading& reading_;
    Header header_;
    std::vector<std::size_t> rows_;
    std::vector<std::size_t> used_columns_;
    std::vector<std::size_t> number_columns_;
    std::optional<std::size_t> units_row_;
    /// By slot.
    std::vector<ColumnUnit> units_;
    NumberReader numbers_;
};

/// A row whose only cell is a comment or a code fence.
bool is_remark(const Table& table, std::size_t row);
bool means_unlimited(std::string_view text);
bool is_total_label(std::string_view text);
/// Also "Ann Total", "Summe März" and the stars of an SAP list.
bool is_subtotal_label(std::string_view text);
/// Records an error if a CSV row runs past `width`, as an unquoted decimal comma makes it do.
void require_width(const Table& table, std::size_t row, std::size_t width, Reading& reading);

}  // namespace depotwise::io
