#include "frontier/flow_polish.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "model/evaluator.hpp"
#include "model/flow_slack.hpp"

namespace depotwise::frontier {
namespace {

using model::excess;
using model::fits;

/// Each change is priced over its whole route, so longer routes are only turned round.
constexpr int longest_polished_route = 60;
constexpr int polish_neighbours = 10;

struct PricedRoute {
    model::Route route;
    double travel = 0;
    model::Load load;
    bool feasible = false;
    model::RouteGamma gamma;
};

/// New versions of one or two routes.
struct RouteChange {
    std::vector<std::pair<int, PricedRoute>> routes;
    /// Added cost for each unit of slack saved.
    double price = model::infinity;
};

/// A descent on the bound max(total gamma, inner gamma + depot overload), which is nearly always
/// the slack itself and follows from sums over routes.
class FlowDescent {
public:
    FlowDescent(const model::Problem& problem, model::Plan plan, double budget)
        : problem_(problem),
          budget_(budget),
          depot_loads_(model::depot_loads(problem, plan)),
          route_of_(problem.customers.size(), -1) {
        sums_.cost = model::breakdown(problem, plan).score().cost;
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            sums_.inner += excess(depot_loads_[depot].worst, problem.depots[depot].capacity);
        }
        for (model::Route& route : plan.routes) {
            for (const int customer : route.customers) route_of_[customer] = route_count();
            PricedRoute& priced = routes_.emplace_back(measured(std::move(route)));
            priced.gamma = model::least_gamma(problem, priced.route.customers);
            sums_.total += priced.gamma.total;
            sums_.inner += priced.gamma.inner;
        }
        budget_ = std::max(budget_, sums_.cost);
    }

    void orient() {
        for (int index = 0; index < route_count(); ++index) {
            if (routes_[index].gamma.total == 0) continue;
            model::Route reversed = routes_[index].route;
            std::ranges::reverse(reversed.customers);
            RouteChange best;
            consider({{{index, measured(std::move(reversed))}}}, best);
            apply(best);
        }
    }

    /// Makes each route's best change, the cheapest first. False if there was none.
    bool improve(const base::Deadline& deadline) {
        std::vector<RouteChange> changes;
        for (int index = 0; index < route_count() && !deadline.passed(); ++index) {
            if (!worth_changing(index)) continue;
            RouteChange best;
            reorder(index, best);
            exchange(index, best);
            if (!best.routes.empty()) changes.push_back(std::move(best));
        }
        std::ranges::stable_sort(changes, {}, &RouteChange::price);
        std::vector<char> changed(routes_.size());
        for (RouteChange& change : changes) {
            if (changed[change.routes.front().first] || changed[change.routes.back().first])
                continue;
            if (!apply(change)) continue;
            changed[change.routes.front().first] = changed[change.routes.back().first] = 1;
        }
        return std::ranges::count(changed, 1) > 0;
    }

    model::ScoredPlan result() const {
        model::Plan plan;
        for (const PricedRoute& priced : routes_) plan.routes.push_back(priced.route);
        const model::Score score = model::flow_score(problem_, plan);
        return {std::move(plan), score};
    }

private:
    struct Sums {
        double cost = 0;
        double total = 0;
        double inner = 0;
        double slack() const { return std::max(total, inner); }
    };

    int route_count() const { return static_cast<int>(routes_.size()); }

    /// All but its gamma, which is the dear part.
    PricedRoute measured(model::Route route) const {
        const model::VehicleEvaluation vehicle = model::evaluate_route(problem_, route);
        return {std::move(route), vehicle.travel_cost, vehicle.load, vehicle.breaches.empty()};
    }

    bool worth_changing(int index) const {
        const PricedRoute& priced = routes_[index];
        const int depot = priced.route.depot;
        return std::ssize(priced.route.customers) <= longest_polished_route &&
               (priced.gamma.total > 0 ||
                !fits(depot_loads_[depot].worst, problem_.depots[depot].capacity));
    }

    /// Nothing if a depot or the budget cannot take the change.
    std::optional<Sums> sums_after(const RouteChange& change) const {
        Sums sums = sums_;
        for (const auto& [index, priced] : change.routes) {
            sums.cost += priced.travel - routes_[index].travel;
            sums.total += priced.gamma.total - routes_[index].gamma.total;
            sums.inner += priced.gamma.inner - routes_[index].gamma.inner;
        }
        if (change.routes.front().second.route.depot != change.routes.back().second.route.depot) {
            for (const auto& [index, priced] : change.routes) {
                const model::Load& before = depot_loads_[priced.route.depot];
                const model::Load after = before + priced.load - routes_[index].load;
                const double capacity = problem_.depots[priced.route.depot].capacity;
                if (!fits(after.nominal, capacity)) return std::nullopt;
                sums.inner += excess(after.worst, capacity) - excess(before.worst, capacity);
            }
        }
        // A hair above the budget, for a route that costs the same but is summed the other way.
        if (sums.cost > budget_ * (1 + 1e-12)) return std::nullopt;
        return sums;
    }

