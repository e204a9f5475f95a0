#include "io/workbook/number_format.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>

#include "io/cells/dates.hpp"
#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

/// By the decimal digits, as 100 times 0.07 is not quite 7.
double times_power_of_ten(double value, int power) {
    std::array<char, 32> digits{};
    const char* end =
        std::to_chars(digits.begin(), digits.end(), value, std::chars_format::scientific).ptr;
    const std::string text(digits.cbegin(), end);
    const auto mark = text.find('e');
    const int exponent = std::stoi(text.substr(mark + 1)) + power;
    return plain_number(fmt::format("{}e{}", text.substr(0, mark), exponent)).value_or(value);
}

std::optional<std::string> clock_text(double days) {
    constexpr double longest = 1000;  // More is a date whose format shows only the time.
    constexpr long long second = 1'000'000;
    constexpr long long minute = 60 * second;
    constexpr long long hour = 60 * minute;
    if (std::abs(days) >= longest) return std::nullopt;
    const auto ticks = std::llround(std::abs(days) * 24 * hour);
    auto text = fmt::format("{}{}:{:02}:{:02}", days < 0 ? "-" : "", ticks / hour,
                            ticks % hour / minute, ticks % minute / second);
    if (ticks % second == 0) return text;
    text += fmt::format(".{:06}", ticks % second);
    return text.substr(0, text.find_last_not_of('0') + 1);
}

std::optional<std::string> moment_text(const FormatSection& section, double value, bool from_1904) {
    constexpr double days_from_1900_to_1904 = 1462;
    // No order dates from the calendar's first days: that is a time whose format shows days too.
    constexpr double first_date = 2;
    if (section.date && (value >= first_date || !section.time)) {
        return date_of_serial(value + (from_1904 ? days_from_1900_to_1904 : 0));
    }
    return clock_text(value);
}

/// The number's digits fill the places from the right, and the first place takes what is left.
std::optional<std::string> id_text(const FormatSection& section, double value) {
    constexpr double most_exact = 1e15;
    if (value < 0 || value >= most_exact || value != std::floor(value)) return std::nullopt;
    auto rest = value == 0 ? "" : number_text(value);
    auto text = section.literals.back();
    for (auto place = section.digits.size(); place-- > 0;) {
        const auto kept = place == 0 || rest.empty() ? 0 : rest.size() - 1;
        text.insert(0, rest.empty() && section.digits[place] == '0' ? "0" : rest.substr(kept));
        rest.resize(kept);
        text.insert(0, section.literals[place]);
    }
    return std::string(trimmed(text));
}

/// With leading zeros. A word that stands apart after them, as in 00 "min", is a unit.
bool is_padded(const FormatSection& section) {
    return !section.amount && std::ranges::count(section.digits, '0') > 1 &&
           !section.literals.back().starts_with(' ');
}

/// By more than thousands marks, which some formats write as text.
bool is_divided(const FormatSection& section) {
    return std::any_of(
        section.literals.begin() + 1, section.literals.end() - 1,
        [](const auto& text) { return text.find_first_not_of(" '.,\u00a0") != std::string::npos; });
}

/// Only a currency stands before its amount: "T"0 is an id, and no weight in tonnes.
bool shows_unit(const FormatSection& section, std::string_view literal) {
    const auto unit = parse_unit(literal);
    if (!unit || is_padded(section)) return false;
    if (unit->is(Dimension::money)) return section.thousands == 0 || unit->multiple != 1;
    // After a scaled number, "M" stands for millions.
    if (section.thousands > 0 && unit->is(Dimension::distance) && unit->of->name == "m")
        return false;
    return trimmed(section.literals.front()).empty() && !is_divided(section);
}

bool looks_like_id(const FormatSection& section) {
    if (section.amount) return false;
    const auto has_letter = [](const std::string& text) {
        return std::ranges::any_of(key_of(text),
                                   [](char c) { return is_digit(c) || (c >= 'a' && c <= 'z'); });
    };
    return is_padded(section) || is_divided(section) || has_letter(section.literals.front());
}

}  // namespace

NumberFormat::NumberFormat(std::string_view code) {
    for (auto& section : parse_format_code(code))
        sections_.push_back(understood(std::move(section)));
}

NumberFormat::Section NumberFormat::understood(FormatSection parsed) {
    Section section{std::move(parsed)};
    if (section.date || section.time) {
        section.meaning = Meaning::moment;
    } else if (section.percent) {
        section.meaning = Meaning::percent;
    } else if (!section.digits.empty()) {
        section.unit = clean_id(section.literals.front() + ' ' + section.literals.back());
        if (shows_unit(section, section.unit)) {
            section.meaning = Meaning::quantity;
        } else if (looks_like_id(section)) {
            section.meaning = Meaning::id;
        }
    }
    return section;
}

bool NumberFormat::is_plain() const {
    return std::ranges::all_of(
        sections_, [](const auto& section) { return section.meaning == Meaning::plain; });
}

/// The sections for negative numbers and zero only show the sign in another way.
const NumberFormat::Section& NumberFormat::section_for(double value) const {
    for (const auto& section : sections_) {
        if (section.comparison.empty() || section.holds_for(value)) return section;
    }
    return sections_.back();
}

bool NumberFormat::add_to(Table& table, double value, bool from_1904, FormattedIds& ids) const {
    if (sections_.empty()) return false;
    const auto& section = section_for(value);
    std::optional<std::string> text;
    bool numeric = true;
    if (section.meaning == Meaning::moment) {
        text = moment_text(section, value, from_1904);
        numeric = false;
    } else if (section.meaning == Meaning::percent) {
        text = number_text(times_power_of_ten(value, 2)) + '%';
    } else if (section.meaning == Meaning::quantity) {
        if (section.thousands > 0) value = times_power_of_ten(value, -3 * section.thousands);
        text = number_text(value) + (section.unit == "%" ? "" : " ") + section.unit;
    } else if (section.meaning == Meaning::id) {
        text = id_text(section, value);
        numeric = text && std::ranges::all_of(*text, is_digit);
        if (text && !numeric) ids.emplace(*text, value);
    }
    if (text) table.add(*text, numeric);
    return text.has_value();
}

}  // namespace depotwise::io
