#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace depotwise::io {

struct Cell {
    std::string_view text;
    /// Stored as a number, so its text has a decimal point and no thousands marks.
    bool numeric = false;
    bool empty() const { return text.empty(); }
};

/// The cells of a CSV file or a sheet, without its empty rows. All text lies in one buffer,
/// as a distance table has millions of cells.
class Table {
public:
    /// `source` names the file, and the sheet if there is one. A sheet has no `separator`.
    explicit Table(std::string source, char separator = 0);

    const std::string& source() const { return source_; }
    char separator() const { return separator_; }
    std::size_t rows() const { return row_numbers_.size(); }
    std::size_t width(std::size_t row) const { return row_starts_[row + 1] - row_starts_[row]; }
    std::size_t filled_cells(std::size_t row) const;
    /// Empty beyond the end of the row.
    Cell cell(std::size_t row, std::size_t column) const {
        if (column >= width(row)) return {};
        const std::size_t index = row_starts_[row] + column;
        const std::uint32_t begin = ends_[index] & ~numeric_bit;
        const std::uint32_t end = ends_[index + 1];
        return {{text_.data() + begin, (end & ~numeric_bit) - begin}, (end & numeric_bit) != 0};
    }

    /// The row's number as the user sees it.
    std::size_t row_number(std::size_t row) const { return row_numbers_[row]; }
    /// "file, row 3" and "file, row 3, column B".
    std::string where(std::size_t row) const;
    std::string where(std::size_t row, std::size_t column) const;

    void reserve(std::size_t bytes);
    /// These throw an InputError past the limits.
    void expect_at_least(std::size_t rows, std::size_t cells) const;
    void add(std::string_view text, bool numeric = false);
    void add_number(double value);
    void end_row(std::size_t number);
    void end_row() { end_row(rows() + 1); }
    /// Of the row being added.
    std::size_t open_width() const { return ends_.size() - 1 - row_starts_.back(); }

private:
    static constexpr std::uint32_t numeric_bit = 1U << 31U;
    [[noreturn]] void refuse(std::size_t limit, std::string_view what) const;

    std::string source_;
    char separator_;
    std::string text_;
    std::vector<std::uint32_t> ends_ = {0};
    std::vector<std::uint32_t> row_starts_ = {0};
    std::vector<std::uint32_t> row_numbers_;
    /// With those of empty rows, which cost time too.
    std::size_t cells_added_ = 0;
};

/// A, B, …, Z, AA, … for 0, 1, …
std::string column_letters(std::size_t column);

}  // namespace depotwise::io
