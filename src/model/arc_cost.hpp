#pragma once

#include <algorithm>
#include <cmath>

#include "model/travel_costs.hpp"

// The one definition of an arc's cost. It is inline for the search, which keeps no large matrix.
namespace depotwise::model {

inline double distance(const TravelCosts::Point& a, const TravelCosts::Point& b, bool geographic) {
    const double dx = a[0] - b[0];
    const double dy = a[1] - b[1];
    const double dz = a[2] - b[2];
    const double line = std::sqrt(dx * dx + dy * dy + dz * dz);
    return geographic ? 2 * earth_radius_km * std::asin(std::min(1.0, line / 2)) : line;
}

inline double rounded(double cost, Rounding rounding) {
    if (rounding == Rounding::none) return cost;
    // 100 × 0.07 is 7.000000000000001 in binary, and must still round up to 7.
    const double noise = std::min(cost * 1e-14, 1e-6);
    if (rounding == Rounding::up) return std::ceil(cost - noise);
    return std::floor(cost + noise + (rounding == Rounding::nearest ? 0.5 : 0));
}

/// For travel costs that have points.
inline double cost_by_points(const TravelCosts& travel, int from, int to) {
    const auto& points = travel.points();
    return rounded(travel.scale() * distance(points[from], points[to], !travel.planar()),
                   travel.rounding());
}

}  // namespace depotwise::model
