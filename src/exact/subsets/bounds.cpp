#include "exact/subsets/bounds.hpp"

namespace depotwise::subsets {

using model::infinity;

KnownScores::KnownScores(const model::Problem& problem) : limits_(steps, infinity) {
    double most_slack = 0;
    for (const model::Order& order : problem.customers) {
        most_slack += std::max(order.skip_slack, order.demand.worst - order.demand.nominal);
    }
    steps_per_unit_ = std::min(steps / most_slack, std::numeric_limits<double>::max());
}

void KnownScores::add(const Tally& plan) {
    const double limit = plan.cost * (1 + 1e-11);
    // Its own step also holds plans with less slack, which it does not beat.
    int step = plan.larger_slack() > 0 ? step_of(plan.larger_slack()) + 1 : 0;
    for (; step < steps && limit < limits_[step]; ++step) limits_[step] = limit;
}

double KnownScores::slack_price(double least_cost) const {
    // The cheapest plan tends to have about three quarters of the most slack there can be.
    const double price = (limits_.front() - least_cost) * steps_per_unit_ / (0.75 * steps);
    return price > 0 && price < 1e100 ? price : 0;
}

double KnownScores::priced_limit(double price) const {
    double limit = 0;
    for (int step = 0; limits_[step] > limits_.back(); ++step) {
        limit = std::max(limit, limits_[step] + price * (step + 1.001) / steps_per_unit_);
    }
    return limit;
}

void KnownScores::add_pairs(const Fronts& one, const Fronts& other) {
    const Set all = one.set_count() - 1;
    for (Set set = 0; set <= all; ++set) {
        const Tally& rest = other.ideal(all ^ set);
        if (rest.cost == infinity) continue;
        for (const Label& a : one[set]) {
            if (beat(a.tally + rest)) continue;
            for (const Label& b : other[all ^ set]) {
                add(a.tally + b.tally);
            }
        }
    }
}

Bounds::Bounds(const Routes& routes, const Crew& crew) : routes_(routes), known_(routes.problem()) {
    const model::Problem& problem = routes.problem();
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (problem.depots[depot].max_vehicles > 0) depots_.push_back({depot});
    }
    base::parallel_for(depot_count(), crew.threads(),
                       [&](int index, int) { price(depots_[index], crew.deadline); });
    SetCosts earlier = skip_costs(false);
    for (DepotCosts& costs : depots_) {
        costs.earlier = earlier;
        if (&costs != &depots_.back())
            earlier = cheapest_splits(earlier, opened(costs.depot, costs.fleets), crew);
    }
    if (!depots_.empty()) {
        const SetCosts last = opened(depots_.back().depot, depots_.back().fleets);
        for (Set set = 0; set < last.size(); ++set) {
            least_cost_ = std::min(least_cost_, last[set] + earlier[everyone(problem) ^ set]);
        }
    }
    SetCosts later(earlier.size(), infinity);
    later[0] = 0;
    double later_capacity = 0;
    for (auto costs = depots_.rbegin(); costs != depots_.rend(); ++costs) {
        costs->later = later;
        costs->later_capacity = later_capacity;
        later_capacity += problem.depots[costs->depot].capacity;
        if (&*costs != &depots_.front())
            later = cheapest_splits(later, opened(costs->depot, costs->fleets), crew);
    }
    find_safe_plans(crew);
}

void Bounds::price(DepotCosts& costs, const base::Deadline& deadline) const {
    keep_to(deadline);
    const model::Site& site = routes_.problem().depots[costs.depot];
    costs.routes = routes_.costs_from(costs.depot, deadline);
    SetCosts safe_routes = costs.routes;
    for (Set set = 0; set < safe_routes.size(); ++set) {
        if (!model::fits(routes_.load(set).worst, routes_.problem().vehicle.capacity))
            safe_routes[set] = infinity;
    }
    costs.fleets = cheapest_partitions(costs.routes, site.max_vehicles, deadline);
    costs.safe_fleets = cheapest_partitions(safe_routes, site.max_vehicles, deadline);
    for (Set set = 0; set < safe_routes.size(); ++set) {
        if (model::fits(routes_.load(set).nominal, site.capacity)) continue;
        costs.fleets[set] = costs.safe_fleets[set] = infinity;
    }
}

