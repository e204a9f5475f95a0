#include "io/columns/column_unit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

/// A lambda, so that the algorithms inline it.
constexpr auto is_part_of_number = [](char c) {
    return is_digit(c) || c == '.' || c == ',' || c == '-';
};

/// Remembers the last unit, as a column's cells mostly have the same words around their numbers.
class CellUnits {
public:
    explicit CellUnits(Quantity quantity) : quantity_(quantity) {}

    const Unit& of(std::string_view text) {
        static const Unit none;
        if (std::all_of(text.begin(), text.end(), is_part_of_number)) return none;
        const auto first = std::ranges::find_if(text, is_part_of_number);
        std::string words(text.begin(), first);
        words.append(std::find_if_not(first, text.end(), is_part_of_number), text.end());
        if (words != words_) unit_ = parsed(text), words_ = std::move(words);
        return unit_;
    }

private:
    /// A cell with a unit of the wrong kind is refused when it is read.
    Unit parsed(std::string_view text) const {
        if (quantity_ == Quantity::duration && parse_clock(text)) return {measure_named("h")};
        const auto amount = split_amount(text);
        return amount ? fitted(amount->unit, quantity_).value_or(Unit{}) : Unit{};
    }

    Quantity quantity_;
    std::string words_;
    Unit unit_;
};

}  // namespace

/// The different units among a column's cells, each with the first row that has it.
struct ColumnUnit::Survey {
    std::vector<Unit> units;
    std::vector<std::size_t> rows;
    double largest_bare = 0;
};

bool ColumnUnit::add_column_beside(std::size_t column, const std::vector<std::size_t>& rows,
                                   Reading& reading) {
    const auto text_in = [&](std::size_t row) { return table_->cell(row, column).text; };
    // The "Unit" of an address holds such as 4B, and a "Period" may hold a year.
    const auto is_no_unit = [&](std::size_t row) {
        const auto text = text_in(row);
        return text.empty() || (is_digit(text.front()) && !split_amount(text) && !parse_unit(text));
    };
    if (std::ranges::all_of(rows, is_no_unit)) return false;
    const auto first = text_in(rows.front());
    if (parse_unit(first) ||
        !std::ranges::all_of(rows, [&](auto row) { return text_in(row) == first; })) {
        beside_.push_back(column);
        return true;
    }
    if (field_->quantity == Quantity::deviation) return false;
    if (common_.unit.of == nullptr) common_.unknown = first;
    reading.warn(fmt::format("{}: {} is no known unit, so it converts nothing",
                             table_->where(rows.front(), column), shown(first)));
    return false;
}

Unit ColumnUnit::beside(std::size_t row, Reading& reading) const {
    Unit unit;
    for (const auto column : beside_) {
        const auto text = table_->cell(row, column).text;
        if (text.empty()) continue;
        auto known = parsed_beside_.find(text);
        if (known == parsed_beside_.end())
            known = parsed_beside_.emplace(text, parse_unit(text)).first;
        const auto& named = known->second;
        if (const auto fit = named ? fitted(*named, field_->quantity) : std::nullopt) {
            unit = unit.completed_by(*fit);
        } else {
            reading.fail(fmt::format(
                "{}: {} is no known unit of {}; mend it, or give `ignore_column` HEADER",
                table_->where(row, column), shown(text), field_->name));
        }
    }
    return unit;
}

Unit ColumnUnit::of_bare(std::size_t row, Reading& reading) const {
    if (beside_.empty()) return common_.unit;
    return headed_.completed_by(beside(row, reading)).completed_by(common_.unit);
}

void ColumnUnit::adopt_if_uniform(const std::vector<std::size_t>& rows, Reading& reading) {
    if (rows.empty() || beside_.size() != 1) return;
    const auto text_in = [&](std::size_t row) { return table_->cell(row, beside_.front()).text; };
    const auto first = text_in(rows.front());
    if (!std::ranges::all_of(rows, [&](auto row) { return text_in(row) == first; })) return;
    headed_ = headed_.completed_by(beside(rows.front(), reading));
    common_.unit = headed_.completed_by(common_.unit);
    beside_.clear();
}

