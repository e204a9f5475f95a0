#include "fleet_routing/solution.hpp"

#include <cmath>

namespace depotwise::fleet_routing {

Tour& Solution::take_out(int index) {
    Tour& tour = tours_[index];
    if (std::ranges::find(touched_, index) == touched_.end()) {
        if (originals_.size() == touched_.size()) originals_.emplace_back();
        originals_[touched_.size()] = tour;
        touched_.push_back(index);
    }
    count(tour, -1);
    return tour;
}

int Solution::spare_tour() {
    const auto spare = std::ranges::find_if(tours_, &Tour::empty) - tours_.begin();
    if (spare == std::ssize(tours_)) tours_.emplace_back();
    return static_cast<int>(spare);
}

void Solution::assign(int order, int tour) {
    const int from = tour_of_[order];
    moves_.emplace_back(order, from);
    tour_of_[order] = tour;
    if (from == unassigned) count_left_out(order, -1);
    if (tour == unassigned) count_left_out(order, 1);
}

void Solution::claim_orders(int tour) {
    for (const Stop& stop : tours_[tour].stops) {
        if (stop.order != at_depot && tour_of_[stop.order] != tour) assign(stop.order, tour);
    }
}

void Solution::commit() {
    if (unassigned_changed_) {
        for (const auto& [order, from] : moves_) {
            if (from != unassigned && tour_of_[order] == unassigned &&
                std::ranges::find(unassigned_, order) == unassigned_.end())
                unassigned_.push_back(order);
        }
        std::erase_if(unassigned_, [&](int order) { return tour_of_[order] != unassigned; });
    }
    unassigned_changed_ = false;
    touched_.clear();
    moves_.clear();
    committed_ = sums_;
}

void Solution::roll_back() {
    for (std::size_t rank = 0; rank < touched_.size(); ++rank) {
        Tour& tour = tours_[touched_[rank]];
        count_at_depot(tour, -1);
        std::swap(tour, originals_[rank]);
        count_at_depot(tour, 1);
    }
    for (auto move = moves_.rbegin(); move != moves_.rend(); ++move)
        tour_of_[move->first] = move->second;
    unassigned_changed_ = false;
    touched_.clear();
    moves_.clear();
    sums_ = committed_;
}

void Solution::count_left_out(int order, int sign) {
    const SearchProblem::Order& left = problem_->orders[order];
    unassigned_changed_ = true;
    sums_.cost += sign * left.skip_cost;
    sums_.slack += sign * left.skip_slack;
    if (left.required) sums_.missing += sign;
}

void Solution::count(const Tour& tour, int sign) {
    if (tour.empty()) return;
    sums_.cost += sign * tour.cost;
    sums_.tours += sign;
    for (int limit = 0; limit < depot_load; ++limit) {
        sums_.excess[limit] += sign * tour.excess[limit];
        sums_.passing[limit] += tour.excess[limit] > 0 ? sign : 0;
    }
    count_at_depot(tour, sign);
}

void Solution::count_at_depot(const Tour& tour, int sign) {
    if (tour.empty()) return;
    const SearchProblem& problem = *problem_;
    const bool was_open = is_open(tour.depot);
    vehicles_[tour.depot] += sign;
    fleets_[tour.depot * of_type_.size() + tour.type] += sign;
    of_type_[tour.type] += sign;
    if (was_open != is_open(tour.depot)) {
        sums_.cost += sign * problem.depots[tour.depot].opening_cost;
        sums_.opening += sign * problem.depots[tour.depot].opening_cost;
        sums_.open_depots += sign;
    }
    if (!problem.has_depot_limits && !problem.has_deviations) return;
    for (int load = 0; load < problem.loads; ++load) {
        Outflow& out = outflows_[tour.depot * problem.loads + load];
        const double room = problem.depot_capacity(tour.depot)[load];
        const auto add = [&](int times) {
            const double overload = above(out.load.nominal, room);
            sums_.excess[depot_load] += times * problem.excess_weights[load] * overload;
            sums_.passing[depot_load] += overload > 0 ? times : 0;
            if (!problem.has_deviations) return;
            sums_.slack += times * problem.slack_weights[load] *
                           std::max(out.trip_excess, out.load.worst - room);
        };
        add(-1);
        const double capacity = problem.capacity(tour.type)[load];
        for (std::size_t at = load; at < tour.loads.size(); at += problem.loads) {
            out.load.nominal += sign * tour.loads[at].nominal;
            out.load.worst += sign * tour.loads[at].worst;
            out.trip_excess += sign * above(tour.loads[at].worst, capacity);
        }
        if (vehicles_[tour.depot] == 0) out = {};
        add(1);
    }
}

void Solution::recount() {
    const SearchProblem& problem = *problem_;
    sums_ = {};
    outflows_.assign(problem.depots.size() * problem.loads, {});
    vehicles_.assign(problem.depots.size(), 0);
    fleets_.assign(problem.depots.size() * problem.types.size(), 0);
    of_type_.assign(problem.types.size(), 0);
    for (const SearchProblem::Depot& depot : problem.depots) {
        if (!depot.forced) continue;
        sums_.cost += depot.opening_cost;
        ++sums_.open_depots;
    }
    for (const Tour& tour : tours_) count(tour, 1);
    for (const int order : unassigned_) count_left_out(order, 1);
    unassigned_changed_ = false;
    committed_ = sums_;
}

bool Solution::at_fault(const Tour& tour, bool in_worst_case) const {
    if (tour.excess != ByLimit{}) return true;
    const auto amount = in_worst_case ? &Load::worst : &Load::nominal;
    for (std::size_t at = 0; at < tour.loads.size(); ++at) {
        const std::size_t load = at % problem_->loads;
        if (tour.loads[at].*amount > problem_->capacity(tour.type)[load] ||
            outflow(tour.depot)[load].load.*amount > problem_->depot_capacity(tour.depot)[load])
            return true;
    }
    return false;
}

}  // namespace depotwise::fleet_routing
