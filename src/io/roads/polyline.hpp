#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "depotwise/instance.hpp"

// Lines of degrees, and Google's polyline format for them, with five decimals.
namespace depotwise::io {

std::string encoded_polyline(std::span<const Position> line);
/// Absent if it is damaged.
std::optional<std::vector<Position>> decoded_polyline(std::string_view text);

/// Without the points that a map of the whole line would not show (Douglas and Peucker).
std::vector<Position> simplified(const std::vector<Position>& line);

}  // namespace depotwise::io
