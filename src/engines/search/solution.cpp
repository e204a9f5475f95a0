#include "engines/search/solution.hpp"

#include <cassert>

#include "base/random.hpp"

namespace depotwise::search {

Solution::Solution(const Terms& terms, int places)
    : terms_(&terms), visits_(places), depots_(terms.sites.size()) {}

Solution::Solution(const Terms& terms, std::span<const int> open_depots)
    : Solution(terms, terms.network.places()) {
    customers_ = terms.active;
    for (const int site : open_depots) set_open(site, true);
    for (int site = 0; site < std::ssize(depots_); ++site) {
        if (terms.sites[site].forced_open) set_open(site, true);
    }
    for (const int place : customers_) leave_out(place);
}

void Solution::set_open(int site, bool open) {
    if (depots_[site].open == open) return;
    assert(depots_[site].vehicles == 0);
    depots_[site].open = open;
    depot_key_ ^= base::Random(site).next();
    const double opening = (open ? 1 : -1) * terms_->sites[site].opening_cost;
    cost_ += opening;
    if (!terms_->sites[site].forced_open) idle_opening_ += opening;
    if (open) {
        open_depots_.insert(std::upper_bound(open_depots_.begin(), open_depots_.end(), site), site);
    } else {
        std::erase(open_depots_, site);
    }
}

void Solution::count_route(const Route& route, int sign) {
    if (route.size() == 0) return;
    const model::Site& site = terms_->sites[route.depot()];
    DepotState& depot = depots_[route.depot()];
    assert(depot.open);
    const DepotState before = depot;
    depot.load += {sign * route.load.nominal, sign * route.load.worst};
    depot.route_excess += sign * above(route.load.worst, terms_->vehicle_capacity);
    depot.vehicles += sign;
    overfill_ += sign * above(route.load.nominal, terms_->vehicle_capacity);
    slack_ += depot.shortfall(site.capacity) - before.shortfall(site.capacity);
    overload_ +=
        above(depot.load.nominal, site.capacity) - above(before.load.nominal, site.capacity);
    cost_ += sign * (route.travel + site.vehicle_cost);
    if (!site.forced_open && (depot.vehicles == 0 || before.vehicles == 0)) {
        idle_opening_ -= sign * site.opening_cost;
    }
    const double overtime = above(route.travel + route.service, terms_->max_duration);
    overtime_ += sign * overtime;
    late_routes_ += overtime > 0 ? sign : 0;
    broken_routes_ += route.travel >= missing_arc ? sign : 0;
}

void Solution::count_absentee(int place, int sign) {
    const model::Order& order = terms_->orders[place];
    if (order.visit == model::Visit::required) {
        missing_ += sign;
    } else {
        cost_ += sign * order.skip_cost;
        slack_ += sign * order.skip_slack;
    }
}

void Solution::leave_out(int place) {
    if (visits_[place].route == absent) return;
    visits_[place] = {absent, static_cast<int>(absentees_.size())};
    absentees_.push_back(place);
    count_absentee(place, 1);
}

void Solution::take_absentee(int place) {
    const int index = visits_[place].stop;
    absentees_[index] = absentees_.back();
    visits_[absentees_[index]].stop = index;
    absentees_.pop_back();
    count_absentee(place, -1);
}

void Solution::set_route(int index, int depot, std::span<const int> places, const float* legs) {
    if (index < 0) {
        if (places.empty()) return;
        index = route_count_++;
        if (index == std::ssize(routes_)) routes_.emplace_back();
    } else {
        count_route(routes_[index], -1);
    }
    int stop = 0;
    for (const int place : places) {
        if (visits_[place].route == absent) take_absentee(place);
        visits_[place] = {index, ++stop};
    }
    routes_[index].assign(*terms_, depot, places, legs);
    count_route(routes_[index], 1);
}

void Solution::drop_empty_routes() {
    for (int index = route_count_ - 1; index >= 0; --index) {
        if (routes_[index].size() > 0 || index == --route_count_) continue;
        std::swap(routes_[index], routes_[route_count_]);
        for (const int place : routes_[index].customers()) visits_[place].route = index;
    }
}

double Solution::objective(const Prices& prices) const {
    return cost_ + prices.of_slack(slack_) + prices.overload * overload_ +
           prices.overtime * overtime_ + prices.overfill * overfill_ + missing_ * missing_customer;
}

model::Plan Solution::plan() const {
    model::Plan plan;
    plan.routes.resize(route_count_);
    for (int index = 0; index < route_count_; ++index) {
        const Route& route = routes_[index];
        plan.routes[index] = {route.depot(), {route.customers().begin(), route.customers().end()}};
        for (int& customer : plan.routes[index].customers) customer -= terms_->network.depots();
    }
    return plan;
}

void Solution::refresh() {
    cost_ = idle_opening_ = slack_ = overload_ = overtime_ = overfill_ = 0;
    late_routes_ = broken_routes_ = missing_ = 0;
    for (const int site : open_depots_) {
        depots_[site] = {.open = true};
        cost_ += terms_->sites[site].opening_cost;
        if (!terms_->sites[site].forced_open) idle_opening_ += terms_->sites[site].opening_cost;
    }
    for (int index = 0; index < route_count_; ++index) count_route(routes_[index], 1);
    for (const int place : absentees_) count_absentee(place, 1);
}

Solution Solution::part(std::span<const int> routes, std::span<const int> absentees,
                        std::span<const double> shares, std::span<const int> spare_vehicles) const {
    Solution part(*terms_, static_cast<int>(visits_.size()));
    part.open_depots_ = open_depots_;
    part.depot_key_ = depot_key_;
    for (const int site : open_depots_) part.depots_[site].open = true;
    for (const int index : routes) {
        const Route& route = routes_[index];
        part.set_route(-1, route.depot(), route.customers(), route.legs());
        part.customers_.insert(part.customers_.end(), route.customers().begin(),
                               route.customers().end());
    }
    for (const int place : absentees) {
        part.leave_out(place);
        part.customers_.push_back(place);
    }
    // The other parts count as a fixed load that leaves this one its share of what is spare or
    // over.

    part.overload_ = 0;
    for (const int site : open_depots_) {
        const model::Site& terms = terms_->sites[site];
        part.slack_ -= part.depots_[site].shortfall(terms.capacity);
        DepotState& depot =
            part.depots_[site] = {depots_[site].load, part.depots_[site].route_excess, 0, true};
        const auto with_others = [&](double load) {
            return terms.capacity -
                   std::trunc(shares[site] * (terms.capacity - load) * 0x1p30) * 0x1p-30;
        };
        depot.load.nominal = with_others(depot.load.nominal);
        depot.load.worst = with_others(depot.load.worst);
        depot.vehicles = terms.max_vehicles - spare_vehicles[site];
        part.slack_ += depot.shortfall(terms.capacity);
        part.overload_ += above(depot.load.nominal, terms.capacity);
    }
    return part;
}

void Solution::join(std::span<const Solution> parts) {
    route_count_ = 0;
    absentees_.clear();
    for (const auto& part : parts) {
        for (int index = 0; index < part.route_count_; ++index) {
            if (route_count_ == std::ssize(routes_)) routes_.emplace_back();
            routes_[route_count_] = part.routes_[index];
            int stop = 0;
            for (const int place : part.routes_[index].customers())
                visits_[place] = {route_count_, ++stop};
            ++route_count_;
        }
        for (const int place : part.absentees_) {
            visits_[place] = {absent, static_cast<int>(absentees_.size())};
            absentees_.push_back(place);
        }
    }
    refresh();
}

}  // namespace depotwise::search
