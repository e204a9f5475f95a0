#include "io/summary/figures.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/suggest.hpp"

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

std::string number_of(std::size_t count, std::string_view noun) {
    return figure(static_cast<double>(count), noun) + (count == 1 ? "" : "s");
}

std::string_view distance_unit_of(const Instance& instance) {
    if (!instance.units.distance.empty()) return instance.units.distance;
    return instance.geographic ? "km" : "";
}

std::string load_unit_of(const Instance& instance, int load) {
    const bool named =
        instance.loads.size() > 1 || (!instance.loads.empty() && instance.units.load.empty());
    return named ? printable(instance.loads[load]) : instance.units.load;
}

std::string pace_in_words(double speed, const Instance& instance) {
    const auto& time = instance.units.time;
    const auto distance = distance_unit_of(instance);
    return time.empty() || distance.empty() ? "a speed of " + figure(speed)
                                            : figure(speed, fmt::format("{}/{}", distance, time));
}

}  // namespace depotwise::io
