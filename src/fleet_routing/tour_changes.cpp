#include "fleet_routing/tour_changes.hpp"

#include "fleet_routing/insertion.hpp"

namespace depotwise::fleet_routing {
namespace {

int trip_at(const Tour& tour, int position) {
    int trip = 0;
    while (trip + 1 < tour.trip_count() && tour.end_of(trip) <= position) ++trip;
    return trip;
}

}  // namespace

bool TourChanges::suits(const Tour& tour, const std::vector<Stop>& stops) const {
    const SearchProblem::Type& type = problem_.types[tour.type];
    int trips = 0;
    for (std::size_t at = 1; at < stops.size(); ++at) {
        if (stops[at].order == at_depot) continue;
        if ((problem_.orders[stops[at].order].allowed & type.bit) == 0) return false;
        trips += stops[at - 1].order == at_depot ? 1 : 0;
    }
    return trips <= type.max_trips;
}

void TourChanges::replace_stops(Solution& solution, int index, std::vector<Stop>& stops) const {
    Tour& tour = solution.take_out(index);
    tour.stops.swap(stops);
    for (Stop& stop : tour.stops) {
        if (stop.order == at_depot) stop.place = tour.depot;
    }
    for (int at = 0; at + 1 < std::ssize(tour.stops); ++at) tour.link(problem_.network, at);
    tour.rebuild(problem_);
    solution.put_back(index);
    solution.claim_orders(index);
}

void TourChanges::exchange_tails(Solution& solution, Gap one, Gap other) {
    const std::vector<Stop>& a = solution.tour(one.tour).stops;
    const std::vector<Stop>& b = solution.tour(other.tour).stops;
    const auto tail_of_a = a.begin() + one.position + 1;
    const auto tail_of_b = b.begin() + other.position + 1;
    first_.assign(a.begin(), tail_of_a);
    if (!problem_.timed && random_.chance(0.5)) {
        first_.insert(first_.end(), std::reverse_iterator(tail_of_b), b.rend());
        second_.assign(a.rbegin(), std::reverse_iterator(tail_of_a));
        second_.insert(second_.end(), tail_of_b, b.end());
    } else {
        first_.insert(first_.end(), tail_of_b, b.end());
        second_.assign(b.begin(), tail_of_b);
        second_.insert(second_.end(), tail_of_a, a.end());
    }
    if (!suits(solution.tour(one.tour), first_) || !suits(solution.tour(other.tour), second_))
        return;
    replace_stops(solution, one.tour, first_);
    replace_stops(solution, other.tour, second_);
}

void TourChanges::split(Solution& solution, Gap gap) {
    const int index = solution.spare_tour();
    const Tour& tour = solution.tour(gap.tour);
    const int type = random_.chance(0.5) ? tour.type : random_.below(std::ssize(problem_.types));
    if (!solution.has_room(tour.depot) || !solution.has_spare(tour.depot, type) ||
        !may_drive(problem_.types[type], tour))
        return;
    const auto tail = tour.stops.begin() + gap.position + 1;
    first_.assign(tour.stops.begin(), tail);
    first_.push_back(tour.depot_stop());
    second_.assign(1, tour.depot_stop());
    second_.insert(second_.end(), tail, tour.stops.end());
    Tour& added = solution.take_out(index);
    added.depot = tour.depot;
    added.type = type;
    replace_stops(solution, gap.tour, first_);
    replace_stops(solution, index, second_);
}

void TourChanges::change_depot(Solution& solution, int index, int other) {
    const Tour& tour = solution.tour(index);
    const int order = tour.stops[1 + random_.below(tour.end_of(0) - 1)].order;
    const std::span<const int> near = solution.depots_near(order);
    const int own = tour.depot;
    const auto depot = std::ranges::find_if(
        near, [&](int site) { return site != own && !random_.chance(1.0 / 3); });
    if (depot == near.end()) return;
    const bool may_open =
        solution.vehicles_at(own) == 1 && !problem_.depots[own].forced && !solution.is_open(*depot);
    if ((may_open || solution.has_room(*depot)) && solution.has_spare_here(*depot, tour.type)) {
        solution.take_out(index).move_to(problem_, *depot);
        solution.put_back(index);
    } else if (other != index) {
        first_ = solution.tour(other).stops;
        second_ = tour.stops;
        if (!suits(tour, first_) || !suits(solution.tour(other), second_)) return;
        replace_stops(solution, index, first_);
        replace_stops(solution, other, second_);
    }
}

void TourChanges::set_type(Solution& solution, int index, int type) const {
    Tour& tour = solution.take_out(index);
    tour.type = type;
    tour.reprice(problem_);
    solution.put_back(index);
}

bool TourChanges::may_trade_types(const Solution& solution, const Tour& one,
                                  const Tour& other) const {
    return !one.empty() && !other.empty() && one.type != other.type &&
           may_drive(problem_.types[one.type], other) &&
           may_drive(problem_.types[other.type], one) &&
           (one.depot == other.depot || (solution.has_spare_here(one.depot, other.type) &&
                                         solution.has_spare_here(other.depot, one.type)));
}

void TourChanges::change_type(Solution& solution, int index, int other) {
    const Tour& tour = solution.tour(index);
    const int type = random_.below(std::ssize(problem_.types));
    if (type != tour.type && solution.has_spare(tour.depot, type) &&
        may_drive(problem_.types[type], tour)) {
        set_type(solution, index, type);
    } else if (may_trade_types(solution, tour, solution.tour(other))) {
        const int own = tour.type;
        set_type(solution, index, solution.tour(other).type);
        set_type(solution, other, own);
    }
}

void TourChanges::move_trip(Solution& solution, Gap gap, Gap other) {
    const Tour& from = solution.tour(gap.tour);
    const Tour& to = solution.tour(other.tour);
    const auto bounds = [](const Tour& tour, int position) {
        const int trip = trip_at(tour, position);
        return std::pair(tour.stops.begin() + tour.trips[trip].first,
                         tour.stops.begin() + tour.end_of(trip));
    };
    const auto [first, last] = bounds(from, gap.position);
    first_.assign(from.stops.begin(), first);
    if (gap.tour == other.tour) {
        first_.insert(first_.end(), last, from.stops.end());
        std::size_t at = random_.below(static_cast<int>(first_.size()));
        while (first_[at].order != at_depot) ++at;
        first_.insert(first_.begin() + static_cast<std::ptrdiff_t>(at), first, last);
        return replace_stops(solution, gap.tour, first_);
    }
    // It takes the place of the other trip, or comes just before or after it.
    auto [other_first, other_last] = bounds(to, other.position);
    const int way = random_.below(3);
    if (way == 1) other_first = other_last;
    if (way == 2) other_last = other_first;
    first_.insert(first_.end(), other_first, other_last);
    first_.insert(first_.end(), last, from.stops.end());
    second_.assign(to.stops.begin(), other_first);
    second_.insert(second_.end(), first, last);
    second_.insert(second_.end(), other_last, to.stops.end());
    if (!suits(from, first_) || !suits(to, second_)) return;
    replace_stops(solution, gap.tour, first_);
    replace_stops(solution, other.tour, second_);
}

void TourChanges::change_trips(Solution& solution, Gap gap, Gap other) {
    const int way = random_.below(5);
    if (way >= 3) return move_trip(solution, gap, way == 3 ? other : gap);
    const Tour& tour = solution.tour(gap.tour);
    first_ = tour.stops;
    // One reload comes, or goes, or both.
    int dropped = -1;
    if (way != 0 && tour.trip_count() > 1) {
        const int trip = trip_at(tour, gap.position) + random_.below(2);
        dropped = tour.trips[std::clamp(trip, 1, tour.trip_count() - 1)].first;
    }
    if (way != 1) {
        first_.insert(first_.begin() + gap.position + 1, tour.depot_stop());
        if (dropped > gap.position) ++dropped;
    }
    if (dropped > 0) first_.erase(first_.begin() + dropped);
    if (suits(tour, first_)) replace_stops(solution, gap.tour, first_);
}

double TourChanges::saving_by_types(const Solution& solution, const Prices& prices) const {
    double saving = 0;
    for (const int index : solution.touched()) {
        const Tour& tour = solution.tour(index);
        if (tour.empty()) continue;
        const double now = cost_as(solution, prices, tour, tour.type);
        double least = now;
        for (int type = 0; type < std::ssize(problem_.types); ++type) {
            if (type != tour.type && solution.has_spare(tour.depot, type) &&
                may_drive(problem_.types[type], tour))
                least = std::min(least, cost_as(solution, prices, tour, type));
        }
        saving += now - least;
    }
    return saving;
}

void TourChanges::fit_types(Solution& solution, const Prices& prices) {
    const double noise = 1e-9 * problem_.cost_unit;
    const auto cost = [&](const Tour& tour, int type) {
        return cost_as(solution, prices, tour, type);
    };
    // The estimate knows neither speeds nor the depot's own shortfall, so the objective decides.
    const auto keep_if_better = [&](const auto& change, const auto& undo) {
        const double before = solution.objective(prices);
        change();
        if (solution.objective(prices) > before) undo();
    };
    const std::span<const int> touched = solution.touched();
    for (std::size_t rank = 0; rank < touched.size(); ++rank) {
        const int index = touched[rank];
        const Tour& tour = solution.tour(index);
        if (tour.empty()) continue;
        int own = tour.type;
        std::pair<double, int> least{cost(tour, own) - noise, own};
        for (int type = 0; type < std::ssize(problem_.types); ++type) {
            if (type != own && solution.has_spare(tour.depot, type) &&
                may_drive(problem_.types[type], tour))
                least = std::min(least, {cost(tour, type), type});
        }
        if (least.second != own) {
            keep_if_better([&] { set_type(solution, index, least.second); },
                           [&] { set_type(solution, index, own); });
        }
        for (const int partner : touched.first(rank)) {
            const Tour& other = solution.tour(partner);
            own = tour.type;
            const int theirs = other.type;
            if (!may_trade_types(solution, tour, other) ||
                cost(tour, theirs) + cost(other, own) + noise >=
                    cost(tour, own) + cost(other, theirs))
                continue;
            const auto set_both = [&](int first, int second) {
                set_type(solution, index, first);
                set_type(solution, partner, second);
            };
            keep_if_better([&] { set_both(theirs, own); }, [&] { set_both(own, theirs); });
        }
    }
}

}  // namespace depotwise::fleet_routing
