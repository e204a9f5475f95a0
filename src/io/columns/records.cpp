#include "io/columns/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "io/cells/words.hpp"
#include "io/columns/doubtful_columns.hpp"
#include "io/columns/load_columns.hpp"
#include "io/columns/unit_columns.hpp"
#include "io/columns/unused_columns.hpp"
#include "io/suggest.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {

bool is_remark(const Table& table, std::size_t row) {
    const auto first = table.cell(row, 0).text;
    return (first.starts_with('#') || first.starts_with("```")) && table.filled_cells(row) == 1;
}

bool means_unlimited(std::string_view text) {
    return rank_among(folded(text),
                      "unlimited none inf ∞ illimitée ilimitada unbegrenzt illimité onbeperkt "
                      "ilimitado")
        .has_value();
}

bool is_total_label(std::string_view text) {
    return rank_among(key_of(text),
                      "total totals grandtotal sum totaal summe gesamt totaux gesamtergebnis "
                      "eindtotaal totalgeneral")
        .has_value();
}

bool is_subtotal_label(std::string_view text) {
    if (text.empty()) return false;
    if (text.find_first_not_of('*') == std::string_view::npos) return true;
    const auto words = words_in(text);
    return std::ranges::any_of(std::array{words.front(), words.back()}, [](std::string_view word) {
        return is_total_label(word) ||
               rank_among(key_of(word), "subtotal zwischensumme ergebnis soustotal subtotaal");
    });
}

void require_width(const Table& table, std::size_t row, std::size_t width, Reading& reading) {
    if (table.separator() == 0) return;
    for (auto column = width; column < table.width(row); ++column) {
        if (table.cell(row, column).empty()) continue;
        reading.error(fmt::format(
            "{}: the row has more cells than the header; put quotes around a cell that holds {}",
            table.where(row, column), shown(std::string(1, table.separator()))));
        return;
    }
}

Records::Records(const Table& table, const TableKind& kind, Header header, Reading& reading,
                 const RowChoice& choose)
    : table_(table),
      kind_(kind),
      reading_(reading),
      header_(std::move(header)),
      numbers_(table, rows_, number_columns_, reading) {
    release_doubtful_columns(table, kind, header_);
    assign_unit_columns(table, kind, header_, reading);
    if (!reading.stated().loads.empty() && std::ranges::any_of(kind.fields, is_for_each_load))
        assign_load_columns(table, kind, header_, reading);
    check_header();
    for (std::size_t field = 0; field < kind.fields.size(); ++field) {
        const auto column = header_.columns[field];
        if (!column) continue;
        used_columns_.push_back(*column);
        const auto type = kind.fields[field].type;
        if (type != FieldType::text && type != FieldType::yes_no)
            number_columns_.push_back(*column);
    }
    for (const auto& load : header_.loads) {
        if (std::ranges::count(used_columns_, load.column) > 0) continue;
        used_columns_.push_back(load.column);
        number_columns_.push_back(load.column);
    }
    select_rows();
    warn_of_short_rows();
    if (choose) rows_ = choose(*this);
    assign_shown_columns(table, kind, header_, reading);
    find_units();
}

/// A header in two rows may have "Annual" above "Rent".
Unit Records::unit_above(std::size_t column, const Field& field) const {
    if (header_.row == 0 || column == 0 ||
        table_.row_number(header_.row - 1) + 1 != table_.row_number(header_.row))
        return {};
    const Unit unit = unit_within(table_.cell(header_.row - 1, column).text);
    if (unit.is(Dimension::money) && field.quantity == Quantity::daily_load) return {};
    return fitted(unit, field.quantity).value_or(Unit{});
}

/// A table of distances has one measure, so its title speaks of that. A list of sites has several.
void Records::follow_titles(const Field& field, Stated& stated) {
    if (field.name == "distance" && stated.unit.empty()) {
        const auto title = unit_in_titles(table_, header_.row, is_length);
        if (!title.place.empty()) stated = title;
    }
    if (field.name == "time" && stated.unit.empty()) {
        const auto title = unit_in_titles(table_, header_.row, is_time);
        if (!title.place.empty()) stated = title;
    }
    if (field.name != "opening_cost" || column("period")) return;
    const auto title = unit_in_titles(table_, header_.row, [](const Unit& unit) {
        return fitted(unit, Quantity::daily_cost) && (unit.per != nullptr || unit.multiple != 1);
    });
    if (stated.unit.per != nullptr && title.unit.multiple == 1) return;
    if (factor_between(stated.unit.completed_by(title.unit),
                       stated.unit.completed_by({.per = measure_named("day")})) == 1)
        return;
    reading_.warn(
        fmt::format("{} is not read in {}, as only a title says so; if it holds, put it "
                    "in the header",
                    stated.place, title.unit.name()));
}

