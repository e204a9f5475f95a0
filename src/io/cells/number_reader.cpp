#include "io/cells/number_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/cells/error_cells.hpp"
#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

Meanings scaled(Meanings meanings, double divisor) {
    if (meanings.with_point) *meanings.with_point /= divisor;
    if (meanings.with_comma) *meanings.with_comma /= divisor;
    return meanings;
}

/// "52.1° N".
Meanings meanings_of_degrees(std::string_view cell, bool latitude) {
    auto text = folded(cell);
    const bool negative = text.ends_with(latitude ? 's' : 'w');
    if (negative || text.ends_with(latitude ? 'n' : 'e')) text.pop_back();
    auto number = trimmed(text);
    if (constexpr std::string_view degree = "°"; number.ends_with(degree)) {
        number.remove_suffix(degree.size());
    }
    if (negative && number.starts_with('-')) return {};
    return scaled(meanings_of({trimmed(number)}), negative ? -1 : 1);
}

/// Neither degrees nor shares run into the thousands.
Meanings without_thousands(Meanings meanings, std::string_view text) {
    if (!meanings.ambiguous()) return meanings;
    (text.find(',') != std::string_view::npos ? meanings.with_point : meanings.with_comma).reset();
    return meanings;
}

Meanings meanings_for(Cell cell, const Field& field) {
    auto meanings = meanings_of(cell);
    if (field.type == FieldType::number) return meanings;
    if (field.type == FieldType::degrees && !meanings.any()) {
        meanings = meanings_of_degrees(cell.text, field.name == "lat");
    }
    return without_thousands(meanings, cell.text);
}

bool may_have_thousands_point(std::string_view text) {
    constexpr std::size_t point_and_group = 4;
    return text.size() > point_and_group && text[text.size() - point_and_group] == '.';
}

void compare_decimal_clues(Reading& reading) {
    const auto& clues = reading.decimal_clues();
    if (clues.unproven_point.empty() || clues.table_with_commas.empty()) return;
    auto text = fmt::format(
        "{} has a point, but {} has decimal commas; give `decimal` comma if it marks thousands, or "
        "else `decimal` point",
        clues.unproven_point, clues.table_with_commas);
    // With another separator, the two tables may well come from different programs.
    clues.separator == ',' ? reading.error(std::move(text)) : reading.warn(std::move(text));
}

}  // namespace

/// Whatever separates cells with commas writes decimal points, unless it shows otherwise.
inline std::optional<double> NumberReader::plain(Cell cell, std::size_t row, std::size_t column,
                                                 const Field& field) {
    if (table_.separator() != ',' || reading_.options().decimal == DecimalMark::comma) return {};
    if (field.type == FieldType::number && may_have_thousands_point(cell.text) &&
        !trusts_point(cell, row, column))
        return std::nullopt;
    return plain_number(cell.text);
}

bool NumberReader::trusts_point(Cell cell, std::size_t row, std::size_t column) {
    if (has_decimal_commas()) return false;
    if (point_checked_ || !meanings_of(cell).ambiguous()) return true;
    point_checked_ = true;
    auto& first = reading_.decimal_clues().unproven_point;
    if (first.empty() && reading_.options().decimal == DecimalMark::unknown &&
        mark_of_other_numbers() != DecimalMark::point) {
        first = fmt::format("{}: {}", table_.where(row, column), shown(cell.text));
        compare_decimal_clues(reading_);
    }
    return true;
}

std::optional<double> NumberReader::read_any(std::size_t row, std::size_t column,
                                             const Field& field, const Unit& unit) {
    const Cell cell = table_.cell(row, column);
    if (const auto value = plain(cell, row, column, field)) return value;
    if (const auto meanings = meanings_for(cell, field); meanings.any()) {
        return value_of(meanings, row, column);
    }
    const auto given = amount(row, column, field, unit);
    const bool in_km = field.quantity == Quantity::length && unit.of == nullptr;
    return given ? value_in(in_km ? Unit{measure_named("km")} : unit, *given, row, column, field)
                 : std::nullopt;
}

