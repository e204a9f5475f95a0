#include "results/stop_times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "results/fills.hpp"

namespace depotwise::results {

Timetables::Timetables(const Instance& instance) : instance_(instance), ids_(instance) {
    const auto opens_late = [](const Customer& customer) { return customer.window.earliest > 0; };
    if (std::ranges::any_of(instance.customers, opens_late))
        problem_ = model::first_stage_problem(instance);
}

std::vector<StopTimes> Timetables::of(const Route& route, double traffic) const {
    const int type = type_driving(instance_, route);
    int place = ids_.depot(route.depot);
    if (route.starts.size() != route.customers.size() || type < 0 || place < 0) return {};
    std::vector<StopTimes> stops;
    const double slowdown = 1 + traffic * instance_.travel.time_deviation;
    double left = route.start_time + instance_.depots[place].loading_time;
    for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
        const int customer = ids_.customer(route.customers[stop]);
        if (customer < 0) return {};
        StopTimes& times = stops.emplace_back(StopTimes{.start = route.starts[stop]});
        if (problem_) {
            const int next = problem_->place_of(customer);
            times.waiting = model::excess(
                times.start, left + slowdown * problem_->travel_time(type, place, next));
            place = next;
        }
        left = times.departure = times.start + instance_.customers[customer].service_time;
    }
    return stops;
}

std::string clock_text(double time, const Units& units) {
    const double minutes_each = units.time == "h"     ? 60
                                : units.time == "min" ? 1
                                : units.time == "s"   ? 1.0 / 60
                                                      : 0;
    if (minutes_each == 0 || !std::isfinite(time)) return "";
    const double minutes = std::round(time * minutes_each);
    return fmt::format("{:02.0f}:{:02.0f}", std::floor(minutes / 60), std::fmod(minutes, 60));
}

}  // namespace depotwise::results