Stated Records::headed_unit(std::size_t column, const Field& field, Heading parsed) {
    const auto text_below = units_row_ ? table_.cell(*units_row_, column).text : "";
    const auto below = parse_unit(text_below);
    const Unit unit =
        below.value_or(Unit{}).completed_by(parsed.unit).completed_by(unit_above(column, field));
    if (!below && parsed.remark.empty() && unit.empty()) parsed.remark = text_below;
    Stated stated{{}, fmt::format("{}: {}", table_.source(), shown(heading(column)))};
    if (const auto fit = fitted(unit, field.quantity)) {
        stated.unit = *fit;
    } else {
        reading_.error(fmt::format("{}: the unit of {} does not suit the {}; give {}",
                                   table_.where(header_.row, column), shown(heading(column)),
                                   field.name, examples_of(field.quantity)));
    }
    if (unit.of == nullptr) stated.unknown = parsed.remark;
    if (!parsed.remark.empty() && !unit.unclear && field.quantity != Quantity::length) {
        reading_.warn(fmt::format("{}: {} is no known unit, so it converts nothing", stated.place,
                                  shown(parsed.remark)));
    }
    follow_titles(field, stated);
    return stated;
}

void Records::find_unit(Column column, Heading parsed) {
    const Field& field = *column.field;
    if (!column.index || field.quantity == Quantity::plain) return;
    auto& unit = units_[column.slot];
    unit = ColumnUnit(table_, *column.index, field,
                      headed_unit(*column.index, field, std::move(parsed)));
    // Shares stand beside loads there, so each cell speaks for itself.
    if (field.quantity != Quantity::deviation && field.quantity != Quantity::share)
        unit.survey(rows_, reading_);
}

bool Records::has_load_columns(std::size_t field) const {
    return std::ranges::count(header_.loads, field, &Header::LoadColumn::field) > 0;
}

void Records::find_units() {
    units_.resize(kind_.fields.size() + header_.loads.size());
    std::size_t slot = 0;
    for (; slot < kind_.fields.size(); ++slot) {
        const auto column = header_.columns[slot];
        if (column && !has_load_columns(slot))
            find_unit({&kind_.fields[slot], column, slot}, parse_heading(heading(*column)));
    }
    for (const auto& load : header_.loads)
        find_unit({&kind_.fields[load.field], load.column, slot++}, {.unit = load.unit});
}

void Records::take_units_from(Column units, Column numbers) {
    if (!units.index || !numbers) return;
    auto& unit = units_[numbers.slot];
    if (!unit.add_column_beside(*units.index, rows_, reading_)) return;
    if (numbers.field->quantity != Quantity::deviation) unit.survey(rows_, reading_);
}

std::string_view Records::heading(std::size_t column) const {
    return table_.cell(header_.row, column).text;
}

std::string Records::headings() const {
    std::vector<std::string> all;
    for (std::size_t column = 0; column < table_.width(header_.row); ++column) {
        if (!heading(column).empty()) all.push_back(shown(heading(column)));
    }
    return first_few(all, 20);
}

void Records::check_header() {
    auto& choices = reading_.column_choices();
    for (const auto choice : header_.choices) choices[choice].used = true;
    for (const auto& choice : choices) {
        if (choice.table != kind_.name || choice.used) continue;
        reading_.fail(fmt::format("{}: `column` names {} for {}, but the columns are {}",
                                  table_.where(header_.row), shown(choice.header), choice.field,
                                  headings()));
    }
    if (header_.fields_found == 0) {
        reading_.fail(fmt::format(
            "{}: found no header for the {}; the first row holds {}. Add a row of column names, or "
            "say which is which with `column` FIELD=HEADER",
            table_.source(), kind_.name, headings()));
    }
    for (std::size_t field = 0; field < kind_.fields.size(); ++field) {
        const auto column = header_.columns[field];
        const auto rival = header_.rivals[field];
        if (!column || !rival) continue;
        reading_.error(fmt::format(
            "{0}: both {1} (column {2}) and {3} (column {4}) could be {5}; rename one, or choose "
            "with `column` {6}.{5}=HEADER{7}",
            table_.where(header_.row), shown(heading(*column)), column_letters(*column),
            shown(heading(*rival)), column_letters(*rival), kind_.fields[field].name, kind_.name,
            is_for_each_load(kind_.fields[field])
                ? "; to plan with both, give the table `vehicles` a column for each load, as in "
                  "\"capacity (kg)\""
                : ""));
    }
}

