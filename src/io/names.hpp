#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

#include "depotwise/result.hpp"

// The words for each enumeration in files and flags, in the order of its values.
namespace depotwise::io {

template <typename... Words>
constexpr auto words(Words... each) {
    return std::array{std::string_view(each)...};
}

constexpr auto names_of(Rounding) {
    return words("none", "up", "down", "nearest");
}
constexpr auto names_of(Method) {
    return words("auto", "subsets", "search", "branch-price", "mip");
}
constexpr auto names_of(SlackMeasure) {
    return words("shortfall", "flow");
}
constexpr auto names_of(Inequalities) {
    return words("none", "known", "all", "printed");
}
constexpr auto names_of(Status) {
    return words("feasible", "optimal");
}

template <typename Enum>
constexpr std::string_view name_of(Enum value) {
    return names_of(value)[static_cast<std::size_t>(value)];
}

template <typename Enum>
constexpr std::optional<Enum> named(std::string_view name) {
    const auto names = names_of(Enum{});
    for (std::size_t value = 0; value < names.size(); ++value) {
        if (names[value] == name) return static_cast<Enum>(value);
    }
    return std::nullopt;
}

}  // namespace depotwise::io
