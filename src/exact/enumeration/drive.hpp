#pragma once

#include <algorithm>

#include "model/vehicle.hpp"

namespace depotwise::enumeration {

/// Some driving and stopping that keeps its windows. Begun at a time t up to `latest_start`, it
/// ends at max(t + duration, finish). So a drive that is no worse in all four members can replace
/// another anywhere in a vehicle's day, whatever is paid for time and however it is limited.
struct Drive {
    /// Finite, so that labels can be subtracted.
    static constexpr double no_limit = 1e300;
    /// The amounts that it takes in a label.
    static constexpr int width = 4;

    double travel = 0;
    /// The least, with the waiting that no start avoids.
    double duration = 0;
    /// The earliest.
    double finish = 0;
    double latest_start = no_limit;

    static Drive in(const double* label) { return {label[0], label[1], label[2], -label[3]}; }
    void write(double* label) const {
        label[0] = travel;
        label[1] = duration;
        label[2] = finish;
        label[3] = -latest_start;
    }

    /// A stop whose work must begin within a window.
    static Drive stop(double work, const Window& window) {
        return {0, work, window.earliest + work, std::min(window.latest, no_limit)};
    }

    Drive after_leg(double cost, double time) const {
        return {travel + cost, duration + time, finish + time, latest_start};
    }

    /// Compared at the end of `next`, whose tolerance is no less than that of any of its windows.
    bool in_time_for(const Drive& next) const {
        return model::fits(finish + next.duration, next.latest_start + next.duration);
    }

    Drive then(const Drive& next) const {
        const double end = std::max(finish + next.duration, next.finish);
        const double start = std::min(latest_start, next.latest_start - duration);
        return {travel + next.travel, std::max(duration + next.duration, end - start), end, start};
    }

    bool within_limits_of(const model::VehicleType& type) const {
        return type.limit_passed_by({duration, type.usage(travel, 0).distance}) == nullptr;
    }
    double cost_for(const model::VehicleType& type) const {
        return type.cost_factor * travel + type.cost_per_time * duration;
    }
};

/// Whether a vehicle's duration costs anything or is limited.
inline bool duration_counts(const model::VehicleType& type) {
    return type.cost_per_time > 0 || type.max_duration < model::infinity;
}

}  // namespace depotwise::enumeration
