#include "io/units/bare_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/road_pace.hpp"

namespace depotwise::io {
namespace {

constexpr double longest_route_hours = 24;
constexpr double shortest_route_hours = 1;
constexpr double slowest_kmh = 4;
constexpr double fastest_kmh = 130;

bool is_road_speed(double speed, const Unit& unit) {
    const double kmh = speed * (unit.of == nullptr ? 1 : unit.of->size) / unit.per->size;
    return kmh >= slowest_kmh && kmh <= fastest_kmh;
}

class BareType {
public:
    BareType(TimedType& type, const TimeClues& clues, Reading& reading)
        : vehicle_(type.vehicle), type_(type), clues_(clues), reading_(reading) {}

    void read() {
        const bool bare_duration = vehicle_.max_duration && type_.duration.unit.of == nullptr;
        if (bare_duration) read_duration();
        if (vehicle_.cost_per_time > 0 && type_.cost.unit.per == nullptr) {
            type_.cost.unit.per = hour_;
            reading_.note(type_.cost.place + " names no time, and is read as the cost of an hour");
        }
        if (clues_.has_times) return;
        if (!type_.has_speed) require_speed(bare_duration);
        if (type_.has_speed && type_.speed.unit.empty()) read_speed(bare_duration);
    }

private:
    void read_as(Stated& bare, double value, const Unit& unit) {
        bare.unit = unit;
        reading_.note(
            fmt::format("{} has no unit, and is read as {:g} {}", bare.place, value, unit.name()));
    }

    void read_duration() {
        const double value = vehicle_.max_duration.value_or(0);
        const bool too_many_hours = value > longest_route_hours;
        const bool finer = too_many_hours && clues_.finer != nullptr;
        const bool slow = type_.speed.unit.empty() && vehicle_.speed < slowest_kmh;
        if (finer && value * clues_.finer->size < shortest_route_hours && !slow) {
            reading_.fail(
                fmt::format("{0} is {1:g}, which is long in hours and short in {2}; give "
                            "it a unit, as in {1:g}h or {1:g}min",
                            type_.duration.place, value, clues_.finer->name));
        }
        read_as(type_.duration, value, {finer ? clues_.finer : hour_});
        if (too_many_hours && !finer) {
            reading_.warn(
                fmt::format("{0} is read as {1:g} hours; if minutes are meant, give {1:g}min",
                            type_.duration.place, value));
        }
    }

    /// A speed that is left out is 1, which is fair only as a kilometre a minute or on a plane.
    void require_speed(bool bare_duration) {
        const bool as_declared = clues_.declared != nullptr && !type_.duration.is_flag();
        if (!vehicle_.max_duration || as_declared) return;
        type_.speed.unit.per = type_.duration.unit.of;
        if (type_.duration.unit.of == measure_named("min"))
            return read_as(type_.speed, 1, {clues_.length, type_.speed.unit.per});
        if (bare_duration && clues_.length == nullptr) return;
        reading_.fail(
            fmt::format("{} limits a route's time, but there is no speed; give one, as in "
                        "`speed` 45km/h",
                        type_.duration.place));
    }

    void read_speed(bool bare_duration) {
        const double speed = vehicle_.speed;
        const Unit hourly{clues_.length, hour_};
        // Where distances have no unit no speed is absurd, so bare numbers share their unit of
        // time.
        if (clues_.length == nullptr && bare_duration) {
            if (type_.duration.unit.of != hour_ && is_road_speed(speed, hourly)) {
                reading_.fail(
                    fmt::format("{0} is {1:g}, which could be in an hour or in a {2}; give "
                                "it a unit, as in {1:g}km/h or {1:g}km/{2}",
                                type_.speed.place, speed, type_.duration.unit.name()));
            }
            return read_as(type_.speed, speed, {.per = type_.duration.unit.of});
        }
        for (const Unit& unit :
             {hourly, Unit{clues_.length, clues_.finer}, Unit{measure_named("km"), hour_}}) {
            if (unit.per != nullptr && is_road_speed(speed, unit))
                return read_as(type_.speed, speed, unit);
        }
        read_as(type_.speed, speed, hourly);
    }

    const Vehicle& vehicle_;
    TimedType& type_;
    const TimeClues& clues_;
    Reading& reading_;
    const Measure* hour_ = measure_named("h");
};

void read_in(Stated& bare, const Measure* unit, Reading& reading) {
    bare.unit.of = unit;
    reading.note(fmt::format("{} has no unit, and is read in {}", bare.place, bare.unit.name()));
}

/// As 830 and 1400 do.
bool may_be_hours_and_minutes(double time) {
    return time == std::floor(time) && time >= 100 && time <= 2400 && std::fmod(time, 100) < 60;
}

}  // namespace

void read_bare_type(TimedType& type, const TimeClues& clues, Reading& reading) {
    BareType(type, clues, reading).read();
}

void read_bare_stops(Stated& stops, double usual, double longest_route, const TimeClues& clues,
                     Reading& reading) {
    if (stops.unit.of != nullptr || usual == 0) return;
    const bool finer = clues.finer != nullptr && usual > longest_stop_hours;
    if (!finer && usual > longest_route) {
        reading.fail(fmt::format(
            "{} has no unit, and {:g} hours at a stop are more than a route may take; put the "
            "unit in its header, as in \"service_time (min)\"",
            stops.place, usual));
    }
    read_in(stops, finer ? clues.finer : measure_named("h"), reading);
}

void read_bare_clock(Stated& clock, const std::vector<double>& times, const TimeClues& clues,
                     Reading& reading) {
    if (clock.unit.of != nullptr || times.empty()) return;
    const double last = std::ranges::max(times);
    const bool day_shares = last > 0 && last <= 1 && std::ranges::min(times) < 1;
    if (day_shares || std::ranges::all_of(times, may_be_hours_and_minutes)) {
        reading.fail(fmt::format(
            "{} has no unit, and {:g} could be {}; write times of day as in 14:30, or put {} in "
            "the header",
            clock.place, last, day_shares ? "a share of the day" : "minutes, or hours and minutes",
            day_shares ? "(h)" : "(min) or (hhmm)"));
    }
    const Measure* finer = clues.finer != nullptr ? clues.finer : finer_unit_for(last, 0);
    read_in(clock, last <= latest_hour_of_a_day ? measure_named("h") : finer, reading);
}

const Measure* unit_by_pace(const Instance& instance, const Measure* length) {
    const auto pace = pace_of_times(instance);
    for (const auto* name : {"h", "min", "s"}) {
        if (pace && length != nullptr && is_road_speed(*pace, {length, measure_named(name)}))
            return measure_named(name);
    }
    return nullptr;
}

const Measure* finer_unit_for(double largest_time, double usual_stop) {
    constexpr double minutes_in_an_hour = 60;
    const bool too_many_minutes = largest_time > latest_hour_of_a_day * minutes_in_an_hour ||
                                  usual_stop > 2 * longest_stop_hours * minutes_in_an_hour;
    return measure_named(too_many_minutes ? "s" : "min");
}

}  // namespace depotwise::io
