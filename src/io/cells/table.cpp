#include "io/cells/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "depotwise/errors.hpp"
#include "io/cells/error_cells.hpp"
#include "io/cells/limits.hpp"

namespace depotwise::io {
namespace {

using Digits = std::array<char, 32>;

std::string_view spelled(double value, Digits& digits) {
    // The shortest form of 100000 is 1e+05, which is no way to show a round figure.
    const char* end =
        std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed).ptr;
    if (end == digits.end()) end = std::to_chars(digits.begin(), digits.end(), value).ptr;
    return {digits.data(), end};
}

}  // namespace

Table::Table(std::string source, char separator)
    : source_(std::move(source)), separator_(separator) {}

std::size_t Table::filled_cells(std::size_t row) const {
    std::size_t filled = 0;
    for (std::size_t column = 0; column < width(row); ++column) {
        filled += cell(row, column).empty() ? 0 : 1;
    }
    return filled;
}

std::string Table::where(std::size_t row) const {
    return fmt::format("{}, row {}", source_, row_numbers_[row]);
}

std::string Table::where(std::size_t row, std::size_t column) const {
    return fmt::format("{}, column {}", where(row), column_letters(column));
}

void Table::reserve(std::size_t bytes) {
    text_.reserve(bytes);
    ends_.reserve(std::min(bytes + 1, limits::cells) + 1);
}

void Table::expect_at_least(std::size_t rows, std::size_t cells) const {
    if (rows > limits::rows) refuse(limits::rows, "rows");
    if (cells > limits::cells) refuse(limits::cells, "cells");
}

void Table::add(std::string_view text, bool numeric) {
    static_assert(limits::text_bytes <= offset_bits);
    if (++cells_added_ > limits::cells) refuse(limits::cells, "cells");
    if (open_width() == limits::columns) refuse(limits::columns, "columns");
    if (text_.size() + text.size() > limits::text_bytes) {
        refuse(limits::text_bytes, "bytes of text");
    }
    text_.append(text);
    ends_.push_back(static_cast<std::uint32_t>(text_.size()) | (numeric ? numeric_bit : 0));
    // A sheet says which cells are errors; a CSV file has only their text.
    if (text.starts_with('#') && separator_ != 0 && is_error_text(text)) {
        ends_.back() |= error_bit;
        has_errors_ = true;
    }
}

void Table::add_cell(Cell cell) {
    add(cell.text, cell.numeric);
    ends_.back() |= (cell.error ? error_bit : 0) | (cell.merged ? merged_bit : 0);
    has_errors_ |= cell.error;
}

void Table::add_number(double value) {
    Digits digits{};
    add(spelled(value, digits), true);
}

void Table::end_row(std::size_t number) {
    if (number > limits::rows) refuse(limits::rows, "rows");
    if ((ends_[row_starts_.back()] & offset_bits) == text_.size()) {
        ends_.resize(row_starts_.back() + 1);
        return;
    }
    row_starts_.push_back(static_cast<std::uint32_t>(ends_.size() - 1));
    row_numbers_.push_back(static_cast<std::uint32_t>(number));
}

void Table::refuse(std::size_t limit, std::string_view what) const {
    throw InputError(
        fmt::format("{}: the table has more than {} {}, which is the limit; keep only "
                    "the rows and columns that the plan needs",
                    source_, limit, what));
}

std::string number_text(double value) {
    Digits digits{};
    return std::string(spelled(value, digits));
}

std::string column_letters(std::size_t column) {
    std::string letters;
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters;
}

}  // namespace depotwise::io
