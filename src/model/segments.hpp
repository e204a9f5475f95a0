#pragma once

#include <algorithm>

#include "model/tolerance.hpp"

// What a sequence of stops asks of a vehicle, in a form that joins in constant time
// (Vidal, Crainic, Gendreau and Prins 2013).
namespace depotwise::model {

/// The load segment: the nominal and worst load of some customers. Every such load is built by
/// these operators, so another kind of uncertainty set starts here.
struct Load {
    double nominal = 0;
    double worst = 0;

    Load& operator+=(const Load& other) {
        nominal += other.nominal;
        worst += other.worst;
        return *this;
    }
    Load& operator-=(const Load& other) {
        nominal -= other.nominal;
        worst -= other.worst;
        return *this;
    }
    friend Load operator+(Load a, const Load& b) { return a += b; }
    friend Load operator-(Load a, const Load& b) { return a -= b; }
};

/// The best schedule of a sequence of stops. One stop has its service time and its window.
struct TimeSegment {
    /// The least time for driving, waiting and service.
    double duration = 0;
    /// Any start between these two gives that duration and that time warp.
    double earliest = 0;
    double latest = infinity;
    /// The least time that must be turned back to begin each service within its window.
    double time_warp = 0;
    /// The part of the duration that no start avoids waiting for a window.
    double waiting = 0;
};

/// `first`, a drive of `travel_time`, which must be finite, and then `second`.
constexpr TimeSegment join(const TimeSegment& first, double travel_time,
                           const TimeSegment& second) {
    const double until_second = first.duration - first.time_warp + travel_time;
    const double wait = std::max(0.0, second.earliest - until_second - first.latest);
    const double warp = std::max(0.0, first.earliest + until_second - second.latest);
    return {.duration = first.duration + travel_time + wait + second.duration,
            .earliest = std::max(first.earliest, second.earliest - until_second) - wait,
            .latest = std::min(first.latest, second.latest - until_second) + warp,
            .time_warp = first.time_warp + warp + second.time_warp,
            .waiting = first.waiting + wait + second.waiting};
}

}  // namespace depotwise::model
