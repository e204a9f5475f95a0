#include "io/cells/words.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

namespace depotwise::io {
namespace {

std::string normalised(std::string_view text, int options) {
    // No name is this long, and putting a long run of accents in order takes quadratic time.
    constexpr std::size_t longest_name = 2000;
    if (is_ascii(text) || text.size() > longest_name) return std::string(text);
    utf8proc_uint8_t* bytes = nullptr;
    const auto size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                     static_cast<utf8proc_ssize_t>(text.size()), &bytes,
                     static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(bytes, std::free);
    return size < 0 ? std::string(text) : std::string(bytes, bytes + size);
}

std::string folded_with(std::string_view text, int options) {
    auto result = normalised(
        text, options | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_LUMP | UTF8PROC_IGNORE);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

/// The length of the space or control character that `text` begins with, or 0.
std::size_t leading_space(std::string_view text) {
    if (static_cast<unsigned char>(text.front()) <= ' ') return 1;
    if (static_cast<unsigned char>(text.front()) < 0x80) return 0;
    for (const std::string_view space : {"\u00a0", "\u202f", "\u3000", "\u200b", "\ufeff"}) {
        if (text.starts_with(space)) return space.size();
    }
    return 0;
}

}  // namespace

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
}

std::string clean_id(std::string_view text) {
    std::string id;
    while (!text.empty()) {
        const std::size_t space = leading_space(text);
        if (space == 0) id += text.front();
        if (space > 0 && !id.empty() && id.back() != ' ') id += ' ';
        text.remove_prefix(std::max<std::size_t>(space, 1));
    }
    if (id.ends_with(' ')) id.pop_back();
    return normalised(id, 0);
}

std::string folded(std::string_view text) {
    return std::string(trimmed(folded_with(text, 0)));
}

std::string key_of(std::string_view text) {
    auto key = folded_with(text, UTF8PROC_STRIPMARK);
    std::erase_if(key, [](char c) {
        return static_cast<unsigned char>(c) < 0x80 && !is_digit(c) && (c < 'a' || c > 'z') &&
               c != '%';
    });
    return key;
}

std::vector<std::string_view> words_in(std::string_view words) {
    std::vector<std::string_view> each;
    while (!words.empty()) {
        each.push_back(words.substr(0, words.find(' ')));
        words.remove_prefix(std::min(each.back().size() + 1, words.size()));
    }
    return each;
}

std::optional<int> rank_among(std::string_view key, std::string_view words) {
    if (key.empty() || key.find(' ') != std::string_view::npos) return std::nullopt;
    for (auto at = words.find(key); at != std::string_view::npos; at = words.find(key, at + 1)) {
        const auto end = at + key.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
            return static_cast<int>(std::ranges::count(words.substr(0, at), ' '));
        }
    }
    return std::nullopt;
}

bool has_stem(std::string_view key, std::string_view stems) {
    return std::ranges::any_of(words_in(stems),
                               [&](auto stem) { return key.find(stem) != std::string_view::npos; });
}

std::optional<bool> parse_yes_no(std::string_view text) {
    auto word = folded(text);
    if (word.ends_with(".0") || word.ends_with(",0")) word.resize(word.size() - 2);
    if (word.ends_with('.')) word.pop_back();
    if (rank_among(word, "yes y true t 1 x on ja j oui si sí sim waar wahr vrai ✓ ✔")) return true;
    if (rank_among(word, "no n false f 0 off nee nein non não onwaar falsch faux")) return false;
    return std::nullopt;
}

std::string shown(std::string_view text) {
    std::size_t size = std::min<std::size_t>(text.size(), 60);
    while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
    std::string line(text.substr(0, size));
    std::replace_if(
        line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
    return fmt::format("\"{}{}\"", line, size < text.size() ? "..." : "");
}

std::string first_few(const std::vector<std::string>& items, std::size_t most) {
    std::string list;
    for (std::size_t item = 0; item < std::min(items.size(), most); ++item) {
        list += (item > 0 ? ", " : "") + items[item];
    }
    return items.size() > most ? fmt::format("{} and {} more", list, items.size() - most) : list;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

bool looks_like_formula(std::string_view text) {
    const auto first = text.find_first_not_of("' ");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

}  // namespace depotwise::io
