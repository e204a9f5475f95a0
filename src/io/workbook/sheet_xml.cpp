#include "io/workbook/sheet_xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "depotwise/errors.hpp"
#include "io/cells/error_cells.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/workbook/workbook_text.hpp"

namespace depotwise::io {
namespace {

std::size_t index_or(std::string_view text, std::size_t otherwise) {
    std::from_chars(text.begin(), text.end(), otherwise);
    return otherwise;
}

/// The column of "AB12", counted from 1, or 0 if it names none.
std::size_t column_number(std::string_view reference) {
    std::size_t number = 0;
    for (const char letter : reference.substr(0, 4)) {
        if (letter >= 'A' && letter <= 'Z') number = number * 26 + (letter - 'A' + 1);
    }
    return number;
}

std::size_t row_number(std::string_view reference) {
    return index_or(
        reference.substr(std::min(reference.find_first_of("123456789"), reference.size())), 0);
}

/// "B2:C5".
std::optional<CellRange> range_at(std::string_view reference) {
    const auto first = reference.substr(0, reference.find(':'));
    const auto last = reference.substr(reference.find(':') + 1);
    const auto left = column_number(first);
    const auto right = column_number(last);
    if (left == 0 || left > right || row_number(first) > row_number(last)) return std::nullopt;
    return CellRange{row_number(first), row_number(last), left - 1, right - 1};
}

/// A time of day alone may be written on the day before the calendar begins.
std::string_view without_day_zero(std::string_view moment) {
    const bool timed = moment.starts_with("1899-12-30T") || moment.starts_with("1899-12-31T");
    return timed ? moment.substr(moment.find('T') + 1) : moment;
}

}  // namespace

void SharedTexts::open(std::string_view name, XmlAttributes /*attributes*/) {
    in_phonetics_ |= name == "rPh";
    in_text_ = name == "t" && !in_phonetics_;
}

void SharedTexts::close(std::string_view name) {
    in_text_ = false;
    in_phonetics_ &= name != "rPh";
    if (name != "si") return;
    if (const auto last = std::string_view(texts_).substr(ends_.back()); has_escapes(last)) {
        texts_.replace(ends_.back(), last.size(), unescaped(last));
    }
    ends_.push_back(static_cast<std::uint32_t>(texts_.size()));
    if (size() > limits::shared_texts || texts_.size() > limits::text_bytes) {
        throw InputError(fmt::format(
            "{}: it has more than {} different texts or {} bytes of them, which is the limit; save "
            "its sheets as CSV",
            source_, limits::shared_texts, limits::text_bytes));
    }
}

void SharedTexts::text(std::string_view piece) {
    if (in_text_) texts_ += piece;
}

void CellFormats::open(std::string_view name, XmlAttributes attributes) {
    constexpr std::size_t most_styles = 100'000;  // Excel allows 65,490.
    in_number_formats_ |= name == "numFmts";
    in_cell_styles_ |= name == "cellXfs";
    const auto id = index_or(attributes["numFmtId"], 0);
    // Conditional styles have number formats too, whose ids mean nothing here.
    if (name == "numFmt" && in_number_formats_ && id < most_styles) {
        formats_.insert_or_assign(id, NumberFormat(attributes["formatCode"]));
    }
    if (name == "xf" && in_cell_styles_ && styles_.size() < most_styles) {
        const auto& format = formats_.try_emplace(id, built_in_format(id)).first->second;
        styles_.push_back(format.is_plain() ? nullptr : &format);
    }
}

void CellFormats::close(std::string_view name) {
    in_number_formats_ &= name != "numFmts";
    in_cell_styles_ &= name != "cellXfs";
}

void SheetCells::open(std::string_view name, XmlAttributes attributes) {
    target_ = nullptr;
    if (name == "c") {
        open_cell(attributes);
    } else if (name == "v") {
        target_ = &value_;
        has_value_ = true;
    } else if (name == "t") {
        if (!in_phonetics_) target_ = &inline_text_;
    } else if (name == "row") {
        open_row(attributes);
    } else {
        formula_ |= name == "f";
        in_phonetics_ |= name == "rPh";
        note_layout(name, attributes);
    }
}

void SheetCells::close(std::string_view name) {
    target_ = nullptr;
    in_phonetics_ &= name != "rPh";
    if (name == "c") {
        close_cell();
        ++column_;
    } else if (name == "row") {
        if (hidden_row_ && table_.open_width() > 0) layout_.hidden_rows.push_back(row_);
        table_.end_row(row_);
    }
}

void SheetCells::text(std::string_view piece) {
    if (target_ == nullptr) return;
    *target_ += piece;
    if (target_->size() > limits::xml_element_bytes) refuse("the cell is too long; shorten it");
}

SheetCells::Type SheetCells::type_named(std::string_view name) {
    if (name.empty() || name == "n") return Type::number;
    if (name == "s") return Type::shared_text;
    if (name == "inlineStr") return Type::inline_text;
    if (name == "b") return Type::boolean;
    if (name == "e") return Type::error;
    return name == "d" ? Type::date : Type::text;
}

void SheetCells::open_row(XmlAttributes attributes) {
    row_ = std::max(index_or(attributes["r"], 0), row_ + 1);
    column_ = 0;
    hidden_row_ = attributes.is_true("hidden");
    if (row_ > limits::sheet_rows) {
        refuse(fmt::format("a sheet has at most {} rows; save it as CSV", limits::sheet_rows));
    }
}

void SheetCells::open_cell(XmlAttributes attributes) {
    if (const auto number = column_number(attributes["r"]); number > 0) column_ = number - 1;
    type_ = type_named(attributes["t"]);
    style_ = index_or(attributes["s"], 0);
    value_.clear();
    inline_text_.clear();
    has_value_ = formula_ = false;
}

void SheetCells::note_layout(std::string_view name, XmlAttributes attributes) {
    if (name == "mergeCell") {
        if (layout_.merged.size() == limits::merged_ranges) {
            throw InputError(fmt::format(
                "{}: it has more than {} merged cells, which is the limit; unmerge them",
                table_.source(), limits::merged_ranges));
        }
        if (const auto range = range_at(attributes["ref"])) layout_.merged.push_back(*range);
    } else if (name == "col" && attributes.is_true("hidden") &&
               layout_.hidden_columns.size() < limits::columns) {
        const auto first = index_or(attributes["min"], 0);
        if (first > 0)
            layout_.hidden_columns.emplace_back(first - 1, index_or(attributes["max"], first));
    }
}

/// Only a formula of text can have an empty result.
bool SheetCells::is_uncomputed() const {
    if (!formula_ || !inline_text_.empty()) return false;
    if (value_.empty()) return !has_value_ || type_ != Type::text || traits_.awaits_calculation;
    return traits_.awaits_calculation && type_ != Type::shared_text && plain_number(value_) == 0;
}

void SheetCells::close_cell() {
    const bool uncomputed = is_uncomputed();
    if (value_.empty() && inline_text_.empty() && !uncomputed) return;
    if (formula_ && traits_.keeps_stale_values) {
        ++(plain_number(value_) == 0 ? layout_.zero_formulas : layout_.other_formulas);
    }
    if (column_ < table_.open_width()) refuse("the cell is out of order; save the workbook again");
    while (table_.open_width() < column_) table_.add("");
    if (uncomputed) {
        table_.add_cell({.text = uncomputed_formula, .error = true});
    } else if (!inline_text_.empty() && (type_ == Type::inline_text || value_.empty())) {
        if (has_escapes(inline_text_)) inline_text_ = unescaped(inline_text_);
        add_text(inline_text_);
    } else {
        add_value();
    }
}

void SheetCells::add_value() {
    switch (type_) {
        case Type::number:
            return add_number();
        case Type::shared_text: {
            const auto index = index_or(trimmed(value_), texts_.size());
            if (index >= texts_.size())
                refuse("the cell's text is missing; save the workbook again");
            return add_text(texts_[index]);
        }
        case Type::boolean:
            return table_.add(value_ == "0" || value_ == "false" ? "FALSE" : "TRUE");
        case Type::error:
            return table_.add_cell({.text = trimmed(value_), .error = true});
        case Type::date:
            return add_text(without_day_zero(value_));
        case Type::inline_text:
        case Type::text:
            return add_text(unescaped(value_));
    }
}

void SheetCells::add_text(std::string_view text) {
    if (traits_.verbatim) return table_.add(text);
    // A program that copies cells as text copies their errors too.
    text = trimmed(text);
    table_.add_cell({.text = text, .error = is_error_text(text)});
}

void SheetCells::add_number() {
    const auto value = plain_number(trimmed(value_));
    if (!value) return add_text(value_);
    const auto* const format = formats_[style_];
    if (format == nullptr ||
        !format->add_to(table_, *value, traits_.from_1904, layout_.formatted_ids))
        table_.add_number(*value);
}

void SheetCells::refuse(std::string_view problem) const {
    throw InputError(fmt::format("{}, row {}, column {}: {}", table_.source(), row_,
                                 column_letters(column_), problem));
}

}  // namespace depotwise::io
