#include "io/cells/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

bool all_digits(std::string_view text) {
    return std::all_of(text.begin(), text.end(), is_digit);
}

/// "1,234,567", or "12,34,567" as in India.
bool is_grouped(std::string_view whole, char mark) {
    if (whole.size() < 5 || whole.front() == '0' || whole[whole.size() - 4] != mark) return false;
    if (!all_digits(whole.substr(whole.size() - 3))) return false;
    whole.remove_suffix(4);
    const std::size_t group =
        mark == ',' && whole.size() > 3 && whole[whole.size() - 3] == ',' ? 2 : 3;
    while (whole.size() > group) {
        if (whole[whole.size() - group - 1] != mark) return false;
        if (!all_digits(whole.substr(whole.size() - group))) return false;
        whole.remove_suffix(group + 1);
    }
    return !whole.empty() && all_digits(whole);
}

std::optional<double> with_marks(std::string_view text, char decimal, char thousands) {
    const auto whole = text.substr(0, std::min(text.find(decimal), text.find_first_of("eE")));
    if (!all_digits(whole) && !is_grouped(whole, thousands) && !is_grouped(whole, ' ') &&
        !is_grouped(whole, '\'')) {
        return std::nullopt;
    }
    std::string plain;
    std::copy_if(whole.begin(), whole.end(), std::back_inserter(plain), is_digit);
    plain += text.substr(whole.size());
    if (text.substr(whole.size()).starts_with(decimal)) {
        plain[plain.size() - (text.size() - whole.size())] = '.';
    } else if (plain.find(thousands) != std::string::npos) {
        return std::nullopt;
    }
    return plain_number(plain);
}

bool strip_either_end(std::string_view& text, std::string_view sign) {
    if (text.starts_with(sign)) {
        text = trimmed(text.substr(sign.size()));
    } else if (text.ends_with(sign)) {
        text = trimmed(text.substr(0, text.size() - sign.size()));
    } else {
        return false;
    }
    return true;
}

Meanings meanings_of_unsigned(std::string_view text, double sign) {
    Meanings meanings{with_marks(text, '.', ','), with_marks(text, ',', '.')};
    if (meanings.with_point) *meanings.with_point *= sign;
    if (meanings.with_comma) *meanings.with_comma *= sign;
    return meanings;
}

Meanings meanings_of_decorated(std::string_view text) {
    const bool bracketed = text.size() > 2 && text.front() == '(' && text.back() == ')';
    if (bracketed) text = trimmed(text.substr(1, text.size() - 2));
    bool negative = bracketed || strip_either_end(text, "-");
    for (const auto* currency : {"€", "$", "£", "¥", "₹", "eur", "usd", "gbp", "chf"}) {
        if (strip_either_end(text, currency)) break;
    }
    if (!negative) negative = strip_either_end(text, "-");
    if (!negative && text.starts_with('+')) text.remove_prefix(1);
    return meanings_of_unsigned(text, negative ? -1 : 1);
}

}  // namespace

std::optional<double> plain_number(std::string_view text) {
    if (const ShortDecimal quick(text); quick.needs_no_comma()) return quick.value;
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
    return value;
}

Meanings meanings_of(Cell cell) {
    const auto text = cell.text;
    if (const ShortDecimal quick(text); quick.found && !cell.numeric) {
        const std::optional value = quick.value;
        return {quick.mark == ',' ? std::nullopt : value, quick.mark == '.' ? std::nullopt : value};
    }
    if (const auto value = plain_number(text)) {
        if (cell.numeric || text.find('.') == std::string_view::npos) return {value, value};
        const bool negative = text.front() == '-';
        if (!is_grouped(text.substr(negative ? 1 : 0), '.')) return {value, std::nullopt};
        return {value, std::round(*value * 1000)};
    }
    if (text.empty() || text.size() > 100) return {};
    if (is_digit(text.front()) && is_digit(text.back()) && is_ascii(text)) {
        return meanings_of_unsigned(text, 1);
    }
    return meanings_of_decorated(folded(text));
}

Meanings meanings_of_amount(Cell cell) {
    const auto meanings = meanings_of(cell);
    if (meanings.any() || cell.empty()) return meanings;
    const auto amount = split_amount(cell.text);
    return amount ? meanings_of({amount->number, cell.numeric}) : Meanings{};
}

}  // namespace depotwise::io
