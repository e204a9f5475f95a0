#include "fleet_routing/insertion.hpp"

#include <tuple>

#include "fleet_routing/tuning.hpp"

namespace depotwise::fleet_routing {
namespace {

constexpr int long_trip = 20;

double cost_of_slack(const Solution& solution, const Prices& prices, double added) {
    const double spare = above(prices.slack_target, solution.slack());
    return prices.slack * above(added, spare);
}

/// How much more of a load lies above a limit once an amount is added.
double more_above(double before, double added, double limit) {
    return std::min(added, above(before + added, limit));
}

}  // namespace

double cost_as(const Solution& solution, const Prices& prices, const Tour& tour, int type) {
    const SearchProblem& problem = solution.problem();
    const SearchProblem::Type& vehicle = problem.types[type];
    const double* const capacity = problem.capacity(type);
    const double* const present = problem.capacity(tour.type);
    double overload = 0;
    double more_slack = 0;
    for (const Load* carried = tour.loads.data(); carried != std::to_address(tour.loads.end());) {
        for (int load = 0; load < problem.loads; ++load, ++carried) {
            overload += problem.excess_weights[load] * above(carried->nominal, capacity[load]);
            more_slack += problem.slack_weights[load] * (above(carried->worst, capacity[load]) -
                                                         above(carried->worst, present[load]));
        }
    }
    double cost =
        vehicle.cost + vehicle.cost_factor * tour.travel + vehicle.cost_per_time * tour.duration +
        prices.excess[vehicle_load] * overload +
        prices.excess[time_limit] * above(tour.duration + tour.delay, vehicle.max_duration) +
        prices.excess[distance_limit] * above(tour.travel, vehicle.max_travel);
    if (problem.has_deviations)
        cost += prices.slack * above(solution.slack() + more_slack, prices.slack_target);
    return cost;
}

Insertion::Insertion(const SearchProblem& problem, base::Random& random)
    : problem_(problem),
      random_(random),
      sifted_(problem.active.size() + 2),
      no_load_(problem.loads),
      no_peaks_(problem.loads, {problem.gamma < 1 ? model::infinity : 0, 0}),
      try_tours_(problem.has_durations ? &Insertion::try_tours_of_shape<true, true>
                 : problem.timed       ? &Insertion::try_tours_of_shape<true, false>
                                       : &Insertion::try_tours_of_shape<false, false>) {
    if (problem.network.tabulated()) return;
    const std::size_t places = problem.network.places();
    fetched_.resize(4 * places);
    rows_ = {fetched_.data(), &fetched_[places], &fetched_[2 * places], &fetched_[3 * places]};
}

void Insertion::begin(const Solution& solution, const Prices& prices, int order, double bound,
                      double blink_rate) {
    solution_ = &solution;
    prices_ = &prices;
    order_ = order;
    blink_threshold_ = static_cast<std::uint64_t>(blink_rate * 0x1p32);
    slack_matters_ = problem_.has_deviations && prices.slack_target < model::infinity;
    best_ = {bound};
    if (fetched_.empty()) rows_ = problem_.network.rows(problem_.orders[order].place);
}

void Insertion::fetch_arcs(std::span<const Stop> stops) {
    const Network& network = problem_.network;
    const std::size_t places = network.places();
    const int own = problem_.orders[order_].place;
    for (const Stop& stop : stops) {
        fetched_[stop.place] = network.arc(own, stop.place);
        fetched_[places + stop.place] = network.arc(stop.place, own);
        fetched_[2 * places + stop.place] = network.time(own, stop.place);
        fetched_[3 * places + stop.place] = network.time(stop.place, own);
    }
}

double Insertion::cost_of_skipping(const Solution& solution, const Prices& prices, int order) {
    const SearchProblem::Order& left = solution.problem().orders[order];
    if (left.required) return solution.price_of_missing();
    return left.skip_cost + cost_of_slack(solution, prices, left.skip_slack);
}

[[gnu::always_inline]] inline double Insertion::cost_of_load(const Tour* tour, int trip, int depot,
                                                             int type) const {
    const int entry = trip * problem_.loads;
    const Load* const carried = tour != nullptr ? &tour->loads[entry] : no_load_.data();
    const Load* const demand = problem_.demand(order_);
    const double* const capacity = problem_.capacity(type);
    double overload =
        problem_.excess_weights[0] * more_above(carried->nominal, demand->nominal, *capacity);
    for (int load = 1; load < problem_.loads; ++load) {
        overload += problem_.excess_weights[load] *
                    more_above(carried[load].nominal, demand[load].nominal, capacity[load]);
    }
    const double cost = prices_->excess[vehicle_load] * overload;
    if (!slack_matters_ && !problem_.has_depot_limits) return cost;
    const Peaks* const peaks = problem_.gamma == model::infinity ? nullptr
                               : tour != nullptr                 ? &tour->peaks[entry]
                                                                 : no_peaks_.data();
    return cost + cost_at_depot(carried, peaks, depot, type);
}

double Insertion::cost_at_depot(const Load* carried, const Peaks* peaks, int depot,
                                int type) const {
    const Load* const demand = problem_.demand(order_);
    const double* const capacity = problem_.capacity(type);
    const Solution::Outflow* const outflow = solution_->outflow(depot);
    const double* const room = problem_.depot_capacity(depot);
    double overload = 0;
    double slack = 0;
    for (int load = 0; load < problem_.loads; ++load) {
        const Solution::Outflow& out = outflow[load];
        overload += problem_.excess_weights[load] *
                    more_above(out.load.nominal, demand[load].nominal, room[load]);
        const double nominal = demand[load].nominal;
        const double worst =
            peaks == nullptr
                ? demand[load].worst
                : nominal + peaks[load].added_by(demand[load].worst - nominal, problem_.gamma);
        const double beyond_depot = out.load.worst - room[load];
        slack += problem_.slack_weights[load] *
                 (std::max(out.trip_excess + more_above(carried[load].worst, worst, capacity[load]),
                           beyond_depot + worst) -
                  std::max(out.trip_excess, beyond_depot));
    }
    return prices_->excess[depot_load] * overload +
           (slack_matters_ ? cost_of_slack(*solution_, *prices_, slack) : 0);
}

void Insertion::try_other_types(const Tour& tour, int trip, std::span<const int> types,
                                std::pair<double, int>& cheapest) const {
    const std::uint64_t allowed = problem_.orders[order_].allowed;
    const SearchProblem::Type& present = problem_.types[tour.type];
    double now = -1;
    for (const int type : types) {
        if (!solution_->has_spare(tour.depot, type)) continue;
        const SearchProblem::Type& other = problem_.types[type];
        const double dearer =
            other.cost - present.cost + (other.cost_factor - present.cost_factor) * tour.travel;
        const double bar = std::min(cheapest.first, best_.cost);
        if (dearer >= bar || (allowed & other.bit) == 0 || !may_drive(other, tour)) continue;
        const double of_load = cost_of_load(&tour, trip, tour.depot, type);
        if (std::max(dearer, 0.0) + of_load >= bar) continue;
        if (now < 0) now = cost_as(*solution_, *prices_, tour, tour.type);
        // What a change of type saves by itself is no merit of this order.
        const double cost = above(cost_as(*solution_, *prices_, tour, type), now) + of_load;
        if (cost < bar) cheapest = {cost, type};
    }
}

double Insertion::warp_with_delays(const Tour& tour, int position, double departure) const {
    const SearchProblem::Order& order = problem_.orders[order_];
    const double factor = problem_.types[tour.type].time_factor;
    const double slow = 1 + problem_.time_deviation;
    const double drive_in = factor * rows_.time_in[tour.stops[position].place];
    const double drive_out = factor * rows_.time_out[tour.stops[position + 1].place];
    const double old_drive = factor * tour.stops[position].leg_time;
    const double* const departures = &tour.departures[std::size_t{1} * position * tour.layers];
    const double* const latest = &tour.latest_arrivals[(position + std::size_t{1}) * tour.layers];
    const int last = tour.layers - 1;
    // With every leg delayed, a layer follows from itself.
    const int step = problem_.deviating_legs == SearchProblem::every_leg ? 0 : 1;
    double late_here = 0;
    double late_after = 0;
    double late_before = 0;
    double leaves_sooner = 0;
    for (int layer = 1 - step; layer <= last; ++layer) {
        const double leaves = std::max(departure, departures[layer]);
        const bool delayed = layer >= step;
        const double sooner = delayed ? std::max(departure, departures[layer - step]) : 0;
        const double arrival = std::max(leaves + drive_in, delayed ? sooner + slow * drive_in : 0);
        const double done =
            std::min(std::max(arrival, order.earliest), order.latest) + order.service;
        if (step == 0) leaves_sooner = done;
        const double deadline = latest[step == 0 ? last : last - layer];
        late_here = above(arrival, order.latest);
        late_after = std::max({late_after, done + drive_out - deadline,
                               delayed ? leaves_sooner + slow * drive_out - deadline : 0});
        late_before =
            std::max({late_before, departures[layer] + old_drive - deadline,
                      delayed ? departures[layer - step] + slow * old_drive - deadline : 0});
        leaves_sooner = done;
    }
    return late_here + late_after - late_before;
}

double Insertion::cost_of_duration(const Tour& tour, int type, const Starts& before,
                                   const Starts& after, const Interlude& added, double warp) const {
    const SearchProblem::Type& vehicle = problem_.types[type];
    const double opening =
        std::max({before.opening_before, added.opening, after.opening_after - added.shift});
    const double closing =
        std::min({before.closing_before, added.closing, after.closing_after - added.shift});
    const double duration =
        tour.starts.back().work + added.shift + above(opening - tour.time_warp - warp, closing);
    return vehicle.cost_per_time * (duration - tour.duration) +
           prices_->excess[time_limit] * (above(duration + tour.delay, vehicle.max_duration) -
                                          above(tour.duration + tour.delay, vehicle.max_duration));
}

double Insertion::cost_of_time(const Tour& tour, int trip, int at, int type) const {
    const SearchProblem::Order& order = problem_.orders[order_];
    const Stop& from = tour.stops[at];
    const Stop& to = tour.stops[at + 1];
    const double factor = problem_.types[tour.type].time_factor;
    const double drive_in = factor * rows_.time_in[from.place];
    const double drive_out = factor * rows_.time_out[to.place];
    const double old_drive = factor * from.leg_time;
    double warp = -above(from.departure + old_drive, to.latest_arrival);
    double departure = from.departure;
    double release_opening = 0;
    if (problem_.has_releases && order.release > tour.trips[trip].release) {
        const int first = tour.trips[trip].first;
        const double loading = problem_.depots[tour.depot].loading_time;
        const double work_before = tour.starts[first].work - loading;
        const double latest =
            std::max(tour.starts[at].latest_release, tour.stops[first].departure - loading);
        warp += above(order.release, latest);
        departure = std::max(departure,
                             std::min(order.release, latest) + tour.starts[at].work - work_before);
        release_opening = order.release - work_before;
    }
    const double arrival = departure + drive_in;
    const double begin = std::min(std::max(arrival, order.earliest), order.latest);
    warp +=
        above(arrival, order.latest) + above(begin + order.service + drive_out, to.latest_arrival);
    if (tour.layers > 0) warp = std::max(warp, warp_with_delays(tour, at, departure));
    const double cost = prices_->excess[time_limit] * warp;
    if (!problem_.has_durations) return cost;
    const double work = tour.starts[at].work + drive_in;
    return cost +
           cost_of_duration(tour, type, tour.starts[at], tour.starts[at + 1],
                            {std::max(order.earliest - work, release_opening), order.latest - work,
                             drive_in + order.service + drive_out - old_drive},
                            warp);
}

template <bool timed, bool with_durations>
[[gnu::always_inline]] inline int Insertion::sift(const Tour& tour, int trip, int type,
                                                  double bound) {
    const SearchProblem::Order& order = problem_.orders[order_];
    const SearchProblem::Type& vehicle = problem_.types[type];
    const Stop* const stops = tour.stops.data();
    const Network::Rows rows = rows_;
    const double per_arc = vehicle.cost_factor;
    const double factor = problem_.types[tour.type].time_factor;
    const double time_price = prices_->excess[time_limit];
    const double waiting = with_durations ? tour.duration - tour.starts.back().work : 0;
    const double spare_time = above(vehicle.max_duration, tour.duration + tour.delay);
    const auto [earliest, latest, service] =
        std::tuple(order.earliest, order.latest, order.service);
    const double per_time = vehicle.cost_per_time;
    const double credit = tour.time_warp;

    int at = tour.trips[trip].first;
    int end = tour.end_of(trip);
    if (timed && end - at > long_trip) {
        // Both times only rise along a tour, so the stops that suit the window lie together.
        const double affordable = bound / time_price;
        while (at + 1 < end && stops[at + 1].latest_arrival < earliest + service - affordable) ++at;
        while (end > at && stops[end - 1].departure > latest + affordable) --end;
    }
    int* const sifted = sifted_.data();
    int count = 0;
    for (; at < end; ++at) {
        const Stop& from = stops[at];
        const Stop& to = stops[at + 1];
        double cost = per_arc * (rows.in[from.place] + rows.out[to.place] - from.leg);
        if constexpr (timed) {
            const double drive_in = factor * rows.time_in[from.place];
            const double onward = service + factor * rows.time_out[to.place];
            const double begin = std::max(from.departure + drive_in, earliest);
            cost +=
                time_price * above(begin, credit + std::min(latest, to.latest_arrival - onward));
            if constexpr (with_durations) {
                const double longer = above(drive_in + onward - factor * from.leg_time, waiting);
                cost += per_time * longer + time_price * above(longer, spare_time);
            }
        }
        sifted[count] = at;
        count += cost < bound ? 1 : 0;
    }
    return count;
}

void Insertion::try_sifted(int index, int trip, int type, double cost_of_trip, int count) {
    const Tour& tour = solution_->tour(index);
    const SearchProblem::Type& vehicle = problem_.types[type];
    const double spare_travel = above(vehicle.max_travel, tour.travel);
    for (const int at : std::span(sifted_).first(count)) {
        const double in = rows_.in[tour.stops[at].place];
        const double out = rows_.out[tour.stops[at + 1].place];
        const double replaced = tour.stops[at].leg;
        const double detour = in + out - replaced;
        double cost = cost_of_trip + vehicle.cost_factor * detour;
        if (problem_.network.has_missing_arcs()) cost += cost_of_missing(in, out, replaced);
        if (cost >= best_.cost) continue;
        cost += prices_->excess[distance_limit] * above(detour, spare_travel);
        if (problem_.cost_deviation > 0) {
            const double shortest = tour.shortest_dear_leg;
            cost += vehicle.cost_factor * problem_.cost_deviation *
                    (above(in, shortest) + above(out, shortest) - above(replaced, shortest));
        }
        if (problem_.timed) cost += cost_of_time(tour, trip, at, type);
        if (cost < best_.cost && !blinks())
            best_ = {cost, Kind::in_trip, index, trip, at, tour.depot, type};
    }
}

template <bool timed, bool with_durations>
void Insertion::try_tours_of_shape(std::span<const int> indices) {
    const std::uint64_t allowed = problem_.orders[order_].allowed;
    for (const int index : indices) {
        const Tour& tour = solution_->tour(index);
        if (!fetched_.empty()) fetch_arcs(tour.stops);
        const SearchProblem::Type& present = problem_.types[tour.type];
        const double handling = cost_of_handling(tour.depot);
        for (int trip = 0; trip < tour.trip_count(); ++trip) {
            std::pair cheapest{model::infinity, tour.type};
            if ((allowed & present.bit) == 0) {
                try_other_types(tour, trip, problem_.all_types, cheapest);
            } else {
                cheapest.first = cost_of_load(&tour, trip, tour.depot, tour.type);
                if (!present.larger.empty() && cheapest.first > 0)
                    try_other_types(tour, trip, present.larger, cheapest);
            }
            const double cost = cheapest.first + handling;
            const double bound =
                best_.cost - cost + prices_->excess[missing_road] * tour.excess[missing_road];
            if (!(bound > 0)) continue;
            const int count = sift<timed, with_durations>(tour, trip, cheapest.second, bound);
            if (count > 0) try_sifted(index, trip, cheapest.second, cost, count);
        }
        if (problem_.has_trips) try_new_trip(index);
    }
}

void Insertion::try_new_trip(int index) {
    const Tour& tour = solution_->tour(index);
    const SearchProblem::Order& order = problem_.orders[order_];
    const SearchProblem::Type& vehicle = problem_.types[tour.type];
    if (tour.empty() || tour.trip_count() >= vehicle.max_trips ||
        (order.allowed & vehicle.bit) == 0)
        return;
    if (!fetched_.empty()) fetch_arcs(std::span(tour.stops).first(1));
    const double travel = rows_.in[tour.depot] + rows_.out[tour.depot];
    if (vehicle.cost_factor * travel >= best_.cost) return;
    const double cost_anywhere =
        vehicle.cost_factor * travel +
        cost_of_missing(rows_.in[tour.depot], rows_.out[tour.depot]) +
        cost_of_handling(tour.depot) + cost_of_load(nullptr, 0, tour.depot, tour.type) +
        prices_->excess[distance_limit] * above(travel, above(vehicle.max_travel, tour.travel));

    const SearchProblem::Depot& site = problem_.depots[tour.depot];
    const double pace = vehicle.time_factor * (1 + problem_.time_deviation);
    const double until_stop = site.loading_time + pace * rows_.time_in[tour.depot];
    const double after_stop = order.service + pace * rows_.time_out[tour.depot];
    const double loads_from = std::max(site.opens, order.release);
    const double time_price = prices_->excess[time_limit];
    for (int trip = 0; trip <= tour.trip_count() && cost_anywhere < best_.cost; ++trip) {
        const int at = trip == 0 ? 0 : tour.end_of(trip - 1);
        double cost = cost_anywhere;
        if (problem_.timed) {
            const auto drive = [&] { return vehicle.time_factor * tour.stops[at - 1].leg_time; };
            const double back = at == 0 ? 0 : tour.stops[at - 1].departure + drive();
            const double latest = tour.stops[at].latest_arrival;
            const double arrival = std::max(back, loads_from) + until_stop;
            const double begin = std::min(std::max(arrival, order.earliest), order.latest);
            const double warp = above(arrival, order.latest) + above(begin + after_stop, latest) -
                                above(back, latest);
            cost += time_price * warp;
            if (problem_.has_durations) {
                const Starts before =
                    at == 0 ? Starts{.closing_before = site.closes} : tour.starts[at - 1];
                const double work = at == 0 ? 0 : before.work + drive();
                cost +=
                    cost_of_duration(tour, tour.type, before, tour.starts[at],
                                     {std::max(loads_from, order.earliest - until_stop) - work,
                                      order.latest - until_stop - work, until_stop + after_stop},
                                     warp);
            }
        }
        if (cost < best_.cost && !blinks())
            best_ = {cost, Kind::new_trip, index, trip, at, tour.depot, tour.type};
    }
}

void Insertion::try_new_tour(int depot, int type) {
    const SearchProblem::Order& order = problem_.orders[order_];
    const SearchProblem::Type& vehicle = problem_.types[type];
    const SearchProblem::Depot& site = problem_.depots[depot];
    const Stop at_site{at_depot, depot};
    if (!fetched_.empty()) fetch_arcs({&at_site, 1});
    const double travel = rows_.in[depot] + rows_.out[depot];
    double cost = site.vehicle_cost + vehicle.cost +
                  vehicle.cost_factor * travel * (1 + problem_.cost_deviation);
    if (cost >= best_.cost || (order.allowed & vehicle.bit) == 0 ||
        !solution_->has_spare(depot, type))
        return;
    if (!prices_->free_opening && !solution_->is_open(depot)) cost += site.opening_cost;
    const double pace = vehicle.time_factor * (1 + problem_.time_deviation);
    const double until_stop = site.loading_time + pace * rows_.time_in[depot];
    const double after_stop = order.service + pace * rows_.time_out[depot];
    const double arrival = std::max(site.opens, order.release) + until_stop;
    const double begin = std::min(std::max(arrival, order.earliest), order.latest);
    const double duration = until_stop + after_stop;
    cost += cost_of_missing(rows_.in[depot], rows_.out[depot]) + cost_of_handling(depot) +
            cost_of_load(nullptr, 0, depot, type) + vehicle.cost_per_time * duration +
            prices_->excess[distance_limit] * above(travel, vehicle.max_travel) +
            prices_->excess[time_limit] *
                (above(arrival, order.latest) + above(begin + after_stop, site.closes) +
                 above(duration, vehicle.max_duration));
    if (cost < best_.cost && (best_.kind == Kind::none || !blinks()))
        best_ = {.cost = cost, .kind = Kind::new_tour, .depot = depot, .type = type};
}

void Insertion::try_new_tour() {
    int wanted = tuning.recreate.depots_offered;
    for (const int depot : solution_->depots_near(order_)) {
        if (!solution_->has_room(depot)) continue;
        for (int type = 0; type < std::ssize(problem_.types); ++type) try_new_tour(depot, type);
        if (best_.kind != Kind::none && --wanted <= 0) return;
    }
}

void Insertion::apply(Solution& solution) const {
    const int index = best_.kind == Kind::new_tour ? solution.spare_tour() : best_.tour;
    Tour& tour = solution.take_out(index);
    tour.type = best_.type;
    if (best_.kind == Kind::in_trip) {
        tour.insert(problem_, order_, best_.trip, best_.position);
    } else {
        tour.depot = best_.depot;
        if (best_.kind == Kind::new_tour) tour.stops.assign(1, tour.depot_stop());
        tour.stops.insert(tour.stops.begin() + best_.position,
                          {tour.depot_stop(), Stop{order_, problem_.orders[order_].place}});
        tour.link(problem_.network, best_.position);
        tour.link(problem_.network, best_.position + 1);
        tour.rebuild(problem_);
    }
    solution.put_back(index);
    solution.assign(order_, index);
}

}  // namespace depotwise::fleet_routing
