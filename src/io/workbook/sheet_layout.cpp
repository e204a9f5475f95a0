#include "io/workbook/sheet_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>

#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

struct MergedValue {
    CellRange range;
    Cell value;
    bool heads_with_unit =
        range.left > 0 && range.right > range.left && !unit_within(value.text).empty();

    Cell at(std::size_t row_number, std::size_t column) const {
        const bool number =
            value.numeric || value.error || (!value.empty() && is_digit(value.text.front()));
        if (column > range.left && !number && !heads_with_unit) return {};
        Cell cell = value;
        cell.merged = row_number > range.top;
        return cell;
    }
};

std::size_t widest_row(const Table& table) {
    std::size_t width = 0;
    for (std::size_t row = 0; row < table.rows(); ++row) width = std::max(width, table.width(row));
    return width;
}

}  // namespace

Table with_merged_values(const Table& table, std::vector<CellRange> merged) {
    std::ranges::stable_sort(merged, {}, &CellRange::top);
    const auto width = widest_row(table);
    Table filled(table.source());
    std::map<std::size_t, MergedValue> by_column;
    auto next = merged.begin();
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const auto number = table.row_number(row);
        for (; next != merged.end() && next->top <= number; ++next) {
            if (next->left >= width) continue;
            by_column[next->left] = {*next,
                                     next->top == number ? table.cell(row, next->left) : Cell{}};
        }
        std::erase_if(by_column,
                      [&](const auto& entry) { return entry.second.range.bottom < number; });
        const auto copy_up_to = [&](std::size_t end) {
            while (filled.open_width() < end) filled.add_cell(table.cell(row, filled.open_width()));
        };
        for (const auto& [left, merge] : by_column) {
            copy_up_to(left);
            while (filled.open_width() < std::min(merge.range.right + 1, width)) {
                filled.add_cell(merge.at(number, filled.open_width()));
            }
        }
        copy_up_to(table.width(row));
        filled.end_row(number);
    }
    return filled;
}

void tell_layout(const SheetLayout& layout, const Table& table, Reading& reading) {
    reading.formatted_ids().insert(layout.formatted_ids.begin(), layout.formatted_ids.end());
    if (layout.zero_formulas > 0 && layout.other_formulas == 0) {
        reading.warn(table.source() +
                     ": every formula gives 0, as if none was ever computed; recalculate all "
                     "(Ctrl+Shift+F9 in LibreOffice) and save the workbook");
    }
    if (!layout.hidden_rows.empty()) {
        std::vector<std::string> rows;
        rows.reserve(layout.hidden_rows.size());
        for (const auto row : layout.hidden_rows) rows.push_back(std::to_string(row));
        reading.warn(fmt::format("{}: read {} like the others; delete what must not count: row {}",
                                 table.source(), counted(rows.size(), "hidden row"),
                                 first_few(rows)));
    }
    std::vector<std::string> columns;
    const auto width = layout.hidden_columns.empty() ? 0 : widest_row(table);
    std::size_t column = 0;
    for (const auto& [first, end] : layout.hidden_columns) {
        for (column = std::max(column, first); column < std::min(end, width); ++column) {
            columns.push_back(column_letters(column));
        }
    }
    if (!columns.empty()) {
        reading.note(fmt::format("{}: hidden columns count like the others: {}", table.source(),
                                 first_few(columns)));
    }
    if (std::ranges::any_of(layout.merged,
                            [](const auto& range) { return range.bottom > range.top; })) {
        reading.note(table.source() + ": a merged cell's value holds for each of its rows");
    }
}

}  // namespace depotwise::io
