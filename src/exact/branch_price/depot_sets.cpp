#include "exact/branch_price/depot_sets.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/shortest_ways.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

/// To each customer from a site, or back.
std::vector<double> shortest_ways(const model::Problem& problem, int site, bool outward) {
    std::vector<double> ways;
    ways.reserve(problem.customers.size());
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        ways.push_back(outward ? problem.outbound(site, customer)
                               : problem.inbound(customer, site));
    }
    if (!keeps_triangle_inequality(*problem.travel)) model::shorten_ways(ways, problem, outward);
    return ways;
}

double detour_of(const model::Problem& problem, int customer) {
    const int place = problem.place_of(customer);
    double least = infinity;
    double second = infinity;
    for (int other = 0; other < problem.travel->places(); ++other) {
        if (other == place) continue;
        const double arc =
            std::min((*problem.travel)(place, other), (*problem.travel)(other, place));
        // A route may use both arcs of a depot.
        second = std::min(second, other < problem.depot_count() ? arc : std::max(least, arc));
        least = std::min(least, arc);
    }
    return (least + second) / 2;
}

void lower_trips(std::vector<double>& trips, const std::vector<double>& others) {
    for (std::size_t customer = 0; customer < trips.size(); ++customer) {
        trips[customer] = std::min(trips[customer], others[customer]);
    }
}

double share_of(double load, double limit) {
    return load > 0 && limit > 0 ? load / limit : 0;
}

}  // namespace

bool keeps_triangle_inequality(const model::TravelCosts& travel) {
    return !travel.points().empty() &&
           (travel.rounding() == Rounding::none || travel.rounding() == Rounding::up);
}

Geometry::Geometry(const model::Problem& problem) {
    for (int site = 0; site < problem.depot_count(); ++site) {
        auto& trips = round_trips.emplace_back(shortest_ways(problem, site, true));
        const auto back = problem.travel->symmetric() ? trips : shortest_ways(problem, site, false);
        for (std::size_t customer = 0; customer < trips.size(); ++customer) {
            trips[customer] += back[customer];
        }
    }
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        detours.push_back(detour_of(problem, customer));
    }
}

std::vector<double> guess_duals(const Scope& scope, const Geometry& geometry,
                                const std::vector<int>& sites) {
    const model::Problem& problem = scope.problem;
    std::vector<double> duals;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const model::Order& order = problem.customers[customer];
        double trip = infinity;
        for (const int site : sites) {
            trip = std::min(
                trip, problem.depots[site].vehicle_cost + geometry.round_trips[site][customer]);
        }
        const double share = std::max(share_of(order.demand.nominal, scope.route_limit.nominal),
                                      share_of(order.demand.worst, scope.route_limit.worst));
        double dual = share * trip + 0.6 * geometry.detours[customer];
        if (scope.required[customer] == 0) dual = std::min(dual, order.skip_cost);
        duals.push_back(std::isfinite(dual) ? dual : 0);
    }
    return duals;
}

DepotSets::DepotSets(const Scope& scope, const Geometry& geometry)
    : scope_(scope), geometry_(geometry) {
    const model::Problem& problem = scope.problem;
    Choice all;
    for (int site = 0; site < problem.depot_count(); ++site) {
        if (problem.depots[site].forced_open) {
            all.open.push_back(site);
        } else if (problem.depots[site].max_vehicles > 0) {
            order_.push_back(site);
        }
    }
    const auto unit_cost = [&](int site) {
        return reach(site) > 0 ? problem.depots[site].opening_cost / reach(site) : infinity;
    };
    std::stable_sort(order_.begin(), order_.end(),
                     [&](int a, int b) { return unit_cost(a) < unit_cost(b); });
    undecided_trips_.assign(order_.size() + 1,
                            std::vector<double>(problem.customers.size(), infinity));
    for (int decided = static_cast<int>(order_.size()) - 1; decided >= 0; --decided) {
        undecided_trips_[decided] = undecided_trips_[decided + 1];
        lower_trips(undecided_trips_[decided], geometry.round_trips[order_[decided]]);
    }
    queue_.push(std::move(all));
}