bool Records::is_record(std::size_t row) const {
    const auto all_used = [&](auto test) {
        return std::all_of(used_columns_.begin(), used_columns_.end(), [&](std::size_t column) {
            return test(table_.cell(row, column).text, column);
        });
    };
    return !all_used([](auto text, auto) { return text.empty(); }) &&
           !all_used([&](auto text, auto column) { return text == heading(column); }) &&
           !(used_columns_.size() > 1 && is_remark(table_, row));
}

bool Records::has_number(std::size_t row) const {
    return std::any_of(number_columns_.begin(), number_columns_.end(), [&](std::size_t column) {
        return meanings_of_amount(table_.cell(row, column)).any();
    });
}

bool Records::is_units_row(std::size_t row) const {
    if (row != header_.row + 1 || number_columns_.empty() || has_number(row)) return false;
    return cell(row, column(kind_.fields.front().name)).empty() ||
           std::ranges::any_of(number_columns_, [&](std::size_t column) {
               return parse_unit(table_.cell(row, column).text).has_value();
           });
}

void Records::warn_of_short_rows() {
    if (table_.separator() == 0) return;
    auto width = table_.width(header_.row);
    while (width > 0 && heading(width - 1).empty()) --width;
    std::vector<std::string> short_rows;
    for (const auto row : rows_) {
        if (table_.width(row) < width) short_rows.push_back(std::to_string(table_.row_number(row)));
    }
    if (short_rows.empty()) return;
    reading_.warn(fmt::format(
        "{}, row {}: fewer cells than the header's {}, so the last are read as empty; if one is "
        "missing further left, add a {} in its place",
        table_.source(), first_few(short_rows), width, shown(std::string(1, table_.separator()))));
}

/// A customer may be called Total, so the row must also have a gap or hold a sum.
bool Records::ends_with_total() const {
    if (rows_.size() < 2 || table_.verbatim()) return false;
    const auto last = rows_.back();
    std::size_t first = 0;
    while (table_.cell(last, first).empty()) ++first;
    if (!is_total_label(table_.cell(last, first).text)) return false;
    const auto has_gap = [&](std::size_t column) {
        return table_.cell(last, column).empty() && !table_.cell(last - 1, column).empty();
    };
    const auto holds_sum = [&](std::size_t column) {
        for (const auto meaning : {&Meanings::with_point, &Meanings::with_comma}) {
            const auto value = [&](auto row) {
                return (meanings_of_amount(table_.cell(row, column)).*meaning).value_or(0);
            };
            double sum = -value(last);
            for (const auto row : rows_) sum += value(row);
            if (sum != 0 && std::abs(sum - value(last)) <= 0.01 * std::abs(sum)) return true;
        }
        return false;
    };
    return std::any_of(used_columns_.begin(), used_columns_.end(), has_gap) ||
           std::any_of(number_columns_.begin(), number_columns_.end(), holds_sum);
}

void Records::select_rows() {
    std::vector<std::string> skipped;
    const auto skip = [&](std::size_t row) {
        skipped.push_back(std::to_string(table_.row_number(row)));
    };
    for (auto row = header_.row + 1; row < table_.rows(); ++row) {
        if (is_units_row(row)) units_row_ = row;
        if (units_row_ == row || !is_record(row)) {
            skip(row);
            continue;
        }
        require_width(table_, row, table_.width(header_.row), reading_);
        rows_.push_back(row);
    }
    if (ends_with_total()) {
        skip(rows_.back());
        rows_.pop_back();
    }
    if (skipped.empty()) return;
    reading_.note(fmt::format("{}: skipped as remarks, units or totals: row {}", table_.source(),
                              first_few(skipped)));
}

Column Records::column(std::string_view field) const {
    const auto index = index_of_field(kind_, field);
    return {&kind_.fields[index], header_.columns[index], index};
}

std::vector<Column> Records::load_columns(std::string_view field) const {
    const Column named = column(field);
    if (reading_.stated().loads.empty()) return {named};
    std::vector columns(reading_.stated().loads.size(), Column{named.field, {}, named.slot});
    for (std::size_t index = 0; index < header_.loads.size(); ++index) {
        const auto& found = header_.loads[index];
        if (found.field == named.slot)
            columns[found.load] = {named.field, found.column, kind_.fields.size() + index};
    }
    return columns;
}

std::vector<Column> Records::required_load_columns(std::string_view field) {
    const auto& loads = reading_.stated().loads;
    if (loads.empty()) return {required_column(field)};
    auto columns = load_columns(field);
    for (std::size_t load = 0; load < loads.size(); ++load) {
        if (columns[load]) continue;
        refuse_header(shown(load_heading(field, loads[load].name)),
                      "add one, or plan without that load by giving `ignore_column` the header of "
                      "its capacity among the vehicles");
    }
    return columns;
}

