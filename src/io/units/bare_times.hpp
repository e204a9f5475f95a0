#pragma once

#include <vector>

#include "depotwise/instance.hpp"
#include "io/tables/reading.hpp"

// Finds the unit of times that have none, beside others that have one.
namespace depotwise::io {

/// A type, and the units of its fields of time.
struct TimedType {
    Vehicle& vehicle;
    Stated duration;
    Stated speed;
    Stated cost;
    bool has_speed = false;
};

/// What a bare time is judged by.
struct TimeClues {
    /// The unit of distance, or null.
    const Measure* length = nullptr;
    /// The instance's own unit of time, or null.
    const Measure* declared = nullptr;
    /// Minutes or seconds, if something speaks for them.
    const Measure* finer = nullptr;
    /// A matrix gives the driving times.
    bool has_times = false;
};

/// These give the bare ones a unit and say so. They throw where that would be a guess.
void read_bare_type(TimedType& type, const TimeClues& clues, Reading& reading);
/// Of service or loading times, whose median is `usual`. `longest_route` is in hours.
void read_bare_stops(Stated& stops, double usual, double longest_route, const TimeClues& clues,
                     Reading& reading);
void read_bare_clock(Stated& clock, const std::vector<double>& times, const TimeClues& clues,
                     Reading& reading);

/// The unit in which the instance's driving times give the speed of a road, or null.
const Measure* unit_by_pace(const Instance& instance, const Measure* length);
/// The unit of bare times that are too large for hours, where no other time shows it.
const Measure* finer_unit_for(double largest_time, double usual_stop);

}  // namespace depotwise::io
