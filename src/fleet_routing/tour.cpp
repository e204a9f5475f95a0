#include "fleet_routing/tour.hpp"

namespace depotwise::fleet_routing {

void Tour::rebuild(const SearchProblem& problem) {
    std::size_t kept = 0;
    for (std::size_t position = 1; position < stops.size(); ++position) {
        if (stops[position].order != at_depot || stops[kept].order != at_depot) ++kept;
        stops[kept] = stops[position];
    }
    stops.resize(kept + 1);
    trips.clear();
    loads.clear();
    allowed = ~std::uint64_t{0};
    travel = 0;
    if (empty()) return stops.clear();
    const int load_count = problem.loads;
    for (std::size_t position = 0; position < kept;) {
        Trip trip{static_cast<int>(position)};
        double driven = stops[position].leg;
        Load first_load;
        for (++position; stops[position].order != at_depot; ++position) {
            const SearchProblem::Order& order = problem.orders[stops[position].order];
            driven += stops[position].leg;
            first_load += *problem.demand(stops[position].order);
            allowed &= order.allowed;
            trip.release = std::max(trip.release, order.release);
        }
        travel += driven;
        trips.push_back(trip);
        loads.push_back(first_load);
        for (int load = 1; load < load_count; ++load) {
            Load sum;
            for (std::size_t stop = trip.first + 1; stop < position; ++stop)
                sum += problem.demand(stops[stop].order)[load];
            loads.push_back(sum);
        }
    }
    stops.back().leg = stops.back().leg_time = 0;
    if (problem.gamma < model::infinity) {
        peaks.resize(loads.size());
        for (int entry = 0; entry < std::ssize(loads); ++entry)
            find_peaks(problem, entry / load_count, entry % load_count);
    }
    reprice(problem);
}

void Tour::insert(const SearchProblem& problem, int order, int trip, int position) {
    const SearchProblem::Order& added = problem.orders[order];
    const double old_leg = stops[position].leg;
    stops.insert(stops.begin() + position + 1, {order, added.place});
    link(problem.network, position);
    link(problem.network, position + 1);
    // Taking a huge leg from a sum would leave none of its digits.
    if (old_leg > 1e3 * problem.network.typical_arc()) return rebuild(problem);
    travel += stops[position].leg + stops[position + 1].leg - old_leg;
    allowed &= added.allowed;
    trips[trip].release = std::max(trips[trip].release, added.release);
    for (int later = trip + 1; later < trip_count(); ++later) ++trips[later].first;
    for (int load = 0; load < problem.loads; ++load) {
        const int entry = trip * problem.loads + load;
        const Load& demand = problem.demand(order)[load];
        if (problem.gamma == model::infinity) {
            loads[entry] += demand;
        } else {
            loads[entry] += {demand.nominal, demand.nominal};
            if (demand.worst - demand.nominal > peaks[entry].next) find_peaks(problem, trip, load);
        }
    }
    reprice(problem);
}

void Tour::move_to(const SearchProblem& problem, int other_depot) {
    depot = other_depot;
    for (Stop& stop : stops) {
        if (stop.order == at_depot) stop.place = depot;
    }
    for (int trip = 0; trip < trip_count(); ++trip) {
        link(problem.network, trips[trip].first);
        link(problem.network, end_of(trip) - 1);
    }
    rebuild(problem);
}

template <bool with_starts>
void Tour::schedule(const SearchProblem& problem) {
    const SearchProblem::Depot& site = problem.depots[depot];
    const SearchProblem::Order* const orders = problem.orders.data();
    const double factor = problem.types[type].time_factor;
    const int last = static_cast<int>(stops.size()) - 1;
    Stop* const stop = stops.data();
    if constexpr (with_starts) starts.resize(stops.size());
    Starts* const start = starts.data();

    double now = 0;
    double warp = 0;
    Starts sums{.closing_before = site.closes};
    double work_at_loading = 0;
    const auto call = [&](int at, double earliest, double latest, double service)
        __attribute__((always_inline)) {
        warp += above(now, latest);
        now = std::min(std::max(now, earliest), latest) + service;
        stop[at].departure = now;
        const double drive = factor * stop[at].leg_time;
        now += drive;
        if constexpr (with_starts) {
            sums.opening_after = earliest - sums.work;
            sums.closing_after = latest - sums.work;
            sums.opening_before = std::max(sums.opening_before, sums.opening_after);
            sums.closing_before = std::min(sums.closing_before, sums.closing_after);
            sums.latest_release =
                std::min(sums.latest_release, sums.closing_after + work_at_loading);
            sums.work += service;
            start[at] = sums;
            sums.work += drive;
        }
    };
    const auto loading_from = [&](int trip) { return std::max(site.opens, trips[trip].release); };
    for (int trip = 0; trip < trip_count(); ++trip) {
        int at = trips[trip].first;
        work_at_loading = sums.work;
        sums.latest_release = site.closes;
        const double earliest = loading_from(trip);
        call(at, earliest, std::max(earliest, site.closes), site.loading_time);
        for (const int end = end_of(trip); ++at < end;) {
            const SearchProblem::Order& order = orders[stop[at].order];
            call(at, order.earliest, order.latest, order.service);
        }
    }
    call(last, 0, site.closes, 0);
    time_warp = warp;

    now = stop[last].latest_arrival = site.closes;
    for (int trip = trip_count() - 1, at = last - 1; trip >= 0; --trip, --at) {
        for (const int first = trips[trip].first; at > first; --at) {
            const SearchProblem::Order& order = orders[stop[at].order];
            now -= factor * stop[at].leg_time + order.service;
            stop[at].latest_arrival = now = std::max(std::min(now, order.latest), order.earliest);
        }
        now -= factor * stop[at].leg_time + site.loading_time;
        stop[at].latest_arrival = now = std::max(now, loading_from(trip));
    }
    if constexpr (with_starts) {
        for (int at = last - 1; at >= 0; --at) {
            start[at].opening_after =
                std::max(start[at].opening_after, start[at + 1].opening_after);
            start[at].closing_after =
                std::min(start[at].closing_after, start[at + 1].closing_after);
        }
        duration = sums.work + above(sums.opening_before - warp, sums.closing_before);
    }
}

void Tour::reprice(const SearchProblem& problem) {
    const SearchProblem::Type& vehicle = problem.types[type];
    const SearchProblem::Depot& site = problem.depots[depot];
    if (problem.has_durations || problem.has_releases) {
        schedule<true>(problem);
    } else if (problem.timed) {
        schedule<false>(problem);
    }
    if (problem.time_deviation > 0) schedule_with_delays(problem);
    if (problem.cost_deviation > 0) find_dear_legs(problem);
    const double* const capacity = problem.capacity(type);
    double overload = 0;
    double handled = 0;
    for (const Load* carried = loads.data(); carried != loads.data() + loads.size();) {
        handled += carried->nominal;
        for (int load = 0; load < problem.loads; ++load, ++carried)
            overload += problem.excess_weights[load] * above(carried->nominal, capacity[load]);
    }
    excess[vehicle_load] = overload;
    if (problem.network.has_missing_arcs()) {
        excess[missing_road] = 0;
        for (const Stop& stop : stops) excess[missing_road] += problem.network.is_missing(stop.leg);
    }
    excess[time_limit] = time_warp + above(duration + delay, vehicle.max_duration);
    excess[distance_limit] = above(travel, vehicle.max_travel);
    cost = site.vehicle_cost + vehicle.cost +
           vehicle.cost_factor * (travel + problem.cost_deviation * dear_travel) +
           vehicle.cost_per_time * duration + site.handling_cost * handled;
}

}  // namespace depotwise::fleet_routing
