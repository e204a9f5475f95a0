#include "io/units/times.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "io/units/convert.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

constexpr double longest_route_hours = 24;
constexpr double shortest_route_hours = 1;
constexpr double slowest_kmh = 4;
constexpr double fastest_kmh = 130;

/// The median of the service times above zero, or zero.
double usual_service_time(const Instance& instance) {
    std::vector<double> times;
    for (const auto& customer : instance.customers) {
        if (customer.service_time > 0) times.push_back(customer.service_time);
    }
    if (times.empty()) return 0;
    const auto middle = times.begin() + std::ssize(times) / 2;
    std::ranges::nth_element(times, middle);
    return *middle;
}

class TimeSettler {
public:
    TimeSettler(Instance& instance, const Measure* length, Reading& reading)
        : instance_(instance),
          vehicle_(instance.vehicle),
          length_(length),
          reading_(reading),
          service_(reading.stated().service_time),
          duration_(reading.stated().max_duration),
          speed_(reading.stated().speed),
          has_speed_(!speed_.place.empty() || vehicle_.speed != 1) {
        if (service_.place.empty()) service_.place = "the service time";
        if (duration_.place.empty()) duration_.place = "max_duration";
        if (speed_.place.empty()) speed_.place = "speed";
        for (Stated* time : {&service_, &duration_}) {
            if (time->unit.of == measure_named("mm:ss")) time->unit.of = measure_named("min");
        }
        follow_declared_unit();
        for (const Measure* unit :
             {declared_, duration_.unit.of, service_.unit.of, speed_.unit.per}) {
            any_unit_ = any_unit_ || unit != nullptr;
            if (unit != nullptr && unit != hour_) finer_ = unit;
        }
    }

    void settle() {
        if (!any_unit_) return;
        const bool bare_duration = vehicle_.max_duration && duration_.unit.of == nullptr;
        if (bare_duration) read_bare_duration();
        if (service_.unit.of == nullptr) read_bare_service_times();
        if (!has_speed_) require_speed(bare_duration);
        if (has_speed_ && speed_.unit.empty()) read_bare_speed(bare_duration);
        convert_to(common_unit());
    }

private:
    /// The instance's own unit holds for its numbers, but a flag may well be in hours.
    void follow_declared_unit() {
        const auto unit = parse_unit(instance_.units.time);
        if (!unit || !unit->is(Dimension::time)) return;
        declared_ = unit->of;
        if (service_.unit.of == nullptr) service_.unit.of = declared_;
        if (duration_.unit.of == nullptr && !duration_.is_flag()) duration_.unit.of = declared_;
        if (has_speed_ && speed_.unit.empty() && !speed_.is_flag())
            speed_.unit = {length_, declared_};
    }

    void read_as(Stated& bare, double value, const Unit& unit) {
        bare.unit = unit;
        reading_.note(
            fmt::format("{} has no unit, and is read as {:g} {}", bare.place, value, unit.name()));
    }

    void read_bare_duration() {
        const double value = vehicle_.max_duration.value_or(0);
        const bool too_many_hours = value > longest_route_hours;
        const bool finer = too_many_hours && finer_ != nullptr;
        const bool slow = speed_.unit.empty() && vehicle_.speed < slowest_kmh;
        if (finer && value * finer_->size < shortest_route_hours && !slow) {
            reading_.fail(
                fmt::format("{0} is {1:g}, which is long in hours and short in {2}; give "
                            "it a unit, as in {1:g}h or {1:g}min",
                            duration_.place, value, finer_->name));
        }
        read_as(duration_, value, {finer ? finer_ : hour_});
        if (too_many_hours && !finer) {
            reading_.warn(
                fmt::format("{0} is read as {1:g} hours; if minutes are meant, give {1:g}min",
                            duration_.place, value));
        }
    }

