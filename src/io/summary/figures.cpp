#include "io/summary/figures.hpp"

#include <fmt/core.h>

#include <cmath>

namespace depotwise::io {
namespace {

std::string with_thousands(double value) {
    std::string text = fmt::format("{:.2f}", value);
    auto point = text.find('.');
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    for (; point > 3; point -= 3) text.insert(point - 3, ",");
    return text;
}

}  // namespace

std::string figure(double value, std::string_view unit) {
    constexpr double too_long = 1e15;
    const auto number =
        value >= 1 && value < too_long ? with_thousands(value) : fmt::format("{:.3g}", value);
    return unit.empty() ? number : fmt::format("{} {}", number, unit);
}

}  // namespace depotwise::io
