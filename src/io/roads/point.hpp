#pragma once

#include <cmath>
#include <compare>
#include <cstdint>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// A position in millionths of a degree, which is as finely as OSRM tells places apart.
struct RoadPoint {
    static constexpr double per_degree = 1e6;

    std::int32_t lon = 0;
    std::int32_t lat = 0;

    /// Of valid degrees.
    static RoadPoint at(Position position) {
        return {static_cast<std::int32_t>(std::lround(position.x * per_degree)),
                static_cast<std::int32_t>(std::lround(position.y * per_degree))};
    }
    Position position() const { return {lon / per_degree, lat / per_degree}; }
    auto operator<=>(const RoadPoint&) const = default;  // NOLINT(modernize-use-nullptr)
};

}  // namespace depotwise::io
