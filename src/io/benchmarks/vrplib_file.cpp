#include "io/benchmarks/vrplib_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "depotwise/errors.hpp"
#include "io/cells/limits.hpp"
#include "io/cells/words.hpp"
#include "io/text.hpp"

namespace depotwise::io {
namespace {

std::string in_capitals(std::string_view text) {
    std::string word(text);
    for (char& letter : word) {
        letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
    }
    return word;
}

/// Removes the text up to the first character for which `ends` holds, and returns it.
std::string_view take_until(std::string_view& text, bool (*ends)(char)) {
    const std::string_view taken(text.begin(), std::find_if(text.begin(), text.end(), ends));
    text.remove_prefix(taken.size());
    return taken;
}

/// Numbers alone are a third coordinate, or the next node.
bool is_label(std::string_view text) {
    return text.find_first_not_of("0123456789+-.eE \t") != std::string_view::npos ||
           text.find_first_of("0123456789") == std::string_view::npos;
}

}  // namespace

void VrplibFile::Entry::refuse(std::string_view problem) const {
    throw InputError(fmt::format("line {}: {} {}", line, keyword, problem));
}

VrplibFile::VrplibFile(std::string_view text) {
    for (std::size_t number = 1; !text.empty(); ++number) {
        const auto line = trimmed(take_until(text, [](char c) { return c == '\n' || c == '\r'; }));
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
        if (line.empty() || line.front() == '#') continue;
        if (std::isalpha(static_cast<unsigned char>(line.front())) == 0) {
            add_numbers(line, number);
        } else if (line.size() == 3 && in_capitals(line) == "EOF") {
            is_whole_ = true;
            break;
        } else {
            add_keyword(line, number);
        }
    }
}

void VrplibFile::add_keyword(std::string_view line, std::size_t number) {
    constexpr std::size_t most_keywords = 100;
    const auto keyword = in_capitals(
        take_until(line, [](char c) { return c == ':' || c == ' ' || c == '\t'; }).substr(0, 40));
    if (keyword.starts_with("COMMENT")) return;
    line = trimmed(line);
    if (line.starts_with(':')) line = trimmed(line.substr(1));
    const Entry entry{keyword, number, std::string(line)};
    if (find(keyword) != nullptr) entry.refuse("is given twice; remove one");
    if (entries_.size() == most_keywords) entry.refuse("is one keyword too many");
    entries_.push_back(entry);
    if (keyword.ends_with("_SECTION") && !line.empty()) add_numbers(line, number);
}

void VrplibFile::add_numbers(std::string_view line, std::size_t number) {
    if (entries_.empty() || !entries_.back().keyword.ends_with("_SECTION")) {
        throw InputError(
            fmt::format("line {}: {} stands outside any section", number, shown(line)));
    }
    constexpr int number_and_coordinates = 3;
    const bool may_have_label = entries_.back().keyword == "NODE_COORD_SECTION";
    entries_.back().line_starts.push_back(entries_.back().numbers.size());
    for (int count = 0; !line.empty(); line = trimmed(line), ++count) {
        const auto rest = line;
        const auto word = take_until(line, [](char c) { return c == ' ' || c == '\t'; });
        const auto value = finite_number(word);
        if (may_have_label && count == number_and_coordinates && is_label(rest)) {
            entries_.back().labels.push_back(clean_id(rest));
            return;
        }
        if (!value)
            throw InputError(fmt::format("line {}: {} is not a number", number, shown(word)));
        if (++numbers_ > limits::cells) {
            entries_.back().refuse(fmt::format("passes the limit of {} numbers", limits::cells));
        }
        entries_.back().numbers.push_back(*value);
    }
}

const VrplibFile::Entry* VrplibFile::find(std::string_view keyword) const {
    const auto entry = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const Entry& each) { return each.keyword == keyword; });
    return entry == entries_.end() ? nullptr : &*entry;
}

const VrplibFile::Entry& VrplibFile::require(std::string_view keyword) const {
    if (const auto* entry = find(keyword)) return *entry;
    throw InputError(fmt::format("{} is missing; check that the file is whole", keyword));
}

std::string VrplibFile::word(std::string_view keyword) const {
    const auto* entry = find(keyword);
    return entry == nullptr ? ""
                            : in_capitals(entry->text.substr(0, entry->text.find_first_of(" \t")));
}

std::optional<double> VrplibFile::number(std::string_view keyword) const {
    const auto* entry = find(keyword);
    if (entry == nullptr) return std::nullopt;
    const auto value = finite_number(entry->text);
    if (!value || *value < 0) {
        entry->refuse(fmt::format("is {}; give a number that is not negative", shown(entry->text)));
    }
    return value;
}

}  // namespace depotwise::io