    bool gains(const Sums& after) const {
        return after.slack() <
               sums_.slack() - model::tolerance * (sums_.slack() + problem_.vehicle.capacity);
    }

    void consider(RouteChange change, RouteChange& best) const {
        for (const auto& [index, priced] : change.routes) {
            if (!priced.feasible) return;
        }
        if (!sums_after(change)) return;
        for (auto& [index, priced] : change.routes) {
            priced.gamma = model::least_gamma(problem_, priced.route.customers);
        }
        const std::optional<Sums> after = sums_after(change);
        if (!after || !gains(*after)) return;
        change.price = (after->cost - sums_.cost) / (sums_.slack() - after->slack());
        if (change.price < best.price) best = std::move(change);
    }

    bool apply(RouteChange& change) {
        const auto after = change.routes.empty() ? std::nullopt : sums_after(change);
        if (!after || !gains(*after)) return false;
        sums_ = *after;
        for (auto& [index, priced] : change.routes) {
            depot_loads_[priced.route.depot] += priced.load - routes_[index].load;
            for (const int customer : priced.route.customers) route_of_[customer] = index;
            routes_[index] = std::move(priced);
        }
        return true;
    }

    /// Gamma depends on the ends of a route, so each of these changes an end.
    void reorder(int index, RouteChange& best) const {
        const model::Route& route = routes_[index].route;
        const auto attempt = [&](auto rearrange) {
            model::Route changed = route;
            rearrange(changed.customers.begin(), changed.customers.end());
            consider({{{index, measured(changed)}}}, best);
            std::ranges::reverse(changed.customers);
            consider({{{index, measured(std::move(changed))}}}, best);
        };
        for (int at = 0; at < std::ssize(route.customers); ++at) {
            attempt([&](auto begin, auto end) { std::rotate(begin, begin + at, end); });
            attempt([&](auto begin, auto) { std::reverse(begin, begin + at + 1); });
            attempt([&](auto begin, auto end) { std::reverse(begin + at, end); });
            attempt([&](auto begin, auto) { std::rotate(begin, begin + at, begin + at + 1); });
            attempt([&](auto begin, auto end) { std::rotate(begin + at, begin + at + 1, end); });
        }
    }

    /// Moves a customer next to a neighbour on another route, or swaps the two.
    void exchange(int index, RouteChange& best) {
        const model::Route& route = routes_[index].route;
        for (int at = 0; at < std::ssize(route.customers); ++at) {
            const int customer = route.customers[at];
            for (const int neighbour : neighbours(customer)) {
                const int other = route_of_[neighbour];
                const model::Route& theirs = routes_[other].route;
                if (other == index || std::ssize(theirs.customers) > longest_polished_route)
                    continue;
                const auto there =
                    std::ranges::find(theirs.customers, neighbour) - theirs.customers.begin();
                const auto attempt = [&](auto rearrange) {
                    std::array changed{route, theirs};
                    rearrange(changed[0].customers, changed[1].customers);
                    consider({{{index, measured(std::move(changed[0]))},
                               {other, measured(std::move(changed[1]))}}},
                             best);
                };
                attempt([&](auto& from, auto& to) { std::swap(from[at], to[there]); });
                for (int after = 0; after < 2 && route.customers.size() > 1; ++after) {
                    attempt([&](auto& from, auto& to) {
                        from.erase(from.begin() + at);
                        to.insert(to.begin() + there + after, customer);
                    });
                }
            }
        }
    }

    /// The nearest customers that are on a route.
    const std::vector<int>& neighbours(int customer) {
        neighbours_.resize(problem_.customers.size());
        std::vector<int>& nearest = neighbours_[customer];
        if (!nearest.empty()) return nearest;
        std::vector<std::pair<double, int>> others;
        for (int other = 0; other < problem_.customer_count(); ++other) {
            if (other != customer && route_of_[other] >= 0)
                others.emplace_back(problem_.between(customer, other), other);
        }
        const auto last =
            others.begin() + std::min<std::ptrdiff_t>(polish_neighbours, std::ssize(others));
        std::partial_sort(others.begin(), last, others.end());
        for (auto other = others.begin(); other != last; ++other) nearest.push_back(other->second);
        return nearest;
    }

    const model::Problem& problem_;
    double budget_;
    std::vector<PricedRoute> routes_;
    std::vector<model::Load> depot_loads_;
    std::vector<int> route_of_;
    std::vector<std::vector<int>> neighbours_;
    Sums sums_;
};

}  // namespace

model::ScoredPlan oriented(const model::Problem& problem, model::Plan plan) {
    FlowDescent descent(problem, std::move(plan), 0);
    descent.orient();
    return descent.result();
}

model::ScoredPlan polished(const model::Problem& problem, model::Plan plan, double budget,
                           const base::Deadline& deadline) {
    FlowDescent descent(problem, std::move(plan), budget);
    while (descent.improve(deadline)) {
    }
    return descent.result();
}

}  // namespace depotwise::frontier
