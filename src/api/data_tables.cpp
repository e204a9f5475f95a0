#include "api/data_tables.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/text.hpp"

namespace depotwise::api {
namespace {

std::string_view without_padding(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t") + 1);
}

void add_data_cell(io::Table& table, const DataColumn& column, std::size_t row) {
    if (row < column.texts.size() && !column.texts[row].empty()) {
        table.add(without_padding(column.texts[row]));
    } else if (row < column.numbers.size() &&
               column.numbers[row] < std::numeric_limits<double>::infinity()) {
        table.add_number(column.numbers[row]);
    } else {
        table.add("");
    }
}

}  // namespace

io::Table cells_of(const DataTable& data, std::string source) {
    // With a separator, text such as #N/A is an error, as it is in a CSV file.
    io::Table table(std::move(source), ',');
    std::size_t rows = 0;
    for (const auto& column : data.columns) {
        table.add(without_padding(column.name));
        rows = std::max({rows, column.numbers.size(), column.texts.size()});
    }
    table.end_row(1);
    table.expect_at_least(rows, rows * data.columns.size());
    for (std::size_t row = 0; row < rows; ++row) {
        for (const auto& column : data.columns) add_data_cell(table, column, row);
        table.end_row(row + 2);
    }
    return table;
}

DataTable columns_of(const io::Table& table) {
    const double no_number = std::nan("");
    DataTable data{table.source()};
    for (std::size_t place = 0; place < table.width(0); ++place) {
        DataColumn& column = data.columns.emplace_back();
        column.name = table.cell(0, place).text;
        for (std::size_t row = 1; row < table.rows(); ++row) {
            const io::Cell cell = table.cell(row, place);
            column.numbers.push_back(cell.numeric ? io::finite_number(cell.text).value_or(no_number)
                                                  : no_number);
            column.texts.emplace_back(cell.numeric ? "" : cell.text);
        }
    }
    return data;
}

}  // namespace depotwise::api
