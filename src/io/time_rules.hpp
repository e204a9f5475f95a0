#pragma once

#include <algorithm>

#include "depotwise/instance.hpp"
#include "model/fleet.hpp"

namespace depotwise::io {

/// Calls `take` with each time of day that the places give: the ends of windows and release times,
/// but for those that limit nothing.
void each_time_of_day(auto& places, const auto& take) {
    for (auto& place : places) {
        if (place.window.earliest > 0) take(place.window.earliest);
        if (place.window.latest < model::infinity) take(place.window.latest);
        if constexpr (requires { place.release_time; }) {
            if (place.release_time > 0) take(place.release_time);
        }
    }
}

bool has_times_of_day(const auto& places) {
    bool any = false;
    each_time_of_day(places, [&](double) { any = true; });
    return any;
}

/// Whether a plan depends on how long the driving takes.
inline bool has_time_rules(const Instance& instance) {
    const auto is_timed = [](const Vehicle& type) {
        return type.max_duration || type.cost_per_time > 0;
    };
    return std::ranges::any_of(model::types_of(instance), is_timed) ||
           has_times_of_day(instance.customers) || has_times_of_day(instance.depots);
}

}  // namespace depotwise::io
