#include "io/suggest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <vector>

namespace depotwise::io {
namespace {

constexpr std::size_t longest_excerpt = 40;

std::string letters_of(std::string_view name) {
    std::string letters;
    for (const unsigned char letter : name.substr(0, longest_excerpt)) {
        if (std::isalnum(letter) != 0) letters += static_cast<char>(std::tolower(letter));
    }
    return letters;
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edits_between(std::string_view a, std::string_view b) {
    std::vector edits(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                edits[i][j] = i + j;
                continue;
            }
            edits[i][j] = std::min({edits[i - 1][j] + 1, edits[i][j - 1] + 1,
                                    edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                edits[i][j] = std::min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }
    }
    return edits[a.size()][b.size()];
}

}  // namespace

std::optional<std::string_view> nearest_name(std::string_view name,
                                             std::span<const std::string_view> known) {
    const std::string given = letters_of(name);
    std::optional<std::string_view> nearest;
    std::size_t fewest = std::string::npos;
    for (const std::string_view candidate : known) {
        const std::string wanted = letters_of(candidate);
        const std::size_t edits = edits_between(given, wanted);
        const bool part = std::min(given.size(), wanted.size()) >= 3 &&
                          (given.starts_with(wanted) || wanted.starts_with(given));
        if (edits < fewest && (part || edits <= (wanted.size() + 1) / 3)) {
            nearest = candidate;
            fewest = edits;
        }
    }
    return nearest;
}

std::string suggestion(std::string_view name, std::span<const std::string_view> known) {
    if (const auto nearest = nearest_name(name, known)) {
        return fmt::format("did you mean \"{}\"?", *nearest);
    }
    std::string list;
    for (const std::string_view candidate : known) {
        list += list.empty() ? "use one of: " : ", ";
        list += candidate;
    }
    return list;
}

std::string printable(std::string_view text) {
    std::string shown(text);
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' ' || byte == 127; }, '?');
    return shown;
}

std::string excerpt(std::string_view text) {
    if (text.size() <= longest_excerpt) return printable(text);
    std::size_t end = longest_excerpt;
    while (end > 0 && (text[end] & 0xC0) == 0x80) --end;  // Not within a UTF-8 character.
    return printable(text.substr(0, end)) + "...";
}

}  // namespace depotwise::io