void ColumnUnit::survey(const std::vector<std::size_t>& rows, Reading& reading) {
    adopt_if_uniform(rows, reading);
    CellUnits cells(field_->quantity);
    const auto has_unit = [&](auto row) {
        return !cells.of(table_->cell(row, column_).text).empty();
    };
    if (beside_.empty() && std::ranges::none_of(rows, has_unit)) return;
    Survey found;
    const auto unit_at = [&](std::size_t row) {
        const Unit unit = cells.of(table_->cell(row, column_).text).completed_by(headed_);
        return beside_.empty() ? unit : unit.completed_by(beside(row, reading));
    };
    for (const auto row : rows) {
        const Unit unit = unit_at(row);
        if (unit.empty()) {
            const auto meanings = meanings_of(table_->cell(row, column_));
            const double value = meanings.with_point.value_or(meanings.with_comma.value_or(0));
            if (value == 0) continue;
            found.largest_bare = std::max(found.largest_bare, value);
        }
        if (table_->cell(row, column_).empty() || std::ranges::count(found.units, unit) > 0)
            continue;
        found.units.push_back(unit);
        found.rows.push_back(row);
    }
    common_.unit.of = common_part(found, &Unit::of, reading);
    common_.unit.per = common_part(found, &Unit::per, reading);
    for (const Unit& unit : found.units) {
        if (factor_between(unit, common_.unit).value_or(1) == 1) continue;
        reading.note(fmt::format("{}: cells in {} are converted to {}", common_.place, unit.name(),
                                 common_.unit.empty() ? "ones" : common_.unit.name()));
    }
}

void ColumnUnit::require_convertible(const Measure* measure, std::size_t row, const Measure* other,
                                     std::string_view other_place, Reading& reading) const {
    if (factor_between({measure}, {other})) return;
    reading.fail(
        fmt::format("{} is in {}, but {} is in {}; these units cannot be converted, so give the "
                    "whole column in one of them",
                    table_->where(row, column_), measure->name, other_place, other->name));
}

const Measure* ColumnUnit::common_part(const Survey& found, const Measure* Unit::*part,
                                       Reading& reading) const {
    if (const Measure* headed = headed_.*part) {
        for (std::size_t index = 0; index < found.units.size(); ++index)
            require_convertible(found.units[index].*part, found.rows[index], headed, "its header",
                                reading);
        return headed;
    }
    std::optional<std::size_t> first;
    std::optional<std::size_t> unsaid;
    bool several = false;
    for (std::size_t index = 0; index < found.units.size(); ++index) {
        const Measure* measure = found.units[index].*part;
        if (measure == nullptr) {
            unsaid = index;
        } else if (!first) {
            first = index;
        } else if (const Measure* earlier = found.units[*first].*part;
                   !same_currency(*measure, *earlier)) {
            several = true;
            require_convertible(measure, found.rows[index], earlier,
                                fmt::format("row {}", table_->row_number(found.rows[*first])),
                                reading);
        }
    }
    if (!first) return nullptr;
    const Measure* measure = found.units[*first].*part;
    if (!unsaid) return measure;
    if (measure->dimension == Dimension::time && found.largest_bare <= longest_stop_hours) {
        return measure_named("h");
    }
    if (several || (measure->dimension == Dimension::period && measure != measure_named("day"))) {
        reading.error(fmt::format(
            "{}: {} does not say its unit, while row {} is in {}; give each cell its unit, or put "
            "one in the header",
            table_->where(found.rows[*unsaid], column_),
            shown(table_->cell(found.rows[*unsaid], column_).text),
            table_->row_number(found.rows[*first]), found.units[*first].name()));
    }
    return measure;
}

}  // namespace depotwise::io