Column Records::required_column(std::string_view field) {
    const auto found = column(field);
    if (!found) refuse_header(field, fmt::format("name it with `column` {}=HEADER", field));
    return found;
}

void Records::refuse_header(std::string_view what, std::string_view remedy) {
    reading_.error(fmt::format("{}: no column for {} among {}; {}", table_.where(header_.row), what,
                               headings(), remedy));
}

void Records::ignore(std::string_view field) {
    const auto index = index_of_field(kind_, field);
    header_.columns[index].reset();
    units_[index] = {};
}

void Records::note_columns() {
    std::vector<std::string> taken;
    std::vector<std::string> ignored;
    const auto take = [&](std::size_t column, const std::string& name) {
        taken.push_back(heading(column) == name
                            ? printable(name)
                            : fmt::format("{} as {}", shown(heading(column)), printable(name)));
    };
    for (std::size_t field = 0; field < kind_.fields.size(); ++field) {
        const auto column = header_.columns[field];
        const auto name = kind_.fields[field].name;
        if (column && !has_load_columns(field)) take(*column, std::string(name));
        for (const auto& load : header_.loads) {
            if (load.field == field)
                take(load.column, load_heading(name, reading_.stated().loads[load.load].name));
        }
    }
    for (std::size_t column = 0; column < table_.width(header_.row); ++column) {
        if (heading(column).empty()) continue;
        if (uses(column)) continue;
        ignored.push_back(shown(heading(column)));
        if (reading_.ignores(heading(column))) continue;
        review_unused_column(table_, kind_, header_, rows_, column, reading_);
    }
    reading_.note(fmt::format("{}: {} with {}{}{}", table_.source(), counted(rows_.size(), "row"),
                              first_few(taken, taken.size()), ignored.empty() ? "" : "; ignored ",
                              first_few(ignored, 20)));
    if (table_.has_errors()) refuse_error_cells();
}

/// Those among numbers are refused as they are read, since one may stand for "no road".
void Records::refuse_error_cells() {
    for (const Field& field : kind_.fields) {
        if (field.type != FieldType::text && field.type != FieldType::yes_no) continue;
        if (field.only_shown) continue;
        const auto texts = column(field.name);
        for (const auto row : rows_) {
            if (cell(row, texts).error) refuse(row, texts, "");
        }
    }
    reading_.stop_on_errors();
}

std::optional<double> Records::number(std::size_t row, Column column) {
    if (!column.index || cell(row, column).empty()) return std::nullopt;
    const auto& unit = units_[column.slot];
    if (!unit.has_columns_beside()) {
        return numbers_.read(row, *column.index, *column.field, unit.common().unit);
    }
    const auto given = amount(row, column);
    if (!given) return std::nullopt;
    return numbers_.value_in(unit.common().unit, *given, row, *column.index, *column.field);
}

std::optional<Amount> Records::amount(std::size_t row, Column column) {
    if (!column.index || cell(row, column).empty()) return std::nullopt;
    return numbers_.amount(row, *column.index, *column.field,
                           units_[column.slot].of_bare(row, reading_));
}

std::optional<double> Records::non_negative(std::size_t row, Column column) {
    const auto value = number(row, column);
    if (!value || *value >= 0) return value;
    refuse(row, column, "it must not be negative");
    return std::nullopt;
}

std::optional<int> Records::whole_number(std::size_t row, Column column) {
    const auto value = non_negative(row, column);
    if (!value) return std::nullopt;
    if (*value != std::floor(*value)) refuse(row, column, "give a whole number");
    return static_cast<int>(std::min<double>(*value, std::numeric_limits<int>::max()));
}

std::optional<double> Records::limit(std::size_t row, Column column) {
    return means_unlimited(cell(row, column).text) ? std::nullopt : non_negative(row, column);
}

std::optional<bool> Records::yes_no(std::size_t row, Column column) {
    if (cell(row, column).empty()) return std::nullopt;
    const auto answer = parse_yes_no(cell(row, column).text);
    if (!answer) refuse(row, column, "give yes or no");
    return answer;
}

bool Records::require(std::size_t row, Column column) {
    if (!cell(row, column).empty()) return true;
    refuse(row, column, "fill it in, or remove the row");
    return false;
}

void Records::refuse(std::size_t row, Column column, std::string_view remedy) {
    if (column.index) numbers_.refuse(row, *column.index, *column.field, remedy);
}

}  // namespace depotwise::io
