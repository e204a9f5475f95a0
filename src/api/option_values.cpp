#include "api/option_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/cells/numbers.hpp"
#include "io/suggest.hpp"
#include "io/text.hpp"
#include "io/units/parse.hpp"

namespace depotwise::api {
namespace {

template <typename Whole>
void parse_whole(const std::string& text, Whole& target, Range range) {
    constexpr Whole most = std::numeric_limits<Whole>::max();
    const char* last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), last, target);
    const auto number = io::finite_number(text);
    if (!number || *number != std::floor(*number) || !range.contains(*number)) {
        throw InputError(range.remedy("a whole number"));
    }
    if (error == std::errc() && end == last) return;
    if (*number >= static_cast<double>(most)) {
        throw InputError(fmt::format("give a whole number of at most {}", most));
    }
    target = static_cast<Whole>(*number);  // Such as 1e6.
}

template <typename Number>
void parse_list(const std::string& text, std::vector<Number>& target, Range range) {
    target.clear();
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(',', start), text.size());
        start = std::min(text.find_first_not_of(' ', start), end);
        parse_value(text.substr(start, end - start), target.emplace_back(), range);
        start = end + 1;
    }
}

io::Amount amount_written_as(const std::string& text, io::Quantity quantity) {
    const auto hours = quantity == io::Quantity::duration ? io::parse_clock(text) : std::nullopt;
    if (hours) return {*hours, {io::measure_named("h")}};
    const auto written = io::finite_number(text) ? std::nullopt : io::split_amount(text);
    const auto unit = written ? io::fitted(written->unit, quantity) : std::nullopt;
    if (!written || !unit) {
        if (!io::finite_number(text)) {
            throw InputError(fmt::format("give a number, or {}", io::examples_of(quantity)));
        }
        io::Amount amount;
        parse_value(text, amount.value);
        return amount;
    }
    const auto meanings = io::meanings_of({written->number});
    // A rate or a speed may have three decimals, but "1.200kg" is as likely 1200.
    const bool may_be_large = quantity == io::Quantity::load ||
                              quantity == io::Quantity::daily_load ||
                              quantity == io::Quantity::daily_cost;
    if (meanings.ambiguous() && (may_be_large || text.find(',') != std::string::npos)) {
        throw InputError(fmt::format("it could be {} or {}; write it as one of those",
                                     meanings.with_point.value_or(0),
                                     meanings.with_comma.value_or(0)));
    }
    return {meanings.with_point.value_or(meanings.with_comma.value_or(-1)), *unit};
}

}  // namespace

void parse_value(const std::string& text, double& target, Range range) {
    const auto number = io::finite_number(text);
    if (!number || !range.contains(*number)) throw InputError(range.remedy("a number"));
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
    parse_list(text, target, range);
}

void parse_value(const std::string& text, std::vector<int>& target, Range range) {
    parse_list(text, target, range);
}

void parse_value(const std::string& text, std::pair<int, int>& target, Range range) {
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos) throw InputError("give two whole numbers, as in 0:50");
    parse_value(text.substr(0, colon), target.first, range);
    parse_value(text.substr(colon + 1), target.second, {target.first + 1.0, range.high});
}

std::size_t parse_choice(const std::string& text, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, text);
    if (found == names.end()) throw InputError(io::suggestion(text, names));
    return found - names.begin();
}

io::Amount parse_amount(const std::string& text, io::Quantity quantity, Range range) {
    const io::Amount amount = amount_written_as(text, quantity);
    if (!range.contains(amount.value)) throw InputError(range.remedy("a number"));
    return amount;
}

void refuse_value(std::string_view option, std::string_view text, std::string_view remedy) {
    throw InputError(fmt::format("`{}` is \"{}\"; {}", option, io::excerpt(text), remedy));
}

}  // namespace depotwise::api
