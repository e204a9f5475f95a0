#include "io/units/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "io/time_rules.hpp"
#include "io/units/bare_times.hpp"
#include "io/units/convert.hpp"
#include "io/units/parse.hpp"

namespace depotwise::io {
namespace {

/// The median of the times above zero that the places have, or zero.
template <typename Place>
double usual_time(const std::vector<Place>& places, double Place::*time) {
    std::vector<double> times;
    for (const auto& place : places) {
        if (place.*time > 0) times.push_back(place.*time);
    }
    if (times.empty()) return 0;
    const auto middle = times.begin() + std::ssize(times) / 2;
    std::ranges::nth_element(times, middle);
    return *middle;
}

std::vector<double> times_of_day_in(const auto& places) {
    std::vector<double> times;
    each_time_of_day(places, [&](double time) { times.push_back(time); });
    return times;
}

/// With a place for messages, and "mm:ss" as the minutes that it was read in.
Stated placed(Stated stated, std::string_view place) {
    if (stated.place.empty()) stated.place = place;
    if (stated.unit.of == measure_named("mm:ss")) stated.unit.of = measure_named("min");
    return stated;
}

class TimeSettler {
public:
    TimeSettler(Instance& instance, const Measure* length, Reading& reading)
        : instance_(instance),
          reading_(reading),
          stated_(reading.stated()),
          clues_{.length = length, .has_times = !instance.travel.times.empty()} {
        const auto vehicles = model::types_of(instance);
        for (std::size_t type = 0; type < vehicles.size(); ++type) {
            StatedVehicle& units = stated_.types[type];
            types_.push_back({vehicles[type], placed(units["max_duration"], "max_duration"),
                              placed(units["speed"], "speed"),
                              placed(units["cost_per_time"], "cost_per_time"),
                              !units["speed"].place.empty() || vehicles[type].speed != 1});
        }
        const auto unit = parse_unit(instance.units.time);
        if (unit && unit->is(Dimension::time)) clues_.declared = unit->of;
    }

    void settle() {
        tell_of_unused_speeds();
        if (stated_.times_beside_distances) read_bare_travel();
        require_speed_for_clock();
        if (clues_.declared != nullptr) follow_declared_unit();
        if (stated_measures().empty()) return;
        find_finer_unit();
        for (TimedType& type : types_) read_bare_type(type, clues_, reading_);
        read_bare_stops(service_, usual_service(), longest_route(), clues_, reading_);
        read_bare_stops(loading_, usual_time(instance_.depots, &Depot::loading_time),
                        longest_route(), clues_, reading_);
        read_bare_clock(customer_clock_, times_of_day_in(instance_.customers), clues_, reading_);
        read_bare_clock(depot_clock_, times_of_day_in(instance_.depots), clues_, reading_);
        if (clues_.has_times && !read_bare_travel()) {
            reading_.fail(travel_.place +
                          " has no unit, and the distances do not show it; put one in the header "
                          "or the corner, as in \"time (min)\"");
        }
        convert_to(common_unit());
    }

private:
    double usual_service() const {
        return usual_time(instance_.customers, &Customer::service_time);
    }

    /// In hours.
    double longest_route() const {
        double longest = 0;
        for (const TimedType& type : types_) {
            const auto& limit = type.vehicle.max_duration;
            longest =
                std::max(longest, limit ? *limit * type.duration.unit.of->size : model::infinity);
        }
        return longest;
    }

    /// The units of time that are known so far.
    std::vector<const Measure*> stated_measures() const {
        std::vector measures{clues_.declared, travel_.unit.of, customer_clock_.unit.of,
                             depot_clock_.unit.of, loading_.unit.of};
        for (const TimedType& type : types_) {
            measures.insert(measures.end(), {type.cost.unit.per, type.duration.unit.of,
                                             service_.unit.of, type.speed.unit.per});
        }
        std::erase(measures, nullptr);
        return measures;
    }

    void tell_of_unused_speeds() {
        const auto type = std::ranges::find_if(
            types_, [](const TimedType& one) { return one.vehicle.speed != 1; });
        if (!clues_.has_times || type == types_.end() ||
            (stated_.travel_time.place.empty() && !type->speed.is_flag()))
            return;
        auto text = fmt::format("{} gives the driving times, so {} is not used", travel_.place,
                                type->speed.place);
        if (stated_.times_beside_distances) {
            reading_.warn(text + "; to use it instead, give `ignore_column` with that header");
        } else {
            type->speed.is_flag() ? reading_.warn(std::move(text)) : reading_.note(std::move(text));
        }
    }

    /// Whether the driving times have a unit afterwards.
    bool read_bare_travel() {
        if (travel_.unit.of != nullptr) return true;
        travel_.unit.of = unit_by_pace(instance_, clues_.length);
        if (travel_.unit.of == nullptr) return false;
        reading_.note(
            fmt::format("{} has no unit, and is read in {}, which gives the speed of a road",
                        travel_.place, travel_.unit.name()));
        return true;
    }