    void read_bare_service_times() {
        const double usual = usual_service_time(instance_);
        if (usual == 0) return;
        const bool finer = finer_ != nullptr && usual > longest_stop_hours;
        service_.unit.of = finer ? finer_ : hour_;
        if (!finer && vehicle_.max_duration &&
            usual > *vehicle_.max_duration * duration_.unit.of->size) {
            reading_.fail(fmt::format(
                "{} has no unit, and {:g} hours at a stop are more than a route may take; put the "
                "unit in its header, as in \"service_time (min)\"",
                service_.place, usual));
        }
        reading_.note(
            fmt::format("{} has no unit, and is read in {}", service_.place, service_.unit.name()));
    }

    /// A speed that is left out is 1, which is fair only as a kilometre a minute or on a plane.
    void require_speed(bool bare_duration) {
        const bool as_declared = declared_ != nullptr && !duration_.is_flag();
        if (!vehicle_.max_duration || as_declared) return;
        speed_.unit.per = duration_.unit.of;
        if (duration_.unit.of == measure_named("min")) {
            return read_as(speed_, 1, {length_, speed_.unit.per});
        }
        if (bare_duration && length_ == nullptr) return;
        reading_.fail(
            fmt::format("{} limits a route's time, but there is no speed; give one, as in "
                        "`speed` 45km/h",
                        duration_.place));
    }

    bool is_road_speed(const Unit& unit) const {
        const double kmh =
            vehicle_.speed * (unit.of == nullptr ? 1 : unit.of->size) / unit.per->size;
        return kmh >= slowest_kmh && kmh <= fastest_kmh;
    }

    void read_bare_speed(bool bare_duration) {
        const Unit hourly{length_, hour_};
        // Where distances have no unit no speed is absurd, so bare numbers share their unit of
        // time.
        if (length_ == nullptr && bare_duration) {
            if (duration_.unit.of != hour_ && is_road_speed(hourly)) {
                reading_.fail(
                    fmt::format("{0} is {1:g}, which could be in an hour or in a {2}; give "
                                "it a unit, as in {1:g}km/h or {1:g}km/{2}",
                                speed_.place, vehicle_.speed, duration_.unit.name()));
            }
            return read_as(speed_, vehicle_.speed, {.per = duration_.unit.of});
        }
        for (const Unit& unit : {hourly, Unit{length_, finer_}, Unit{measure_named("km"), hour_}}) {
            if (unit.per != nullptr && is_road_speed(unit))
                return read_as(speed_, vehicle_.speed, unit);
        }
        read_as(speed_, vehicle_.speed, hourly);
    }

    /// Hours, unless nothing is in hours and so nothing needs converting.
    const Measure* common_unit() const {
        if (declared_ != nullptr) return declared_;
        const bool all_finer = std::ranges::all_of(
            std::initializer_list<const Measure*>{service_.unit.of, duration_.unit.of,
                                                  speed_.unit.per},
            [&](const Measure* unit) { return unit == nullptr || unit == finer_; });
        return all_finer ? finer_ : hour_;
    }

    void convert_to(const Measure* time) {
        const Stated common{{time}, "the instance's time"};
        const double service = conversion(service_, common, reading_);
        for (auto& customer : instance_.customers) customer.service_time *= service;
        if (vehicle_.max_duration)
            *vehicle_.max_duration *= conversion(duration_, common, reading_);
        vehicle_.speed *= conversion(speed_, {{length_, time}, common.place}, reading_);
        if (declared_ == nullptr) instance_.units.time = time->name;
    }

    Instance& instance_;
    Vehicle& vehicle_;
    const Measure* length_;
    Reading& reading_;
    Stated service_;
    Stated duration_;
    Stated speed_;
    bool has_speed_;
    bool any_unit_ = false;
    const Measure* hour_ = measure_named("h");
    const Measure* declared_ = nullptr;
    /// Minutes or seconds, if something is stated in them.
    const Measure* finer_ = nullptr;
};

}  // namespace

void settle_times(Instance& instance, const Measure* length, Reading& reading) {
    TimeSettler(instance, length, reading).settle();
}

}  // namespace depotwise::io
