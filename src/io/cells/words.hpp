#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// How the words in cells are compared and shown. All text is UTF-8.
namespace depotwise::io {

inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
bool is_ascii(std::string_view text);

/// Without white space and control characters at its ends.
inline std::string_view trimmed(std::string_view text) {
    while (!text.empty() && static_cast<unsigned char>(text.front()) <= ' ') text.remove_prefix(1);
    while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
    return text;
}

/// One spelling of what looks the same: composed accents, and one plain space between words.
std::string clean_id(std::string_view text);
/// In lower case, with full-width forms, odd spaces and dashes replaced by plain ones.
std::string folded(std::string_view text);
/// The letters, digits and % signs alone, folded and without accents: "Opening Cost" and
/// "opening_cost" have one key.
std::string key_of(std::string_view text);
/// The parts of `words` between spaces.
std::vector<std::string_view> words_in(std::string_view words);
/// Whether `key` is among `words`, which are separated by spaces, and as which.
std::optional<int> rank_among(std::string_view key, std::string_view words);
/// Whether one of `stems`, likewise separated, stands anywhere in `key`.
bool has_stem(std::string_view key, std::string_view stems);

std::optional<bool> parse_yes_no(std::string_view text);

/// In quotes, on one line and of moderate length, for a message.
std::string shown(std::string_view text);
/// "a, b, c and 4 more".
std::string first_few(const std::vector<std::string>& items, std::size_t most = 5);
/// "1 row", "2 rows".
std::string counted(std::size_t count, std::string_view noun);

/// Whether a spreadsheet would run this text as a formula, also once its apostrophes are removed.
bool looks_like_formula(std::string_view text);

}  // namespace depotwise::io
