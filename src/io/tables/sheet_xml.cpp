#include "io/tables/sheet_xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "depotwise/errors.hpp"
#include "io/tables/dates.hpp"
#include "io/tables/limits.hpp"
#include "io/tables/numbers.hpp"
#include "io/tables/words.hpp"

namespace depotwise::io {
namespace {

std::size_t index_or(std::string_view text, std::size_t otherwise) {
    std::from_chars(text.begin(), text.end(), otherwise);
    return otherwise;
}

/// Workbooks write a control character as _x000D_, and an underscore before such text as _x005F_.
void unescape(std::string& text, std::size_t from) {
    if (text.find("_x00", from) == std::string::npos) return;
    constexpr std::size_t length = 7;
    std::size_t kept = from;
    for (std::size_t at = from; at < text.size(); ++at) {
        const auto rest = std::string_view(text).substr(at, length);
        unsigned code = 0;
        const bool escape =
            rest.size() == length && rest.starts_with("_x00") && rest.back() == '_' &&
            std::from_chars(&rest[4], &rest[6], code, 16).ptr == &rest[6] && code < 0x80;
        text[kept++] = escape ? static_cast<char>(code) : text[at];
        if (escape) at += length - 1;
    }
    text.resize(kept);
}

CellFormats::Format format_of_code(std::string_view code) {
    CellFormats::Format format;
    if (code.size() > 1 && code.size() < 30 && code.find_first_not_of('0') == std::string::npos) {
        format.digits = static_cast<std::uint8_t>(code.size());
    }
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char c = code[at];
        if (c == '"' || c == '[') at = std::min(code.find(c == '[' ? ']' : c, at + 1), code.size());
        if (c == '\\' || c == '_' || c == '*') ++at;
        format.date |= c == 'y' || c == 'Y' || c == 'd' || c == 'D';
        format.time |= c == ':';
    }
    // A currency such as USD may stand unquoted beside the digits.
    format.date &= code.find('#') == std::string::npos;
    return format;
}

CellFormats::Format built_in_format(std::size_t id) {
    return {.date = (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 ||
                    (id >= 50 && id <= 58),
            .time = (id >= 18 && id <= 21) || (id >= 45 && id <= 47)};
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
    unescape(texts_, ends_.back());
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
    in_cell_styles_ |= name == "cellXfs";
    const auto id = index_or(attributes["numFmtId"], 0);
    if (name == "numFmt" && id < most_styles)
        custom_[id] = format_of_code(attributes["formatCode"]);
    if (name == "xf" && in_cell_styles_ && styles_.size() < most_styles) {
        styles_.push_back(custom_.contains(id) ? custom_[id] : built_in_format(id));
    }
}

void CellFormats::close(std::string_view name) {
    in_cell_styles_ &= name != "cellXfs";
}

void SheetCells::open(std::string_view name, XmlAttributes attributes) {
    in_phonetics_ |= name == "rPh";
    in_value_ = (name == "v" || name == "t") && !in_phonetics_;
    formula_ |= name == "f";
    if (name == "c") open_cell(attributes);
    if (name != "row") return;
    row_ = std::max(index_or(attributes["r"], 0), row_ + 1);
    column_ = 0;
    if (row_ > limits::sheet_rows) {
        refuse(fmt::format("a sheet has at most {} rows; save it as CSV", limits::sheet_rows));
    }
}

void SheetCells::close(std::string_view name) {
    in_value_ = false;
    in_phonetics_ &= name != "rPh";
    if (name == "row") table_.end_row(row_);
    if (name != "c") return;
    close_cell();
    value_.clear();
    ++column_;
}

void SheetCells::text(std::string_view piece) {
    if (in_value_) value_ += piece;
    if (value_.size() > limits::xml_element_bytes) refuse("the cell is too long; shorten it");
}

void SheetCells::open_cell(XmlAttributes attributes) {
    std::size_t number = 0;
    for (const char letter : attributes["r"].substr(0, 4)) {
        if (letter >= 'A' && letter <= 'Z') number = number * 26 + (letter - 'A' + 1);
    }
    if (number > 0) column_ = number - 1;
    type_ = attributes["t"];
    style_ = index_or(attributes["s"], 0);
    value_.clear();
    formula_ = false;
}

void SheetCells::close_cell() {
    const bool number = type_.empty() || type_ == "n";
    // Programs that write formulas without computing them leave no value; that is not "empty".
    if (value_.empty() && formula_ && number) value_ = "#formula without a saved value";
    if (value_.empty()) return;
    if (column_ < table_.open_width()) refuse("the cell is out of order; save the workbook again");
    while (table_.open_width() < column_) table_.add("");
    if (number) {
        add_number();
    } else if (type_ == "s") {
        const auto index = index_or(value_, texts_.size());
        if (index >= texts_.size()) refuse("the cell's text is missing; save the workbook again");
        table_.add(trimmed(texts_[index]));
    } else if (type_ == "b") {
        table_.add(value_ == "0" || value_ == "false" ? "FALSE" : "TRUE");
    } else {
        unescape(value_, 0);
        table_.add(trimmed(value_));
    }
}

void SheetCells::add_number() {
    constexpr double days_from_1900_to_1904 = 1462;
    const auto value = plain_number(trimmed(value_));
    if (!value) return table_.add(trimmed(value_));
    const auto format = formats_[style_];
    if (format.date) {
        const auto date = date_of_serial(*value + (from_1904_ ? days_from_1900_to_1904 : 0));
        if (date) return table_.add(*date);
    }
    if (format.time && *value >= 0 && *value < 1000) {
        const auto minutes = std::lround(*value * 24 * 60);
        return table_.add(fmt::format("{}:{:02}", minutes / 60, minutes % 60));
    }
    if (format.digits > 0 && *value >= 0 && *value < 1e15 && *value == std::floor(*value)) {
        return table_.add(fmt::format("{:0{}.0f}", *value, int{format.digits}), true);
    }
    // The shortest spelling, so that an id of 12 or 4.1 is not read as 12.0 or 4.0999999999999996.
    table_.add_number(*value);
}

void SheetCells::refuse(std::string_view problem) const {
    throw InputError(fmt::format("{}, row {}, column {}: {}", table_.source(), row_,
                                 column_letters(column_), problem));
}

}  // namespace depotwise::io
