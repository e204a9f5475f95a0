// Between solutions and the model's plans.
#include <cmath>

#include "fleet_routing/solution.hpp"
#include "model/evaluator.hpp"

namespace depotwise::fleet_routing {
namespace {

constexpr std::size_t most_depots_near = 12;

}  // namespace

Solution::Solution(const SearchProblem& problem, std::vector<int> offered, const model::Plan& plan)
    : problem_(&problem), tour_of_(problem.orders.size(), loose), offered_(std::move(offered)) {
    std::erase_if(offered_, [&](int depot) { return problem.depots[depot].max_vehicles == 0; });
    list_depots_near();
    recount();
    for (const int order : problem.active) tour_of_[order] = unassigned;
    // Those that can stay where they are have the first choice of vehicles.
    const auto vehicles = model::vehicles_in(plan);
    for (const bool staying : {true, false}) {
        for (const auto trips : vehicles) {
            if (std::ranges::count(offered_, trips.front().depot) == (staying ? 1 : 0))
                adopt(trips);
        }
    }
    for (const int order : problem.active) {
        if (tour_of_[order] == unassigned) unassigned_.push_back(order);
    }
    recount();
}

void Solution::list_depots_near() {
    near_width_ = std::min(offered_.size(), most_depots_near);
    depots_near_.resize(problem_->orders.size() * near_width_);
    std::vector<std::pair<double, int>> ranked;
    for (const int order : problem_->active) {
        const int place = problem_->orders[order].place;
        ranked.clear();
        for (const int depot : offered_) {
            ranked.emplace_back(
                problem_->network.arc(place, depot) + problem_->network.arc(depot, place), depot);
        }
        std::ranges::sort(ranked);
        for (std::size_t rank = 0; rank < near_width_; ++rank)
            depots_near_[order * near_width_ + rank] = ranked[rank].second;
    }
}

void Solution::adopt(std::span<const model::Route> trips) {
    const SearchProblem& problem = *problem_;
    Tour tour{.depot = trips.front().depot, .type = trips.front().type};
    tour.stops.push_back(tour.depot_stop());
    for (const model::Route& trip : trips) {
        for (const int order : trip.customers) {
            if (order < std::ssize(tour_of_) && tour_of_[order] == unassigned)
                tour.stops.push_back({order, problem.orders[order].place});
        }
        tour.stops.push_back(tour.depot_stop());
    }
    for (int position = 0; position + 1 < std::ssize(tour.stops); ++position)
        tour.link(problem.network, position);
    const int wanted = tour.type < std::ssize(problem.types) ? tour.type : 0;
    tour.type = wanted;
    tour.rebuild(problem);
    if (tour.empty()) return;

    std::vector<int> depots;
    if (std::ranges::count(offered_, tour.depot) > 0) depots.push_back(tour.depot);
    const auto near = depots_near(tour.stops[1].order);
    depots.insert(depots.end(), near.begin(), near.end());
    const auto settle = [&](int depot, int type) {
        const SearchProblem::Type& vehicle = problem.types[type];
        if (!has_room(depot) || !has_spare(depot, type) || (tour.allowed & vehicle.bit) == 0 ||
            tour.trip_count() > vehicle.max_trips)
            return false;
        tour.type = type;
        tour.move_to(problem, depot);
        for (const Stop& stop : tour.stops) {
            if (stop.order != at_depot) tour_of_[stop.order] = static_cast<int>(tours_.size());
        }
        count(tours_.emplace_back(std::move(tour)), 1);
        return true;
    };
    for (const int depot : depots) {
        if (settle(depot, wanted)) return;
        for (int type = 0; type < std::ssize(problem.types); ++type) {
            if (settle(depot, type)) return;
        }
    }
}

model::Plan Solution::plan() const {
    model::Plan plan;
    plan.routes.reserve(tours_.size());
    for (const Tour& tour : tours_) {
        for (int trip = 0; trip < tour.trip_count(); ++trip) {
            const int first = tour.trips[trip].first + 1;
            std::vector<int> orders(tour.end_of(trip) - first);
            for (std::size_t stop = 0; stop < orders.size(); ++stop)
                orders[stop] = tour.stops[first + stop].order;
            plan.routes.push_back({tour.depot, std::move(orders), tour.type, trip});
        }
    }
    return plan;
}

bool Solution::agrees_with_evaluator() const {
    if (!feasible()) return true;
    const model::PlanEvaluation evaluation = model::evaluate_plan(problem_->problem, plan());
    const model::Score truth = evaluation.parts.score();
    // Beyond this, arcs are shortened for the search.
    if (truth.cost > 1e5 * problem_->cost_unit) return true;
    return evaluation.breaches.empty() &&
           std::abs(truth.cost - sums_.cost) <= 1e-6 * (truth.cost + problem_->cost_unit) &&
           std::abs(truth.slack - sums_.slack) <= 1e-5 * (truth.slack + problem_->size_unit);
}

}  // namespace depotwise::fleet_routing
