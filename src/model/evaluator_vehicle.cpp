#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/evaluator.hpp"
#include "model/evaluator_delays.hpp"

namespace depotwise::model {
namespace {

double release_time_of(const Problem& problem, const Route& trip) {
    double latest = 0;
    for (const int customer : trip.customers)
        latest = std::max(latest, problem.terms_of_order(customer).release_time);
    return latest;
}

Segment trip_segment(const Problem& problem, const Route& trip) {
    Segment driven = depot_segment(trip.depot);
    driven.time = loading_at(problem, trip.depot, release_time_of(problem, trip));
    driven.service = driven.time.duration;
    for (const int customer : trip.customers)
        driven = join(problem, driven, customer_segment(problem, customer), trip.type);
    Segment back = depot_segment(trip.depot);
    back.time = return_to(problem, trip.depot);
    return join(problem, driven, back, trip.type);
}

/// From sums, since a time for each leg would turn a duration of 41 into 41.00000000000001.
Usage usage_of(const Problem& problem, const VehicleType& type, double travel, double driving,
               double standing) {
    Usage used = type.usage(travel, standing);
    if (problem.travel->has_times() && std::isfinite(travel)) used.duration = driving + standing;
    return used;
}

double travel_cost_of(const VehicleType& type, double travel, double duration) {
    return std::isinf(travel) ? travel : type.cost_factor * travel + type.cost_per_time * duration;
}

/// Each step as early as it can be, from a first loading at `start` or later, if the legs have
/// these delays at their worst for that step.
std::vector<TripTimes> times_from(const Problem& problem, std::span<const Route> trips,
                                  double start, const Delays& delays) {
    std::vector<TripTimes> table;
    DelayedClock clock(delays, trips, start);
    for (const Route& trip : trips) {
        const TimeSegment loading = loading_at(problem, trip.depot, release_time_of(problem, trip));
        clock.wait_until(loading.earliest);
        TripTimes& times = table.emplace_back(TripTimes{.start = clock.latest()});
        clock.work(loading.duration);
        int place = trip.depot;
        for (const int customer : trip.customers) {
            clock.drive(problem.travel_time(trip.type, place, problem.place_of(customer)));
            clock.wait_until(problem.terms_of_order(customer).window.earliest);
            times.stops.push_back(clock.latest());
            clock.work(problem.customers[customer].service_time);
            place = problem.place_of(customer);
        }
        clock.drive(problem.travel_time(trip.type, place, trip.depot));
        times.end = clock.latest();
    }
    return table;
}

/// A start that is safe under delays may be sooner than the best without them. The wait that this
/// adds counts towards `max_duration`, but is not paid for.
void allow_for_delays(const Problem& problem, std::span<const Route> trips,
                      VehicleEvaluation& vehicle) {
    const Route& first = trips.front();
    const double soonest =
        loading_at(problem, first.depot, release_time_of(problem, first)).earliest;
    const double start =
        std::min(vehicle.start, std::max(soonest, latest_safe_start(problem, trips)));
    vehicle.start = start;
    vehicle.worst_duration = times_from(problem, trips, start, problem.delays).back().end - start;
}

/// Judged on the earliest schedule, where the tolerance is that of a time of day.
void note_lateness(const Problem& problem, std::span<const Route> trips,
                   std::vector<Breach>& breaches) {
    const std::vector<TripTimes> table = times_from(problem, trips, 0, problem.delays);
    for (int index = 0; index < std::ssize(trips); ++index) {
        const Route& trip = trips[index];
        for (std::size_t stop = 0; stop < trip.customers.size(); ++stop) {
            const int customer = trip.customers[stop];
            const double latest = problem.terms_of_order(customer).window.latest;
            const double begins = table[index].stops[stop];
            if (fits(begins, latest)) continue;
            breaches.push_back({Breach::Rule::window, index, trip.depot, customer, begins, latest});
        }
    }
    const int depot = trips.front().depot;
    const double closing = problem.terms_of_site(depot).window.latest;
    if (fits(table.back().end, closing)) return;
    breaches.push_back({Breach::Rule::depot_window, static_cast<int>(trips.size()) - 1, depot, -1,
                        table.back().end, closing});
}

void note_loads(const Problem& problem, const Route& trip, int index,
                std::vector<Breach>& breaches) {
    if (trip.customers.empty()) breaches.push_back({Breach::Rule::empty_route, index, trip.depot});
    for (int load = 0; load < problem.load_count(); ++load) {
        const double carried = load_of(problem, trip.customers, load).nominal;
        const double capacity = problem.type(trip.type).capacity_of(load);
        if (fits(carried, capacity)) continue;
        breaches.push_back({Breach::Rule::vehicle_capacity, index, trip.depot, -1, carried,
                            capacity, nullptr, load, trip.type});
    }
    for (const int customer : trip.customers) {
        if (problem.allows(customer, trip.type)) continue;
        breaches.push_back({.rule = Breach::Rule::type_not_allowed,
                            .route = index,
                            .depot = trip.depot,
                            .customer = customer,
                            .type = trip.type});
    }
}

}  // namespace

Segment depot_segment(int depot) {
    return {.first = depot, .last = depot};
}

Segment customer_segment(const Problem& problem, int customer) {
    const Order& order = problem.customers[customer];
    const Window& window = problem.terms_of_order(customer).window;
    const int place = problem.place_of(customer);
    return {.first = place,
            .last = place,
            .service = order.service_time,
            .load = order.demand,
            .time = {order.service_time, window.earliest, window.latest}};
}

Segment join(const Problem& problem, const Segment& first, const Segment& second, int type) {
    const double leg = (*problem.travel)(first.last, second.first);
    const double leg_time =
        std::isinf(leg) ? 0 : problem.travel_time(type, first.last, second.first);
    return {.first = first.first,
            .last = second.last,
            .travel = first.travel + leg + second.travel,
            .service = first.service + second.service,
            .load = first.load + second.load,
            .time = join(first.time, leg_time, second.time),
            .driving = first.driving + leg_time + second.driving};
}

TimeSegment loading_at(const Problem& problem, int depot, double release_time) {
    const SiteTerms& site = problem.terms_of_site(depot);
    return {.duration = site.loading_time,
            .earliest = std::max(site.window.earliest, release_time)};
}

TimeSegment return_to(const Problem& problem, int depot) {
    return {.latest = problem.terms_of_site(depot).window.latest};
}

Load load_of(const Problem& problem, std::span<const int> customers, int load) {
    Load sum;
    for (const int customer : customers) sum += problem.demand(customer, load);
    if (problem.gamma >= static_cast<double>(customers.size())) return sum;
    std::vector<double> deviations;
    for (const int customer : customers) {
        const Load& demand = problem.demand(customer, load);
        deviations.push_back(demand.worst - demand.nominal);
    }
    std::ranges::sort(deviations, std::greater());
    sum.worst = sum.nominal;
    for (int rank = 0; rank < problem.gamma; ++rank)
        sum.worst += std::min(1.0, problem.gamma - rank) * deviations[rank];
    return sum;
}

VehicleEvaluation evaluate_vehicle(const Problem& problem, std::span<const Route> trips) {
    const int depot = trips.front().depot;
    const int type_index = trips.front().type;
    const VehicleType& type = problem.type(type_index);
    VehicleEvaluation vehicle{.vehicle_cost = problem.vehicle_cost(depot, type_index)};
    Segment day;
    for (int trip = 0; trip < std::ssize(trips); ++trip) {
        const Segment driven = trip_segment(problem, trips[trip]);
        day.travel += driven.travel;
        day.driving += driven.driving;
        day.service += driven.service;
        day.time = join(day.time, 0, driven.time);
        const Load carried = load_of(problem, trips[trip].customers, 0);
        vehicle.load += carried;
        vehicle.worst_excess += excess(carried.worst, type.capacity);
        note_loads(problem, trips[trip], trip, vehicle.breaches);
        if (std::isinf(driven.travel))
            vehicle.breaches.push_back({Breach::Rule::missing_arc, trip, depot});
    }
    const auto note = [&](Breach::Rule rule, double amount, double most,
                          const VehicleLimit* limit) {
        vehicle.breaches.push_back({rule, 0, depot, -1, amount, most, limit, 0, type_index});
    };
    if (std::ssize(trips) > type.max_trips)
        note(Breach::Rule::max_trips, static_cast<double>(trips.size()), type.max_trips, nullptr);
    vehicle.usage =
        usage_of(problem, type, day.travel, day.driving, day.service + day.time.waiting);
    vehicle.worst_duration = vehicle.usage.duration;
    vehicle.start = day.time.earliest;
    vehicle.travel_cost = infinity;
    if (std::isinf(day.travel)) return vehicle;
    if (problem.delays.slow()) allow_for_delays(problem, trips, vehicle);
    if (problem.delays.dear()) {
        const std::vector<double> surcharges = travel_surcharges(problem, trips);
        day.travel = std::accumulate(surcharges.begin(), surcharges.end(), day.travel);
    }
    vehicle.travel_cost = travel_cost_of(type, day.travel, vehicle.usage.duration);
    if (day.time.time_warp > 0 || problem.delays.slow())
        note_lateness(problem, trips, vehicle.breaches);
    const Usage at_worst{vehicle.worst_duration, vehicle.usage.distance};
    for (const VehicleLimit& limit : vehicle_limits) {
        const double amount = at_worst.*limit.amount;
        if (!fits(amount, type.*limit.most))
            note(Breach::Rule::vehicle_limit, amount, type.*limit.most, &limit);
    }
    return vehicle;
}

std::vector<TripTimes> timetable(const Problem& problem, std::span<const Route> trips) {
    const VehicleType& type = problem.type(trips.front().type);
    const VehicleEvaluation vehicle = evaluate_vehicle(problem, trips);
    std::vector<TripTimes> table = times_from(problem, trips, vehicle.start, {});
    std::vector<TripTimes> delayed = times_from(problem, trips, vehicle.start, problem.delays);
    const std::vector<double> surcharges = travel_surcharges(problem, trips);
    const std::vector<TripTimes> paid =
        problem.delays.slow()
            ? times_from(problem, trips, table.back().end - vehicle.usage.duration, {})
            : table;
    for (std::size_t index = 0; index < trips.size(); ++index) {
        TripTimes& times = table[index];
        const double travel = trip_segment(problem, trips[index]).travel;
        times.duration = trips.size() == 1
                             ? vehicle.usage.duration
                             : paid[index].end - (index == 0 ? paid[0].start : paid[index - 1].end);
        times.distance = type.usage(travel, 0).distance;
        times.travel_cost = travel_cost_of(type, travel + surcharges[index], times.duration);
        times.latest_stops = std::move(delayed[index].stops);
        times.latest_end = delayed[index].end;
    }
    return table;
}

}  // namespace depotwise::model