/// The most of what is due that a site can carry.
double DepotSets::reach(int site) const {
    const model::Site& depot = scope_.problem.depots[site];
    return std::min({model::with_tolerance(depot.capacity), scope_.due.worst,
                     depot.max_vehicles * scope_.route_limit.nominal});
}

double DepotSets::least_opening(const Choice& choice) const {
    const model::Load& due = scope_.due;
    double missing = std::max(due.nominal, due.worst - scope_.slack_limit) - 1e-12 * due.worst;
    double opening = 0;
    for (const int site : choice.open) {
        opening += scope_.problem.depots[site].opening_cost;
        missing -= reach(site);
    }
    if (missing <= 0) return opening;
    // Two bounds on the rest: the fractional knapsack, and the fewest sites at the least cost.
    double fractional = 0;
    double left = missing;
    double largest = 0;
    double cheapest = infinity;
    for (const int site : std::span(order_).subspan(choice.decided)) {
        const double cost = scope_.problem.depots[site].opening_cost;
        fractional += cost * std::min(1.0, share_of(left, reach(site)));
        left -= reach(site);
        largest = std::max(largest, reach(site));
        cheapest = std::min(cheapest, cost);
    }
    if (left > 0) return infinity;
    return opening + std::max(fractional, cheapest * std::ceil(missing / largest));
}

/// Vehicles, travel and penalties. A route is at least as long as the round trip to each of its
/// customers, and so as their mean weighted by load; and as the sum of their detours.
double DepotSets::least_operating(const Choice& choice) const {
    const model::Problem& problem = scope_.problem;
    std::vector<double> trips = undecided_trips_[choice.decided];
    double cheapest_vehicle = infinity;
    double vehicles = 0;
    int routes = scope_.routes_for(scope_.due);
    for (const int site : choice.open) {
        const model::Site& depot = problem.depots[site];
        if (depot.max_vehicles > 0) lower_trips(trips, geometry_.round_trips[site]);
        cheapest_vehicle = std::min(cheapest_vehicle, depot.vehicle_cost);
        if (depot.forced_open) continue;
        vehicles += depot.vehicle_cost;
        --routes;
    }
    for (const int site : std::span(order_).subspan(choice.decided)) {
        cheapest_vehicle = std::min(cheapest_vehicle, problem.depots[site].vehicle_cost);
    }
    if (routes > 0) vehicles += routes * cheapest_vehicle;
    double by_nominal = 0;
    double by_worst = 0;
    double by_detours = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const model::Order& order = problem.customers[customer];
        const double skip = scope_.required[customer] != 0 ? infinity : order.skip_cost;
        const auto least = [&](double travel) {
            return std::isinf(trips[customer]) ? skip : std::min(skip, travel);
        };
        by_nominal +=
            least(trips[customer] * share_of(order.demand.nominal, scope_.route_limit.nominal));
        by_worst += least(trips[customer] * share_of(order.demand.worst, scope_.route_limit.worst));
        by_detours += least(geometry_.detours[customer]);
    }
    return vehicles + std::max({by_nominal, by_worst, by_detours});
}

std::optional<std::vector<int>> DepotSets::step(double cost_limit, Meter& meter) {
    Choice choice = queue_.top();
    queue_.pop();
    if (choice.decided == std::ssize(order_)) {
        std::sort(choice.open.begin(), choice.open.end());
        return std::move(choice.open);
    }
    const auto consider = [&](Choice narrower) {
        // The factor allows for rounding, which can bend the triangle inequality too.
        const double bound = (least_opening(narrower) + least_operating(narrower)) * (1 - 1e-11);
        narrower.bound = std::max(narrower.bound, bound);
        meter.add(200 + scope_.problem.customer_count() * (8 + std::ssize(narrower.open)));
        if (narrower.bound <= cost_limit) queue_.push(std::move(narrower));
    };
    const int site = order_[choice.decided++];
    consider(choice);
    choice.open.push_back(site);
    consider(std::move(choice));
    return std::nullopt;
}

}  // namespace depotwise::branch_price
