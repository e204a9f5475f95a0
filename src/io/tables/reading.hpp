#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/tables/options.hpp"
#include "io/units/stated.hpp"

namespace depotwise::io {

using FormattedIds = std::map<std::string, double, std::less<>>;

/// One reading of a user's tables: its options, and what it has to tell the user.
class Reading {
public:
    /// Throws an InputError if a `column` or `sheet` is malformed.
    explicit Reading(TableOptions options = {});

    const TableOptions& options() const { return options_; }
    /// One `column`. Those for a single table come before those for all.
    struct ColumnChoice {
        std::string table;
        std::string field;
        std::string header;
        bool used = false;
    };
    std::vector<ColumnChoice>& column_choices() { return column_choices_; }
    std::optional<std::string> chosen_sheet(std::string_view table) const;
    /// Whether `ignore_column` names this header.
    bool ignores(std::string_view header) const;

    /// Hands over the table in memory of that kind, if there is one.
    std::optional<Table> take_table(std::string_view kind);

    /// Takes a sheet of the instance's workbook as if `history` had named it.
    void adopt_history(const std::filesystem::path& workbook, Table sheet) {
        options_.history = workbook;
        options_.in_memory.emplace("history", std::move(sheet));
    }

    StatedUnits& stated() { return stated_; }
    /// Says that the conditions for a table have been applied.
    void mark_filtered(std::string table) { filtered_.push_back(std::move(table)); }
    /// The ids that a number format makes of numbers, such as K-007, and those numbers.
    FormattedIds& formatted_ids() { return formatted_ids_; }
    /// What one table's numbers say of another's.
    struct DecimalClues {
        /// The first table with a decimal comma, and what separates its cells.
        std::string table_with_commas;
        char separator = 0;
        /// The first cell such as 1.500 that was read as 1.5 with nothing in its table to show it.
        std::string unproven_point;
    };
    DecimalClues& decimal_clues() { return decimal_clues_; }

    /// A note says how something was read; a warning, that the data may be wrong. Each is given
    /// once, though several types or both measures of a table may call for it.
    void note(std::string text);
    void warn(std::string text);
    std::vector<std::string> take_notes() { return std::exchange(notes_, {}); }
    std::vector<std::string> take_warnings() { return std::exchange(warnings_, {}); }

    /// Records an error, so that the user can mend many at once. Throws when there are too many.
    void error(std::string text);
    /// Throws an InputError that lists the errors so far, if there are any.
    void stop_on_errors();
    /// Throws one that lists them and this last one.
    [[noreturn]] void fail(std::string text);
    /// Call after the last table: a `column` that named nothing is an error too.
    void finish();

private:
    TableOptions options_;
    std::vector<ColumnChoice> column_choices_;
    StatedUnits stated_;
    std::vector<std::string> filtered_;
    FormattedIds formatted_ids_;
    DecimalClues decimal_clues_;
    std::vector<std::string> notes_;
    std::vector<std::string> warnings_;
    std::vector<std::string> errors_;
};

}  // namespace depotwise::io
