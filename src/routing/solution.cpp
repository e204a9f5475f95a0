#include "routing/solution.hpp"

#include <cassert>

#include "base/random.hpp"

namespace depotwise::routing {

Solution::Solution(const ScaledProblem& scaled, int places)
    : scaled_(&scaled), visits_(places), depots_(scaled.sites.size()) {}

Solution::Solution(const ScaledProblem& scaled, std::span<const int> open_depots)
    : Solution(scaled, scaled.network.places()) {
    customers_ = scaled.active;
    for (const int site : open_depots) set_open(site, true);
    for (int site = 0; site < std::ssize(depots_); ++site) {
        if (scaled.sites[site].forced_open) set_open(site, true);
    }
    for (const int place : customers_) leave_out(place);
}

void Solution::set_open(int site, bool open) {
    if (depots_[site].open == open) return;
    assert(depots_[site].vehicles == 0);
    depots_[site].open = open;
    depot_key_ ^= base::Random(site).next();
    const double opening = (open ? 1 : -1) * scaled_->sites[site].opening_cost;
    cost_ += opening;
    if (!scaled_->sites[site].forced_open) idle_opening_ += opening;
    if (open) {
        open_depots_.insert(std::upper_bound(open_depots_.begin(), open_depots_.end(), site), site);
    } else {
        std::erase(open_depots_, site);
    }
}

void Solution::count_route(const Route& route, int sign) {
    if (route.size() == 0) return;
    const model::Site& site = scaled_->sites[route.depot()];
    DepotState& depot = depots_[route.depot()];
    assert(depot.open);
    const DepotState before = depot;
    depot.count_route(route.load, scaled_->vehicle_capacity, sign);
    vehicle_excess_ += sign * above(route.load.nominal, scaled_->vehicle_capacity);
    slack_ += depot.shortfall(site.capacity) - before.shortfall(site.capacity);
    depot_excess_ +=
        above(depot.load.nominal, site.capacity) - above(before.load.nominal, site.capacity);
    cost_ += sign * (route.travel + site.vehicle_cost);
    if (!site.forced_open && (depot.vehicles == 0 || before.vehicles == 0)) {
        idle_opening_ -= sign * site.opening_cost;
    }
    const double limit_excess = scaled_->limits.excess(route.travel, route.service);
    limit_excess_ += sign * limit_excess;
    routes_over_limit_ += limit_excess > 0 ? sign : 0;
    broken_routes_ += route.travel >= missing_arc ? sign : 0;
    routes_across_gaps_ += is_gap(route.travel) ? sign : 0;
}

void Solution::count_unassigned(int place, int sign) {
    const model::Order& order = scaled_->orders[place];
    if (order.visit == model::Visit::required) {
        missing_ += sign;
    } else {
        cost_ += sign * order.skip_cost;
        slack_ += sign * order.skip_slack;
    }
}

void Solution::leave_out(int place) {
    if (visits_[place].route == absent) return;
    visits_[place] = {absent, static_cast<int>(unassigned_.size())};
    unassigned_.push_back(place);
    count_unassigned(place, 1);
}

void Solution::take_unassigned(int place) {
    const int index = visits_[place].stop;
    unassigned_[index] = unassigned_.back();
    visits_[unassigned_[index]].stop = index;
    unassigned_.pop_back();
    count_unassigned(place, -1);
}

void Solution::set_route(int index, int depot, std::span<const int> places, const float* legs) {
    if (index < 0) {
        if (places.empty()) return;
        index = route_count_++;
        if (index == std::ssize(routes_)) routes_.emplace_back();
        routes_[index].excess_weight = 1;
    } else {
        count_route(routes_[index], -1);
    }
    int stop = 0;
    for (const int place : places) {
        if (visits_[place].route == absent) take_unassigned(place);
        visits_[place] = {index, ++stop};
    }
    routes_[index].assign(*scaled_, depot, places, legs);
    assert(agrees_with_evaluator(routes_[index]));
    count_route(routes_[index], 1);
}

void Solution::drop_empty_routes() {
    for (int index = route_count_ - 1; index >= 0; --index) {
        if (routes_[index].size() > 0 || index == --route_count_) continue;
        std::swap(routes_[index], routes_[route_count_]);
        for (const int place : routes_[index].customers()) visits_[place].route = index;
    }
}

double Solution::objective(const Penalties& penalties) const {
    double vehicle_excess = 0;
    for (const Route& route : std::span(routes_).first(route_count_))
        vehicle_excess +=
            route.excess_weight * above(route.load.nominal, scaled_->vehicle_capacity);
    return cost_ + penalties.of_slack(slack_) + penalties.depot_excess * depot_excess_ +
           penalties.limit_excess * limit_excess_ + penalties.vehicle_excess * vehicle_excess +
           missing_ * missing_customer;
}

model::Plan Solution::plan() const {
    model::Plan plan;
    plan.routes.reserve(route_count_);
    for (int index = 0; index < route_count_; ++index)
        plan.routes.push_back(routes_[index].in_model(scaled_->network));
    return plan;
}

void Solution::refresh() {
    cost_ = idle_opening_ = slack_ = depot_excess_ = limit_excess_ = vehicle_excess_ = 0;
    routes_over_limit_ = broken_routes_ = routes_across_gaps_ = missing_ = 0;
    for (const int site : open_depots_) {
        depots_[site] = {.open = true};
        cost_ += scaled_->sites[site].opening_cost;
        if (!scaled_->sites[site].forced_open) idle_opening_ += scaled_->sites[site].opening_cost;
    }
    for (int index = 0; index < route_count_; ++index) count_route(routes_[index], 1);
    for (const int place : unassigned_) count_unassigned(place, 1);
}

Solution Solution::part(std::span<const int> routes, std::span<const int> unassigned,
                        std::span<const double> shares, std::span<const int> spare_vehicles) const {
    Solution part(*scaled_, static_cast<int>(visits_.size()));
    part.open_depots_ = open_depots_;
    part.depot_key_ = depot_key_;
    for (const int site : open_depots_) part.depots_[site].open = true;
    for (const int index : routes) {
        const Route& route = routes_[index];
        part.set_route(-1, route.depot(), route.customers(), route.legs());
        part.set_excess_weight(part.route_count_ - 1, route.excess_weight);
        part.customers_.insert(part.customers_.end(), route.customers().begin(),
                               route.customers().end());
    }
    for (const int place : unassigned) {
        part.leave_out(place);
        part.customers_.push_back(place);
    }
    // The other parts count as a fixed load that leaves this one its share of what is spare or
    // over.
    part.depot_excess_ = 0;
    for (const int site : open_depots_) {
        const model::Site& scaled = scaled_->sites[site];
        part.slack_ -= part.depots_[site].shortfall(scaled.capacity);
        DepotState& depot =
            part.depots_[site] = {depots_[site].load, part.depots_[site].route_excess, 0, true};
        const auto with_others = [&](double load) {
            return scaled.capacity -
                   std::trunc(shares[site] * (scaled.capacity - load) * 0x1p30) * 0x1p-30;
        };
        depot.load.nominal = with_others(depot.load.nominal);
        depot.load.worst = with_others(depot.load.worst);
        depot.vehicles = scaled.max_vehicles - spare_vehicles[site];
        part.slack_ += depot.shortfall(scaled.capacity);
        part.depot_excess_ += above(depot.load.nominal, scaled.capacity);
    }
    return part;
}

void Solution::join(std::span<const Solution> parts) {
    route_count_ = 0;
    unassigned_.clear();
    for (const auto& part : parts) {
        for (int index = 0; index < part.route_count_; ++index) {
            if (route_count_ == std::ssize(routes_)) routes_.emplace_back();
            routes_[route_count_] = part.routes_[index];
            int stop = 0;
            for (const int place : part.routes_[index].customers())
                visits_[place] = {route_count_, ++stop};
            ++route_count_;
        }
        for (const int place : part.unassigned_) {
            visits_[place] = {absent, static_cast<int>(unassigned_.size())};
            unassigned_.push_back(place);
        }
    }
    refresh();
}

}  // namespace depotwise::routing