std::optional<Amount> NumberReader::amount(std::size_t row, std::size_t column, const Field& field,
                                           const Unit& bare) {
    const Cell cell = table_.cell(row, column);
    if (const auto value = plain(cell, row, column, field)) return Amount(*value, bare);
    const auto meanings = meanings_for(cell, field);
    // A number with no more than a currency has meanings too.
    if (meanings.any() && (is_digit(cell.text.front()) && is_digit(cell.text.back()))) {
        return Amount(value_of(meanings, row, column), bare);
    }
    const auto hours = field.quantity == Quantity::duration ? parse_clock(cell.text) : std::nullopt;
    if (hours) return clock_time(*hours, row, column, field, bare);
    if (meanings.any() && !split_amount(cell.text))
        return Amount(value_of(meanings, row, column), bare);
    auto given = with_unit(row, column, field);
    if (given) given->unit = given->unit.completed_by(bare);
    return given;
}

std::optional<Amount> NumberReader::with_unit(std::size_t row, std::size_t column,
                                              const Field& field) {
    const Cell cell = table_.cell(row, column);
    const auto written = field.type == FieldType::degrees ? std::nullopt : split_amount(cell.text);
    const Cell number = written ? Cell{written->number, cell.numeric} : Cell{};
    auto meanings = meanings_of(number);
    if (!written || !meanings.any()) {
        refuse(row, column, field, "give a number");
        return std::nullopt;
    }
    const auto unit = fitted(written->unit, field.quantity);
    if (!unit) {
        refuse(row, column, field, fmt::format("give {}", examples_of(field.quantity)));
        return std::nullopt;
    }
    if (unit->is(Dimension::share)) meanings = without_thousands(meanings, number.text);
    const auto value = plain(number, row, column, field);
    return Amount(value ? *value : value_of(meanings, row, column), *unit);
}

std::optional<Amount> NumberReader::clock_time(double hours, std::size_t row, std::size_t column,
                                               const Field& field, const Unit& bare) {
    const Unit hour{measure_named("h")};
    const bool two_parts = std::ranges::count(table_.cell(row, column).text, ':') == 1;
    if (!two_parts || bare.of == nullptr || bare.of == hour.of) return Amount(hours, hour);
    if (bare.of->name == "mm:ss") return Amount(hours, bare);
    refuse(
        row, column, field,
        fmt::format("beside {} that could be hours and minutes, or minutes and seconds; write it "
                    "as in 0:45:00 or 45min",
                    bare.name()));
    return std::nullopt;
}

std::optional<double> NumberReader::value_in(const Unit& unit, const Amount& amount,
                                             std::size_t row, std::size_t column,
                                             const Field& field) {
    if (amount.unit == unit) return amount.value;
    const auto factor = factor_between(amount.unit, unit, reading_.stated().days_per_year);
    if (factor) return amount.value * *factor;
    refuse(row, column, field, fmt::format("it cannot be converted to {}", unit.name()));
    return std::nullopt;
}

double NumberReader::value_of(const Meanings& meanings, std::size_t row, std::size_t column) {
    if (meanings.ambiguous()) return settle(meanings, row, column);
    if (auto& clues = reading_.decimal_clues();
        !meanings.with_point && clues.table_with_commas.empty()) {
        clues.table_with_commas = table_.source();
        clues.separator = table_.separator();
        compare_decimal_clues(reading_);
    }
    // The flag settles doubt only, so that one run can read files of both kinds.
    return meanings.with_point.value_or(meanings.with_comma.value_or(0));
}

void NumberReader::refuse(std::size_t row, std::size_t column, const Field& field,
                          std::string_view remedy) {
    const Cell cell = table_.cell(row, column);
    reading_.error(fmt::format("{}: {} is {}; {}", table_.where(row, column), field.name,
                               cell.empty() ? "empty" : shown(cell.text),
                               cell.error ? error_remedy(cell) : remedy));
}

