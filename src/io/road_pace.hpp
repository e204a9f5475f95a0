#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "io/place_list.hpp"
#include "model/travel_costs.hpp"

namespace depotwise::io {

/// The median of distance over time among a sample of pairs. Absent without a matrix of times, or
/// if no pair has both.
inline std::optional<double> pace_of_times(const Instance& instance) {
    constexpr std::size_t most_places = 30;
    const PlaceList list(instance);
    const Travel& travel = instance.travel;
    const std::size_t pairs = list.places * list.places;
    if (travel.times.size() != pairs) return std::nullopt;
    std::vector<double> paces;
    const auto sample = evenly_spread(0, list.places, most_places);
    for (const auto from : sample) {
        for (const auto to : sample) {
            const auto& a = list.position(from);
            const auto& b = list.position(to);
            double length = a && b ? model::distance_between(*a, *b, instance.geographic) : 0;
            if (travel.matrix.size() == pairs) length = travel.matrix[from * list.places + to];
            const double pace = length / travel.times[from * list.places + to];
            if (std::isfinite(pace) && pace > 0) paces.push_back(pace);
        }
    }
    if (paces.empty()) return std::nullopt;
    const auto middle = paces.begin() + std::ssize(paces) / 2;
    std::ranges::nth_element(paces, middle);
    return *middle;
}

}  // namespace depotwise::io
