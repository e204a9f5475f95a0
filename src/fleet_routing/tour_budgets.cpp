// What the budgets of uncertain demand and travel make of a tour.
#include <cmath>

#include "fleet_routing/tour.hpp"

namespace depotwise::fleet_routing {
namespace {

/// The `count` largest of some values, the largest first, and zeros for those that are missing.
/// They last until the thread's next call.
std::span<const double> largest_of(std::span<const Stop> stops, std::size_t count,
                                   const auto& value) {
    thread_local std::vector<double> kept;
    kept.assign(count, 0);
    for (const Stop& stop : stops) {
        double passed = value(stop);
        for (double& place : kept) {
            const double smaller = std::min(place, passed);
            place = std::max(place, passed);
            passed = smaller;
        }
    }
    return kept;
}

}  // namespace

void Tour::find_peaks(const SearchProblem& problem, int trip, int load) {
    const std::span<const Stop> orders(&stops[trips[trip].first + 1], &stops[end_of(trip)]);
    const auto whole = std::min(static_cast<std::size_t>(problem.gamma), orders.size() + 1);
    const auto largest = largest_of(orders, whole + 1, [&](const Stop& stop) {
        const Load& demand = problem.demand(stop.order)[load];
        return demand.worst - demand.nominal;
    });
    Load& carried = loads[trip * problem.loads + load];
    carried.worst = carried.nominal + (problem.gamma - std::floor(problem.gamma)) * largest[whole];
    for (const double deviation : largest.first(whole)) carried.worst += deviation;
    peaks[trip * problem.loads + load] = {whole > 0 ? largest[whole - 1] : model::infinity,
                                          largest[whole]};
}

void Tour::find_dear_legs(const SearchProblem& problem) {
    dear_travel = travel;
    shortest_dear_leg = 0;
    if (problem.deviating_legs >= std::ssize(stops)) return;
    const auto longest =
        largest_of(stops, problem.deviating_legs, [](const Stop& stop) { return stop.leg; });
    dear_travel = 0;
    for (const double leg : longest) dear_travel += leg;
    shortest_dear_leg = longest.back();
}

void Tour::schedule_with_delays(const SearchProblem& problem) {
    const SearchProblem::Depot& site = problem.depots[depot];
    const double factor = problem.types[type].time_factor;
    const double slow = 1 + problem.time_deviation;
    const int last = static_cast<int>(stops.size()) - 1;
    const int step = problem.deviating_legs == SearchProblem::every_leg ? 0 : 1;
    // One more than the legs, for the one that an insertion adds.
    layers = 1 + (step == 0 ? 1 : std::min(problem.deviating_legs, last + 1));
    departures.resize(stops.size() * layers);
    latest_arrivals.resize(departures.size());
    struct Call {
        double earliest;
        double latest;
        double service;
    };
    const auto call_at = [&](int position, int trip) -> Call {
        if (stops[position].order != at_depot) {
            const SearchProblem::Order& order = problem.orders[stops[position].order];
            return {order.earliest, order.latest, order.service};
        }
        const double earliest = std::max(site.opens, trips[trip].release);
        return {earliest, std::max(earliest, site.closes), site.loading_time};
    };

    const Call first = call_at(0, 0);
    std::fill_n(departures.begin(), layers, first.earliest + first.service);
    time_warp = 0;
    for (int at = 1, trip = 0; at <= last; ++at) {
        trip += stops[at].order == at_depot ? 1 : 0;
        const Call call = at < last ? call_at(at, trip) : Call{0, site.closes, 0};
        const double drive = factor * stops[at - 1].leg_time;
        double* const now = &departures[std::size_t{1} * at * layers];
        const double* const before = now - layers;
        double arrival = before[0] + drive;
        for (int layer = 0; layer < layers; ++layer) {
            if (layer > 0)
                arrival = std::max(before[layer] + drive, before[layer - step] + slow * drive);
            now[layer] = std::min(std::max(arrival, call.earliest), call.latest) + call.service;
        }
        time_warp += above(arrival, call.latest);
    }

    std::fill_n(latest_arrivals.end() - layers, layers, site.closes);
    for (int at = last - 1, trip = trip_count() - 1; at >= 0; --at) {
        const Call call = call_at(at, trip);
        trip -= stops[at].order == at_depot ? 1 : 0;
        const double drive = factor * stops[at].leg_time;
        double* const now = &latest_arrivals[std::size_t{1} * at * layers];
        const double* const after = now + layers;
        double departure = after[0] - drive;
        for (int layer = 0; layer < layers; ++layer) {
            if (layer > 0)
                departure = std::min(after[layer] - drive, after[layer - step] - slow * drive);
            now[layer] = std::max(std::min(departure - call.service, call.latest), call.earliest);
        }
    }
    if (!problem.has_durations) return;

    // The latest start that delays allow gives the least duration with them. The duration that is
    // paid for has no delays, and its own latest start.
    const double start = latest_arrivals[layers - 1];
    const double work = starts.back().work;
    double delayed_driving = 0;
    const auto leg_time = [](const Stop& stop) { return stop.leg_time; };
    if (problem.deviating_legs >= last) {
        for (const Stop& stop : stops) delayed_driving += stop.leg_time;
    } else {
        for (const double leg : largest_of(stops, problem.deviating_legs, leg_time))
            delayed_driving += leg;
    }
    duration = std::max(work, departures[departures.size() - layers] - latest_arrivals[0]);
    delay = std::max(work + problem.time_deviation * factor * delayed_driving,
                     departures.back() - start) -
            duration;
}

}  // namespace depotwise::fleet_routing