    /// A speed of 1 suits bare numbers on a plane, but no clock on the wall.
    void require_speed_for_clock() {
        const auto type = std::ranges::find(types_, false, &TimedType::has_speed);
        if (clues_.has_times || type == types_.end()) return;
        const bool real_lengths =
            clues_.length != nullptr && clues_.declared == nullptr && !stated_measures().empty();
        const auto refuse = [&](const Stated& rule) {
            reading_.fail(rule.place +
                          " needs driving times, but there is no speed; give one, as in `speed` "
                          "45km/h, or give `times`");
        };
        if (type->vehicle.cost_per_time > 0 && type->cost.unit.per != nullptr) refuse(type->cost);
        const auto settle = [&](Stated& clock, const Stated& as_read, auto& places) {
            if (as_read.place.empty() || !has_times_of_day(places) ||
                (clock.unit.of != hour_ && !real_lengths))
                return;
            if (stated_.asks_for_windows || !instance_.vehicles.empty()) refuse(clock);
            // An export's columns may well come along unasked.
            reading_.warn(clock.place +
                          " and the table's other times of day are ignored, as there is no speed; "
                          "to plan with them, give one, as in `speed` 45km/h");
            clock.unit = {};
            for (auto& place : places) {
                place.window = {};
                if constexpr (requires { place.release_time; }) place.release_time = 0;
            }
        };
        settle(customer_clock_, stated_.customer_clock, instance_.customers);
        settle(depot_clock_, stated_.depot_clock, instance_.depots);
    }

    /// The instance's own unit holds for its numbers, but a flag may well be in hours.
    void follow_declared_unit() {
        const Measure* declared = clues_.declared;
        for (Stated* time : {&service_, &loading_, &customer_clock_, &depot_clock_, &travel_}) {
            if (time->unit.of == nullptr) time->unit.of = declared;
        }
        for (auto& [vehicle, duration, speed, cost, has_speed] : types_) {
            if (duration.unit.of == nullptr && !duration.is_flag()) duration.unit.of = declared;
            if (cost.unit.per == nullptr && !cost.is_flag()) cost.unit.per = declared;
            if (has_speed && speed.unit.empty() && !speed.is_flag())
                speed.unit = {clues_.length, declared};
        }
    }

    void find_finer_unit() {
        // Routing services give seconds, which says nothing of the times that a planner typed.
        const Measure* travel = std::exchange(travel_.unit.of, nullptr);
        for (const Measure* unit : stated_measures()) {
            if (unit != hour_) clues_.finer = unit;
        }
        travel_.unit.of = travel;
        const bool has_clock = travel != nullptr || has_times_of_day(instance_.customers) ||
                               has_times_of_day(instance_.depots);
        if (clues_.finer != nullptr || !has_clock) return;
        double largest = 0;
        const auto take = [&](double time) { largest = std::max(largest, time); };
        for (const TimedType& type : types_) take(type.vehicle.max_duration.value_or(0));
        each_time_of_day(instance_.customers, take);
        clues_.finer = finer_unit_for(largest, usual_service());
    }

    /// Hours, unless all times share another unit and so nothing needs converting.
    const Measure* common_unit() const {
        if (clues_.declared != nullptr) return clues_.declared;
        const auto measures = stated_measures();
        const bool shared = std::ranges::count(measures, measures.front()) == std::ssize(measures);
        return shared ? measures.front() : hour_;
    }

    void convert_to(const Measure* time) {
        const Stated common{{time}, "the instance's time"};
        const auto factor_of = [&](const Stated& stated) {
            return conversion(stated, common, reading_);
        };
        const double service = factor_of(service_);
        for (auto& customer : instance_.customers) customer.service_time *= service;
        const double loading = factor_of(loading_);
        for (auto& depot : instance_.depots) depot.loading_time *= loading;
        const auto convert_clock = [&](auto& places, const Stated& clock) {
            each_time_of_day(places, [factor = factor_of(clock)](double& at) { at *= factor; });
        };
        convert_clock(instance_.customers, customer_clock_);
        convert_clock(instance_.depots, depot_clock_);
        const double travel = factor_of(travel_);
        for (double& leg : instance_.travel.times) leg *= travel;
        for (auto& [vehicle, duration, speed, cost, has_speed] : types_) {
            if (vehicle.max_duration) *vehicle.max_duration *= factor_of(duration);
            vehicle.speed *= conversion(speed, {{clues_.length, time}, common.place}, reading_);
            vehicle.cost_per_time *= conversion(cost, {{.per = time}, common.place}, reading_);
        }
        if (clues_.declared == nullptr) instance_.units.time = time->name;
    }

    Instance& instance_;
    Reading& reading_;
    StatedUnits& stated_;
    TimeClues clues_;
    std::vector<TimedType> types_;
    Stated service_ = placed(stated_.service_time, "the service time");
    Stated loading_ = placed(stated_.loading_time, "the loading time");
    Stated customer_clock_ = placed(stated_.customer_clock, "the customers' window");
    Stated depot_clock_ = placed(stated_.depot_clock, "the depots' window");
    Stated travel_ = placed(stated_.travel_time, "the matrix of times");
    const Measure* hour_ = measure_named("h");
};

}  // namespace

void settle_times(Instance& instance, const Measure* length, Reading& reading) {
    TimeSettler(instance, length, reading).settle();
}

}  // namespace depotwise::io
