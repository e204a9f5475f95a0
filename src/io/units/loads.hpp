#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/reading.hpp"

// The names of several loads, which may hold their units: "pallets", "chilled", "frozen kg".
namespace depotwise::io {

LoadName load_named(std::string_view text);

/// The load with this name, or else the only one whose name differs just in a unit that converts.
std::optional<std::size_t> find_load(std::span<const LoadName> loads, const LoadName& wanted);

/// Has the reading match columns to these loads, if there are several.
void declare_loads(const std::vector<std::string>& names, Reading& reading);

/// "pallets" and "kg", for a message.
std::string loads_in_words(std::span<const LoadName> loads);

/// The factor that takes an amount to a day's, in the unit of one of several loads.
double load_factor(const Stated& amount, std::size_t load, Reading& reading);

}  // namespace depotwise::io
