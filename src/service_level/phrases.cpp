#include "service_level/phrases.hpp"

#include <fmt/format.h>

#include <cmath>

namespace depotwise::service_level {
namespace {

constexpr std::size_t most_named = 8;

}  // namespace

std::string amount_text(double amount) {
    if (std::abs(amount) < 100 || std::abs(amount) > 1e15) return fmt::format("{:.3g}", amount);
    std::string digits = fmt::format("{:.0f}", std::abs(amount));
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, ",");
    return amount < 0 ? "-" + digits : digits;
}

std::string count_text(int count, std::string_view noun) {
    return fmt::format("{} {}{}", amount_text(count), noun, count == 1 ? "" : "s");
}

std::string promise_text(double pct, double level) {
    const int decimals = level > 99.9 ? 3 : level > 99 ? 2 : 1;
    const double scale = std::pow(10, decimals);
    return fmt::format("{:.{}f}", std::floor(pct * scale + 1e-9) / scale, decimals);
}

std::string list_text(std::vector<std::string> items) {
    if (items.size() > most_named) {
        const std::size_t others = items.size() - most_named + 1;
        items.resize(most_named);
        items.back() = fmt::format("{} others", others);
    }
    std::string text;
    for (std::size_t item = 0; item < items.size(); ++item) {
        text += (item == 0 ? "" : item + 1 < items.size() ? ", " : " and ") + items[item];
    }
    return text;
}

}  // namespace depotwise::service_level
