#include "flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "depotwise/errors.hpp"
#include "io/suggest.hpp"
#include "io/text.hpp"

namespace depotwise::app {
namespace {

[[noreturn]] void ask_for(std::string_view kind, Range range) {
    if (std::isinf(range.high))
        throw InputError(fmt::format("give {} of {} or more", kind, range.low));
    throw InputError(fmt::format("give {} from {} to {}", kind, range.low, range.high));
}

template <typename Whole>
void parse_whole(const std::string& text, Whole& target, Range range) {
    constexpr Whole most = std::numeric_limits<Whole>::max();
    const char* last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, target);
    const auto number = io::finite_number(text);
    if (!number || *number != std::floor(*number) || *number < range.low || *number > range.high) {
        ask_for("a whole number", range);
    }
    if (error == std::errc() && end == last) return;
    if (*number >= static_cast<double>(most)) {
        throw InputError(fmt::format("give a whole number of at most {}", most));
    }
    target = static_cast<Whole>(*number);  // Such as 1e6.
}

}  // namespace

void parse_value(const std::string& text, double& target, Range range) {
    const auto number = io::finite_number(text);
    if (!number || *number < range.low || *number > range.high) ask_for("a number", range);
    target = *number + 0.0;  // Never minus zero.
}

void parse_value(const std::string& text, int& target, Range range) {
    parse_whole(text, target, range);
}

void parse_value(const std::string& text, std::int64_t& target, Range range) {
    parse_whole(text, target, range);
}

void parse_value(const std::string& text, std::uint64_t& target, Range range) {
    parse_whole(text, target, range);
}

void parse_value(const std::string& text, std::string& target, Range) {
    target = text;
}

void parse_value(const std::string& text, std::filesystem::path& target, Range) {
    if (text.empty()) throw InputError("give the name of a file");
    target = text;
}

void parse_value(const std::string& text, std::vector<double>& target, Range range) {
    target.clear();
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(',', start), text.size());
        start = std::min(text.find_first_not_of(' ', start), end);
        parse_value(text.substr(start, end - start), target.emplace_back(), range);
        start = end + 1;
    }
}

std::size_t parse_choice(const std::string& text, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, text);
    if (found == names.end()) throw InputError(io::suggestion(text, names));
    return found - names.begin();
}

Flag& Flags::toggle(std::string name, bool& target, std::string help) {
    return custom(std::move(name), "", std::move(help),
                  [&target](const std::string&) { target = true; });
}

Flag& Flags::repeated(std::string name, std::string value_name, std::vector<std::string>& target,
                      std::string help) {
    Flag& flag = custom(std::move(name), std::move(value_name), std::move(help),
                        [&target](const std::string& text) { target.push_back(text); });
    flag.repeatable = true;
    return flag;
}

Flag& Flags::custom(std::string name, std::string value_name, std::string help,
                    std::function<void(const std::string&)> take) {
    flags_.push_back(
        {std::move(name), std::move(value_name), std::move(help), std::move(take), group_});
    return flags_.back();
}

}  // namespace depotwise::app
