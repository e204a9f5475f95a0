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
    /// Such as #N/A, or a formula that was never computed.
    bool error = false;
    /// It repeats the value of a merged cell that begins in an earlier row.
    bool merged = false;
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
    /// Empty beyond the end of the row. Inlined, so that a caller pays only for the members it
    /// reads.
    [[gnu::always_inline]] Cell cell(std::size_t row, std::size_t column) const {
        if (column >= width(row)) return {};
        const std::size_t index = row_starts_[row] + column;
        const std::uint32_t begin = ends_[index] & offset_bits;
        const std::uint32_t end = ends_[index + 1];
        return {{text_.data() + begin, (end & offset_bits) - begin},
                (end & numeric_bit) != 0,
                (end & error_bit) != 0,
                (end & merged_bit) != 0};
    }
    bool has_errors() const { return has_errors_; }
    /// We wrote it and nobody has edited it, so each row is a record and each text is exact.
    bool verbatim() const { return verbatim_; }
    void set_verbatim(bool verbatim) { verbatim_ = verbatim; }

    /// The row's number as the user sees it.
    std::size_t row_number(std::size_t row) const { return row_numbers_[row]; }
    /// "file, row 3" and "file, row 3, column B".
    std::string where(std::size_t row) const;
    std::string where(std::size_t row, std::size_t column) const;

    void reserve(std::size_t bytes);
    /// These throw an InputError past the limits.
    void expect_at_least(std::size_t rows, std::size_t cells) const;
    void add(std::string_view text, bool numeric = false);
    void add_cell(Cell cell);
    void add_number(double value);
    void end_row(std::size_t number);
    void end_row() { end_row(rows() + 1); }
    /// Of the row being added.
    std::size_t open_width() const { return ends_.size() - 1 - row_starts_.back(); }

private:
    static constexpr std::uint32_t numeric_bit = 1U << 31U;
    static constexpr std::uint32_t error_bit = 1U << 30U;
    static constexpr std::uint32_t merged_bit = 1U << 29U;
    static constexpr std::uint32_t offset_bits = merged_bit - 1;
    [[noreturn]] void refuse(std::size_t limit, std::string_view what) const;

    std::string source_;
    char separator_;
    std::string text_;
    std::vector<std::uint32_t> ends_ = {0};
    std::vector<std::uint32_t> row_starts_ = {0};
    std::vector<std::uint32_t> row_numbers_;
    /// With those of empty rows, which cost time too.
    std::size_t cells_added_ = 0;
    bool has_errors_ = false;
    bool verbatim_ = false;
};

/// The shortest spelling that gives the value back, so that 4.1 is not 4.0999999999999996.
std::string number_text(double value);

/// A, B, …, Z, AA, … for 0, 1, …
std::string column_letters(std::size_t column);

}  // namespace depotwise::io
