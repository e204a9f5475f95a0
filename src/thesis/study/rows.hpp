#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "thesis/study/study.hpp"

namespace depotwise::study {

/// Empty where a figure is not known.
using Cell = std::variant<std::monostate, int, double, bool, std::string>;

/// Named cells, in the order of their columns.
struct Row {
    std::vector<std::pair<std::string, Cell>> cells;

    void add(std::string column, Cell cell) {
        cells.emplace_back(std::move(column), std::move(cell));
    }
    /// An empty cell if the row has no such column.
    Cell at(std::string_view column) const;
    std::optional<double> number(std::string_view column) const;
    bool operator==(const Row&) const = default;
};

/// A study, or the part of it that is done.
class Progress {
public:
    explicit Progress(Settings settings) : settings_(std::move(settings)) {}

    const Settings& settings() const { return settings_; }
    /// By table and index, so that sums do not depend on the order of the work.
    const std::vector<Record>& records() const { return records_; }
    bool has(Piece piece) const;
    bool complete() const;

    /// Keeps the earlier record of a piece. Throws InputError if it is no record of this study.
    void add(Record record);
    /// Takes the records of another part, and its number of instances if that is greater.
    /// Throws InputError, naming the setting, if it belongs to another study.
    void merge(const Progress& other);

private:
    Settings settings_;
    std::vector<Record> records_;
};

/// The rows of each table that has records, with the thesis' figures beside ours. Only those of
/// Table 8 and of Tables 11 to 14 hold measured times.
std::vector<Row> rows(const Progress& progress);

/// Only the rows of a table with undecided days have the column `undecided_pct`.
double most_undecided_pct(const std::vector<Row>& rows);

/// Those of one table.
std::vector<Row> rows_of(const std::vector<Row>& all, int table);

}  // namespace depotwise::study
