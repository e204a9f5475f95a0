#include "io/tables/number_reader.hpp"

#include <fmt/core.h>

#include "io/tables/words.hpp"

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

Meanings meanings_for(Cell cell, const Field& field) {
    auto meanings = meanings_of(cell);
    if (field.type == FieldType::number) return meanings;
    if (field.type == FieldType::share && cell.text.ends_with('%')) {
        meanings = scaled(meanings_of({trimmed(cell.text.substr(0, cell.text.size() - 1))}), 100);
    } else if (field.type == FieldType::degrees && !meanings.with_point && !meanings.with_comma) {
        meanings = meanings_of_degrees(cell.text, field.name == "lat");
    }
    // Neither degrees nor shares run into the thousands.
    if (meanings.ambiguous()) {
        const bool comma = cell.text.find(',') != std::string_view::npos;
        (comma ? meanings.with_point : meanings.with_comma).reset();
    }
    return meanings;
}

}  // namespace

std::optional<double> NumberReader::read(std::size_t row, std::size_t column, const Field& field) {
    const Cell cell = table_.cell(row, column);
    const auto mark = reading_.options().decimal;
    // Whatever separates cells with commas writes decimal points.
    if (table_.separator() == ',' && mark != DecimalMark::comma) {
        if (const auto value = plain_number(cell.text)) return value;
    }
    const auto meanings = meanings_for(cell, field);
    if (!meanings.with_point && !meanings.with_comma) {
        refuse(row, column, field, "give a number");
        return std::nullopt;
    }
    if (meanings.ambiguous()) return settle(meanings, row, column);
    // The flag settles doubt only, so that one run can read files of both kinds.
    return meanings.with_point ? meanings.with_point : meanings.with_comma;
}

void NumberReader::refuse(std::size_t row, std::size_t column, const Field& field,
                          std::string_view remedy) {
    const Cell cell = table_.cell(row, column);
    reading_.error(fmt::format("{}: {} is {}; {}", table_.where(row, column), field.name,
                               cell.empty() ? "empty" : shown(cell.text), remedy));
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
                "{} is {} with --decimal point, and {} with --decimal comma; give one of the two",
                cell, meaning(DecimalMark::point), meaning(DecimalMark::comma)));
        } else {
            reading_.note(fmt::format(
                "{} is read as {}, as the table's other numbers have a decimal {} (see --decimal)",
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
            const auto meanings = meanings_of(table_.cell(row, column));
            points += meanings.with_point && !meanings.with_comma ? 1 : 0;
            commas += meanings.with_comma && !meanings.with_point ? 1 : 0;
        }
    }
    if ((points > 0) == (commas > 0)) return DecimalMark::unknown;
    return points > 0 ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace depotwise::io
