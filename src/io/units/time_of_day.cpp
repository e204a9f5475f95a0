#include "io/units/time_of_day.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/cells/numbers.hpp"
#include "io/cells/words.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

constexpr double noon = 12;
constexpr std::size_t longest_window_text = 100;

/// The digits and marks that a time begins with, and the key of the rest.
struct DialText {
    std::string digits;
    std::string word;
    bool has_more_digits = false;

    explicit DialText(std::string_view text) {
        const auto end = std::min(text.find_first_not_of("0123456789:.,"), text.size());
        digits = text.substr(0, end);
        word = key_of(text.substr(end));
        has_more_digits = std::ranges::any_of(word, is_digit);
    }

    /// Beside "pm" or "Uhr", a point parts hours from minutes.
    std::optional<double> hours() const {
        auto dial = digits;
        if (dial.find(':') == std::string::npos) {
            const auto mark = dial.find_first_of(".,");
            if (mark == std::string::npos) return plain_number(dial);
            dial[mark] = ':';
        }
        return parse_clock(dial);
    }
};

std::string_view without_first_word(std::string_view text, std::string_view words) {
    const auto word = text.substr(0, text.find_first_of(" 0123456789"));
    const bool listed = rank_among(word, words) || rank_among(key_of(word), words);
    return listed ? trimmed(text.substr(word.size())) : text;
}

/// What stands after the last end holds for both: "8-12 Uhr", "480-720 min", "1-5pm".
void share_last_word(WindowEnds& ends) {
    const DialText first(ends.earliest);
    const DialText last(ends.latest);
    if (first.digits.empty() || !first.word.empty() || last.word.empty() || last.has_more_digits ||
        last.digits.empty())
        return;
    if (last.word == "pm" || last.word == "am") {
        const auto afternoon = parse_time_of_day(ends.earliest + "pm");
        if (afternoon) ends.earliest += afternoon <= parse_time_of_day(ends.latest) ? "pm" : "am";
    } else if (first.digits.find(':') == std::string::npos) {
        ends.earliest += ' ' + last.word;
    }
}

}  // namespace

std::optional<double> parse_time_of_day(std::string_view text) {
    if (text.size() > longest_window_text) return std::nullopt;
    const auto plain = folded(text);
    const DialText dial(plain);
    if (rank_among(dial.word, "noon midday mittag midi mediodia"))
        return dial.digits.empty() || dial.hours() == noon ? std::optional(noon) : std::nullopt;
    if (rank_among(key_of(plain), "midnight mitternacht minuit middernacht medianoche")) return 0;
    if (rank_among(dial.word, "uhr oclock u uur")) return dial.hours();
    if (dial.word != "am" && dial.word != "pm") return parse_clock(plain);
    const auto hours = dial.hours();
    if (!hours || *hours < 1 || *hours >= noon + 1) return std::nullopt;
    return std::fmod(*hours, noon) + (dial.word == "pm" ? noon : 0);
}

bool means_any_time(std::string_view text) {
    return text.empty() || folded(text) == "-" ||
           rank_among(key_of(text),
                      "any anytime none allday always unlimited inf ∞ na null ganztags ganztagig "
                      "immer jederzeit toutelajournee heledag altijd todoeldia siempre");
}

std::optional<WindowEnds> split_window(std::string_view text) {
    if (text.size() > longest_window_text) return std::nullopt;
    const auto plain = folded(text);
    if (means_any_time(text) || plain == "24/7" || rank_among(key_of(plain), "24h 24hours"))
        return WindowEnds{};
    const auto until = without_first_word(plain,
                                          "before by until till bis vor voor tot avant "
                                          "hasta antes < <= ≤");
    if (until.size() < plain.size()) return WindowEnds{"", std::string(until)};
    const auto rest = without_first_word(plain, "between zwischen tussen entre von van de");
    const auto from = without_first_word(rest, "from after ab nach vanaf na apres desde > >= ≥");
    for (const std::string_view mark : {"-", "..", " to ", " until ", " till ", " and ", " bis ",
                                        " und ", " tot ", " en ", " à ", " et ", " a ", " y "}) {
        const auto at = from.find(mark);
        if (at == std::string_view::npos) continue;
        if (from.find(mark, at + 1) != std::string_view::npos) return std::nullopt;
        WindowEnds ends{std::string(trimmed(from.substr(0, at))),
                        std::string(trimmed(from.substr(at + mark.size())))};
        share_last_word(ends);
        return ends;
    }
    if (from.size() < rest.size()) return WindowEnds{std::string(from), ""};
    return std::nullopt;
}

std::string clock_in_words(double hours) {
    constexpr double minutes_in_an_hour = 60;
    const double minutes = std::round(hours * minutes_in_an_hour);
    return fmt::format("{:02.0f}:{:02.0f}", std::floor(minutes / minutes_in_an_hour),
                       std::fmod(minutes, minutes_in_an_hour));
}

}  // namespace depotwise::io