double NumberReader::settle(const Meanings& meanings, std::size_t row, std::size_t column) {
    const auto meaning = [&](DecimalMark mark) {
        return (mark == DecimalMark::comma ? meanings.with_comma : meanings.with_point).value_or(0);
    };
    if (const auto mark = reading_.options().decimal; mark != DecimalMark::unknown) {
        return meaning(mark);
    }
    if (!inferred_mark_) {
        inferred_mark_ = mark_of_other_numbers();
        const auto cell =
            fmt::format("{}: {}", table_.where(row, column), shown(table_.cell(row, column).text));
        if (*inferred_mark_ == DecimalMark::unknown) {
            reading_.error(fmt::format(
                "{} is {} with `decimal` point, and {} with `decimal` comma; give one of the two",
                cell, meaning(DecimalMark::point), meaning(DecimalMark::comma)));
        } else {
            reading_.note(fmt::format(
                "{} is read as {}, as the table's other numbers have a decimal {} (see `decimal`)",
                cell, meaning(*inferred_mark_),
                *inferred_mark_ == DecimalMark::comma ? "comma" : "point"));
        }
    }
    return meaning(*inferred_mark_);
}

DecimalMark NumberReader::mark_of_other_numbers() const {
    constexpr std::size_t enough_evidence = 100'000;
    std::size_t points = 0;
    std::size_t commas = 0;
    for (const auto row : rows_) {
        if (points + commas > enough_evidence) break;
        for (const auto column : columns_) {
            if (column >= table_.width(row)) continue;
            const auto meanings = meanings_of_amount(table_.cell(row, column));
            points += meanings.with_point && !meanings.with_comma ? 1 : 0;
            commas += meanings.with_comma && !meanings.with_point ? 1 : 0;
        }
    }
    if (points + commas == 0) return mark_of_unused_columns();
    if ((points > 0) == (commas > 0)) return DecimalMark::unknown;
    return points > 0 ? DecimalMark::point : DecimalMark::comma;
}

/// A point alone says nothing there, as it may stand in an article's number.
DecimalMark NumberReader::mark_of_unused_columns() const {
    constexpr std::size_t rows_to_sample = 200;
    bool points = false;
    bool commas = false;
    for (const auto row : std::span(rows_).first(std::min(rows_to_sample, rows_.size()))) {
        for (std::size_t column = 0; column < table_.width(row); ++column) {
            const Cell cell = table_.cell(row, column);
            if (cell.text.find(',') == std::string_view::npos) continue;
            const auto meanings = meanings_of(cell);
            points |= meanings.with_point && !meanings.with_comma;
            commas |= meanings.with_comma && !meanings.with_point;
        }
    }
    // A sheet's texts were typed by hand, and a quoted "1,2" between commas may be a list.
    if (points == commas || table_.separator() == 0 || table_.separator() == ',')
        return DecimalMark::unknown;
    return points ? DecimalMark::point : DecimalMark::comma;
}

bool NumberReader::has_decimal_commas() {
    if (has_decimal_commas_) return *has_decimal_commas_;
    constexpr std::size_t cells_to_sample = 100'000;
    const std::size_t rows = cells_to_sample / std::max<std::size_t>(columns_.size(), 1) + 1;
    const auto has_one = [&](std::size_t row) {
        return std::ranges::any_of(columns_, [&](std::size_t column) {
            const Cell cell = table_.cell(row, column);
            const bool two_points = cell.text.find('.') != cell.text.rfind('.');
            if (!two_points && cell.text.find(',') == std::string_view::npos) return false;
            const auto meanings = meanings_of_amount(cell);
            return meanings.with_comma && !meanings.with_point;
        });
    };
    return has_decimal_commas_.emplace(
        std::ranges::any_of(std::span(rows_).first(std::min(rows, rows_.size())), has_one));
}

}  // namespace depotwise::io
