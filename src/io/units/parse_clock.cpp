#include <algorithm>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

std::size_t digits_at_start(std::string_view text) {
    return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// Takes a whole number off the front of `text`.
std::optional<double> take_digits(std::string_view& text) {
    const auto digits = text.substr(0, digits_at_start(text));
    text = trimmed(text.substr(digits.size()));
    return plain_number(digits);
}

constexpr double sixty = 60;

/// Python writes a span as "0 days 00:45:00" or "1 day, 2:00:00".
std::optional<double> take_hours(std::string_view& text) {
    constexpr double hours_in_a_day = 24;
    const auto first = take_digits(text);
    if (!first || !text.starts_with("day")) return first;
    text.remove_prefix(std::min(text.find_first_not_of("days, "), text.size()));
    const auto hours = take_digits(text);
    return hours ? std::optional(*first * hours_in_a_day + *hours) : std::nullopt;
}

std::optional<double> hours_between_colons(std::string_view text) {
    auto hours = take_hours(text);
    for (const double parts : {sixty, sixty * sixty}) {
        if (!hours || !text.starts_with(':')) break;
        text.remove_prefix(1);
        const auto part = digits_at_start(text) == 2 ? take_digits(text) : std::nullopt;
        if (!part || *part >= sixty) return std::nullopt;
        *hours += *part / parts;
        if (parts > sixty && text.starts_with('.')) {
            *hours += plain_number(text).value_or(0) / parts;
            text.remove_prefix(1 + digits_at_start(text.substr(1)));
        }
    }
    return text.empty() || parse_unit(text) == Unit{measure_named("h")} ? hours : std::nullopt;
}

/// "1h30m", where the last unit may be left out.
std::optional<double> hours_in_parts(std::string_view text, int fewest_parts) {
    double hours = 0;
    double last_size = sixty;
    for (; !text.empty(); --fewest_parts) {
        const auto number = take_digits(text);
        const auto word = text.substr(0, text.find_first_of("0123456789"));
        text.remove_prefix(word.size());
        const auto unit = fitted({measure_named(key_of(word))}, Quantity::duration);
        const bool named = unit && unit->of != nullptr;
        if (!number || (!named && !word.empty()) || word.ends_with('.') || word.ends_with(','))
            return {};
        const double size = named ? unit->of->size : last_size / sixty;
        if (size >= last_size) return std::nullopt;
        hours += *number * size;
        last_size = size;
    }
    return fewest_parts <= 0 ? std::optional(hours) : std::nullopt;
}

}  // namespace

std::optional<double> parse_clock(std::string_view text) {
    const auto plain = folded(text);
    if (plain.find(':') != std::string::npos) return hours_between_colons(plain);
    if (plain.starts_with("pt")) return hours_in_parts(std::string_view(plain).substr(2), 1);
    return hours_in_parts(plain, 2);
}

}  // namespace depotwise::io