SetCosts Bounds::skip_costs(bool without_slack) const {
    return sums_by_set(routes_.problem().customer_count(), [&](int customer) {
        const model::Order& order = routes_.problem().customers[customer];
        const bool barred =
            order.visit == model::Visit::required || (without_slack && order.skip_slack > 0);
        return barred ? infinity : order.skip_cost;
    });
}

SetCosts Bounds::opened(int depot, SetCosts fleets) const {
    const double opening = cost_to_open(routes_.problem().depots[depot]);
    for (double& cost : std::span(fleets).subspan(1)) cost += opening;
    return fleets;
}

double Bounds::overload(int depot, Set set) const {
    return model::excess(routes_.load(set).worst, routes_.problem().depots[depot].capacity);
}

// In these plans no route is overloaded, and at most one depot. Its overload is then the slack
// in either measure.
void Bounds::find_safe_plans(const Crew& crew) {
    SetCosts safe = skip_costs(true);
    const Set all = everyone(routes_.problem());
    for (DepotCosts& costs : depots_) {
        SetCosts own = opened(costs.depot, std::move(costs.safe_fleets));
        for (Set set = 0; set <= all; ++set) {
            const Tally plan{own[set] + safe[all ^ set], overload(costs.depot, set)};
            if (plan.cost < infinity) known_.add(plan);
            if (plan.slack > 0) own[set] = infinity;
        }
        if (&costs != &depots_.back()) safe = cheapest_splits(safe, own, crew);
    }
}

Allowance Bounds::allowance(int index, const Crew& crew) const {
    const DepotCosts& costs = depots_[index];
    const SetCosts others = cheapest_splits(costs.earlier, costs.later, crew);
    const double opening = cost_to_open(routes_.problem().depots[costs.depot]);
    const Set all = everyone(routes_.problem());
    Allowance allowed{costs.routes, SetCosts(all + 1, -infinity), {}};
    const auto close_if_too_dear = [&](Set set) {
        if (costs.fleets[set] == infinity || costs.fleets[set] > allowed.as_part[set])
            allowed.as_part[set] = -infinity;
    };
    for (Set set = 1; set <= all; ++set) {
        if (others[all ^ set] == infinity) continue;
        allowed.as_part[set] =
            known_.cost_limit(overload(costs.depot, set)) - others[all ^ set] - opening;
        close_if_too_dear(set);
    }
    allowed.as_whole = allowed.as_part;
    // What a set may cost, less a route of its leader, is what the rest of it may cost.
    double* limits = allowed.as_part.data();
    for (Set route = all; route > 0; --route) {
        if (route % 4096 == 0) keep_to(crew.deadline);
        const double cost = costs.routes[route];
        if (cost == infinity) continue;
        bool useful = false;
        for_each_subset(below_leader(route), [&](Set rest) {
            const double left = limits[route | rest] - cost;
            limits[rest] = std::max(limits[rest], left);
            useful |= costs.fleets[rest] <= left;
        });
        if (!useful) allowed.routes[route] = infinity;
    }
    for (Set set = 1; set <= all; ++set) close_if_too_dear(set);
    return allowed;
}

Tally Bounds::least_later(int index, Set set) const {
    const DepotCosts& costs = depots_[index];
    const double beyond =
        std::max(0.0, routes_.load(set).worst - model::with_tolerance(costs.later_capacity));
    const double cost = costs.later[set];
    return routes_.measure() == SlackMeasure::flow ? Tally{cost, 0, beyond} : Tally{cost, beyond};
}

}  // namespace depotwise::subsets
