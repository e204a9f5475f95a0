#include "io/cells/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <vector>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"

namespace depotwise::io {
namespace {

constexpr double serial_of_1970 = 25569;

// In English, Dutch, German, French and Spanish, as keys.
constexpr std::array<std::string_view, 12> month_names{
    "jan january januari januar janv janvier ene enero",
    "feb february februari februar fevr fevrier febrero",
    "mar march mrt maart mrz marz mars marzo",
    "apr april avr avril abr abril",
    "may mei mai mayo",
    "jun june juni juin junio",
    "jul july juli juil juillet julio",
    "aug august augustus aout ago agosto",
    "sep sept september septembre septiembre",
    "oct october okt oktober octobre octubre",
    "nov november novembre noviembre",
    "dec december dez dezember decembre dic diciembre"};

std::optional<std::string> calendar_date(int year, int month, int day) {
    if (year < 100) year += year < 70 ? 2000 : 1900;
    if (year < 1900 || year > 9999 || month > 12 || day > 31) return std::nullopt;
    if (!(std::chrono::year(year) / month / day).ok()) return std::nullopt;
    return fmt::format("{:04}-{:02}-{:02}", year, month, day);
}

DateMeanings one_meaning(const std::optional<std::string>& date) {
    return {true, date, date};
}

DateMeanings meanings_of_serial(double number) {
    if (number >= 20'000 && number < 80'000) return one_meaning(date_of_serial(number));
    if (number >= 19'000'000 && number < 22'000'000) {
        const int digits = static_cast<int>(number);
        return one_meaning(calendar_date(digits / 10'000, digits / 100 % 100, digits % 100));
    }
    if (number >= 1e12 && number < 4e12) number /= 1000;
    if (number < 1e9 || number >= 4e9) return {};
    return one_meaning(date_of_serial(serial_of_1970 + number / 86'400));
}

struct DateParts {
    struct Digits {
        int value;
        std::size_t count;
    };
    std::vector<Digits> numbers;
    int month = 0;

    explicit DateParts(std::string_view text) {
        const auto is_letter = [](unsigned char c) { return c >= 0x80 || (c >= 'a' && c <= 'z'); };
        while (!text.empty()) {
            const bool digits = is_digit(text.front());
            const auto* const end = digits ? std::find_if_not(text.begin(), text.end(), is_digit)
                                           : std::find_if_not(text.begin(), text.end(), is_letter);
            const std::string_view part(text.begin(), end);
            if (digits) {
                numbers.push_back(
                    {static_cast<int>(plain_number(part.substr(0, 6)).value_or(0)), part.size()});
            } else if (!part.empty()) {
                take_month(key_of(part));
            }
            text.remove_prefix(std::max<std::size_t>(part.size(), 1));
        }
    }

    void take_month(const std::string& word) {
        for (int index = 0; index < 12; ++index) {
            if (rank_among(word, month_names[index])) month = index + 1;
        }
    }
};

/// Before a whole date in digits, a French or Spanish "mar." is Tuesday and not March.
std::string_view without_weekday(std::string_view text) {
    const auto rest = text.substr(std::min(text.find_first_of("0123456789"), text.size()));
    const auto date = rest.substr(0, rest.find_first_not_of("0123456789/.-"));
    return DateParts(date).numbers.size() == 3 && !date.ends_with('.') && text.starts_with("mar") &&
                   !text.starts_with("mar-")
               ? rest
               : text;
}

}  // namespace

std::string_view without_time(std::string_view text) {
    const auto colon = text.find(':');
    if (colon == std::string_view::npos || colon == 0 || !is_digit(text[colon - 1])) return text;
    auto date = text.substr(0, colon - (colon > 1 && is_digit(text[colon - 2]) ? 2 : 1));
    if (date.ends_with('T')) date.remove_suffix(1);
    return trimmed(date);
}

DateMeanings date_meanings(std::string_view text, DateOrder order) {
    if (text.size() > 60) return {};
    const auto number = meanings_of({text});
    if (const auto value = number.with_point ? number.with_point : number.with_comma) {
        return meanings_of_serial(*value);
    }
    const DateParts parts(without_weekday(folded(text)));
    const auto& numbers = parts.numbers;
    // A fourth number is a time written as 14.30 or 2 pm, if the three before it are a date.
    const std::size_t needed = parts.month > 0 ? 2 : 3;
    if (numbers.size() < needed) return {};
    const int first = numbers[0].value;
    const int second = numbers[1].value;
    const bool year_first =
        numbers[0].count > 2 || (order == DateOrder::ymd && numbers[needed - 1].count <= 2);
    if (parts.month > 0) {
        return one_meaning(year_first ? calendar_date(first, parts.month, second)
                                      : calendar_date(second, parts.month, first));
    }
    const int third = numbers[2].value;
    if (year_first) return one_meaning(calendar_date(first, second, third));
    return {true, calendar_date(third, second, first), calendar_date(third, first, second)};
}

bool stands_for_no_date(std::string_view date) {
    return rank_among(date, "1900-01-01 1970-01-01 2099-12-31 2999-12-31 9999-12-31").has_value();
}

std::optional<std::string> date_of_serial(double serial) {
    using namespace std::chrono;
    if (!(serial >= 2 && serial < 2'958'466)) return std::nullopt;
    // Midnight may be stored a rounding error early.
    const year_month_day date{
        sys_days(days(static_cast<int>(std::floor(serial + 1e-7 - serial_of_1970))))};
    return calendar_date(static_cast<int>(date.year()), static_cast<int>(unsigned{date.month()}),
                         static_cast<int>(unsigned{date.day()}));
}

}  // namespace depotwise::io
