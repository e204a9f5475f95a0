#include "recourse/two_way_routes.hpp"

namespace depotwise::recourse {
namespace {

/// Both depots, and what a vector may read past the second.
constexpr int stops_beside_orders = 6;
/// A route may grow to twice the longest at the start, and by so many stops more.
constexpr int room_to_grow = 8;

}  // namespace

TwoWayRoutes::TwoWayRoutes(const routing::Solution& start, const DayArcs& arcs)
    : scaled_(start.scaled()),
      arcs_(arcs),
      depots_(scaled_.sites.size()),
      cursors_(2 * scaled_.orders.size(), {-1, 0}) {
    for (int index = 0; index < start.route_count(); ++index) {
        vehicles_.push_back({start.route(index).depot()});
        longest_ = std::max(longest_, 2 * start.route(index).size() + room_to_grow);
    }
    for (const int site : start.open_depots()) {
        const int used = start.depot(site).vehicles;
        const int idle = std::min(scaled_.sites[site].max_vehicles - used, used + 2);
        vehicles_.insert(vehicles_.end(), idle, {site});
    }
    stride_ = longest_ + stops_beside_orders;
    places.resize(2 * vehicles_.size() * stride_);
    for (auto* sums : {&loads, &services, &driven, &turned}) sums->resize(places.size());
    for (int index = 0; index < std::ssize(vehicles_); ++index) {
        assign(
            index, false,
            index < start.route_count() ? start.route(index).customers() : std::span<const int>());
    }
}

void TwoWayRoutes::assign(int vehicle, bool backward, std::span<const int> stops) {
    Vehicle& own = vehicles_[vehicle];
    Depot& depot = depots_[own.depot];
    const auto violations = [&] {
        return (own.overload > 0 ? 1 : 0) + (own.overtime > 0 ? 1 : 0) +
               (depot.overload > 0 ? 1 : 0);
    };
    violations_ -= violations();
    const int size = static_cast<int>(stops.size());
    const int first = start_of(vehicle, backward);
    const int mirror = start_of(vehicle, !backward) + size + 1;
    double load = 0;
    double service = 0;
    double travel = 0;
    double other_way = 0;
    int before = places[first] = own.depot;
    const auto reach = [&](int stop, int place) {
        places[first + stop] = place;
        driven[first + stop] = static_cast<float>(travel += arcs_.row(backward, before)[place]);
        turned[first + stop] = static_cast<float>(other_way += arcs_.row(!backward, before)[place]);
        before = place;
    };
    for (int stop = 1; stop <= size; ++stop) {
        const int place = stops[stop - 1];
        reach(stop, place);
        const model::Order& order = scaled_.orders[place];
        loads[first + stop] = static_cast<float>(load += order.demand.nominal);
        services[first + stop] = static_cast<float>(service += order.service_time);
        cursors_[2 * place + (backward ? 1 : 0)] = {vehicle, first + stop};
        cursors_[2 * place + (backward ? 0 : 1)] = {vehicle, mirror - stop};
    }
    reach(size + 1, own.depot);
    places[mirror] = places[mirror - size - 1] = own.depot;
    driven[mirror] = driven[first + size + 1];
    turned[mirror] = turned[first + size + 1];
    for (int stop = 1; stop <= size; ++stop) {
        places[mirror - stop] = places[first + stop];
        driven[mirror - stop] = driven[mirror] - driven[first + stop];
        turned[mirror - stop] = turned[mirror] - turned[first + stop];
        loads[mirror - stop] = loads[first + size] - loads[first + stop - 1];
        services[mirror - stop] = services[first + size] - services[first + stop - 1];
    }
    depot.load += load - own.load;
    depot.overload = static_cast<float>(depot.load - scaled_.sites[own.depot].capacity);
    travel_ += travel - own.travel;
    own = {own.depot,
           size,
           load,
           travel,
           service,
           static_cast<float>(load - scaled_.vehicle_capacity),
           static_cast<float>(scaled_.limits.excess(travel, service))};
    violations_ += violations();
}

void TwoWayRoutes::restore(std::span<const int> copy) {
    for (int vehicle = 0; vehicle < std::ssize(vehicles_); ++vehicle) {
        const auto first = copy.begin() + start_of(vehicle, false) + 1;
        assign(vehicle, false, {first, std::find(first, copy.end(), vehicles_[vehicle].depot)});
    }
}

model::Plan TwoWayRoutes::plan() const {
    model::Plan plan;
    for (int vehicle = 0; vehicle < std::ssize(vehicles_); ++vehicle) {
        if (vehicles_[vehicle].size == 0) continue;
        const auto first = places.begin() + start_of(vehicle, false) + 1;
        plan.routes.push_back({vehicles_[vehicle].depot, {first, first + vehicles_[vehicle].size}});
        for (int& customer : plan.routes.back().customers) customer -= scaled_.network.depots();
    }
    return plan;
}

}  // namespace depotwise::recourse
