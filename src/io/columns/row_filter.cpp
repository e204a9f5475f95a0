#include "io/columns/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "io/cells/dates.hpp"
#include "io/cells/words.hpp"
#include "io/columns/condition.hpp"
#include "io/histories/day_names.hpp"

namespace depotwise::io {
namespace {

using RowList = std::vector<std::size_t>;

/// Equal for texts that differ only in letter case or spacing, and for 7, 007 and 7.0.
std::string comparable(std::string_view text) {
    constexpr std::size_t exact_digits = 15;
    const auto number = text.size() <= exact_digits ? plain_number(text) : std::nullopt;
    return number ? number_text(*number) : folded(clean_id(text));
}

/// Applies one condition to its column.
class ColumnFilter {
public:
    ColumnFilter(Records& records, const Condition& condition, std::size_t column, Reading& reading)
        : records_(records),
          condition_(condition),
          reading_(reading),
          field_{condition.header, FieldType::number, ""},
          column_(column) {}

    RowList kept(const RowList& rows) {
        const auto meanings = date_meanings(condition_.value, DateOrder::ymd);
        // Only 2025-01-31 is a date beyond doubt; 45000 may be a quantity.
        if (meanings.day_first == condition_.value && !stands_for_no_date(condition_.value))
            return by_date(rows);
        return condition_.is_order() ? by_number(rows) : by_text(rows);
    }

private:
    Cell cell(std::size_t row) const { return records_.table().cell(row, column_); }

    /// An empty cell is neither below nor above anything, but it differs.
    RowList keep_filled(const RowList& rows, const auto& keeps) const {
        RowList kept;
        for (const auto row : rows) {
            if (cell(row).empty() ? condition_.less && condition_.greater : keeps(row)) {
                kept.push_back(row);
            }
        }
        return kept;
    }

    RowList by_date(const RowList& rows) {
        RowList filled = rows;
        std::erase_if(filled, [&](auto row) { return cell(row).empty(); });
        const auto days = name_days(records_, filled, {&field_, column_}, reading_);
        if (!days.dated && !filled.empty()) {
            reading_.fail(fmt::format("{}: {} compares with a date, but the column holds {}",
                                      records_.table().where(filled.front(), column_),
                                      condition_.flag, shown(cell(filled.front()).text)));
        }
        auto day = days.day_of_record.begin();
        return keep_filled(
            rows, [&](auto) { return condition_.keeps(days.names[*day++], condition_.value); });
    }

    RowList by_number(const RowList& rows) {
        const auto bound = plain_number(condition_.value);
        if (!bound) {
            reading_.fail(condition_.flag +
                          ": compare with a number such as 2.5, or a date such as 2025-01-31");
        }
        const std::vector columns{column_};
        NumberReader numbers(records_.table(), rows, columns, reading_);
        auto kept = keep_filled(rows, [&](auto row) {
            return condition_.keeps(numbers.read(row, column_, field_).value_or(0), *bound);
        });
        reading_.stop_on_errors();
        return kept;
    }

    RowList by_text(const RowList& rows) {
        std::unordered_map<std::string_view, bool*> is_named;
        for (const auto row : records_.rows()) {
            auto& named = is_named[cell(row).text];
            if (named == nullptr) named = &values_[comparable(cell(row).text)];
        }
        for (const auto& part : parts_between(condition_.value, '|')) {
            // A comma separates values too, unless a cell has it.
            const bool whole = values_.contains(comparable(part));
            for (const auto& value : whole ? std::vector{part} : parts_between(part, ',')) {
                mark(value);
            }
        }
        RowList kept = rows;
        std::erase_if(kept,
                      [&](auto row) { return *is_named[cell(row).text] != condition_.equal; });
        return kept;
    }

    void mark(const std::string& value) {
        if (const auto found = values_.find(comparable(value)); found != values_.end()) {
            found->second = true;
            return;
        }
        if (value.empty()) return;
        std::vector<std::string> present;
        present.reserve(values_.size());
        for (const auto& [text, named] : values_) present.push_back(shown(text));
        reading_.warn(fmt::format("{}: {} names {}, which no row has; the column holds {}",
                                  records_.table().source(), condition_.flag, shown(value),
                                  first_few(present, 10)));
    }

    Records& records_;
    const Condition& condition_;
    Reading& reading_;
    Field field_;
    std::size_t column_;
    /// The column's different texts, and whether the condition names each.
    std::map<std::string, bool> values_;
};

/// By its header as written, or else loosely, or else by the name of the field that it holds.
std::optional<std::size_t> filtered_column(const Records& records, const Condition& condition,
                                           Reading& reading) {
    for (const auto spelling : {clean_id, key_of}) {
        std::vector<std::size_t> found;
        for (std::size_t column = 0; column < records.width(); ++column) {
            const auto heading = spelling(records.heading(column));
            if (!heading.empty() && heading == spelling(condition.header)) found.push_back(column);
        }
        if (found.size() == 1) return found.front();
        if (found.empty()) continue;
        reading.fail(fmt::format("{}: {} could mean column {} or {}; rename one",
                                 records.table().source(), condition.flag, column_letters(found[0]),
                                 column_letters(found[1])));
    }
    for (const auto& field : records.kind().fields) {
        if (field.name == key_of(condition.header)) return records.column(field.name).index;
    }
    return std::nullopt;
}

}  // namespace

std::vector<std::size_t> filtered_rows(Records& records, bool must_apply, Reading& reading) {
    const auto& source = records.table().source();
    RowList rows = records.rows();
    reading.mark_filtered(prefix_of(records.kind()));
    for (const auto& text : reading.options().where) {
        const Condition condition(text);
        if (condition.table != prefix_of(records.kind())) continue;
        const auto column = filtered_column(records, condition, reading);
        if (!column && must_apply) {
            reading.fail(fmt::format("{}: {} names no column; the columns are {}", source,
                                     condition.flag, records.headings()));
        }
        if (!column || rows.empty()) continue;
        const auto before = rows.size();
        rows = ColumnFilter(records, condition, *column, reading).kept(rows);
        if (rows.empty()) {
            reading.fail(fmt::format("{}: {} leaves no row; widen it", source, condition.flag));
        }
        reading.note(fmt::format("{}: {} leaves out {} of {}", source, condition.flag,
                                 before - rows.size(), counted(before, "row")));
    }
    return rows;
}

}  // namespace depotwise::io
