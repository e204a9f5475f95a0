#pragma once

#include <algorithm>
#include <map>

#include "base/random.hpp"
#include "exact/branch_price/pricing.hpp"
#include "model/evaluator.hpp"
#include "support/random_instance.hpp"

// A case small enough to list all its routes, against which the parts are tested.
namespace depotwise::branch_price {

inline Column column_of(const model::Problem& problem, const model::Route& route) {
    Column column{.order = {route.customers.begin(), route.customers.end()},
                  .cost = travel_cost(problem, route) + problem.depots[route.depot].vehicle_cost,
                  .load = problem.load_of(route.customers),
                  .depot = route.depot};
    column.excess = model::excess(column.load.worst, problem.vehicle.capacity);
    for (const int customer : route.customers) column.customers.insert(customer);
    return column;
}

inline CustomerSet set_of(std::initializer_list<int> customers) {
    CustomerSet set;
    for (const int customer : customers) set.insert(customer);
    return set;
}

/// Six customers of the whole model, both depots forced open, and every feasible route.
struct SmallCase {
    explicit SmallCase(int seed)
        : problem(problem_of(seed)),
          scope(problem, seed % 2 == 0 ? 25 : model::infinity, model::infinity) {
        for (const int depot : {0, 1}) grow({depot, {}});
    }
    static model::Problem problem_of(int seed) {
        Instance instance = test::mixed_instance(seed, 6, 2);
        for (auto& depot : instance.depots) {
            depot.open = true;
            depot.max_vehicles = std::max(depot.max_vehicles.value_or(6), 1);
        }
        return model::first_stage_problem(instance);
    }
    bool drivable(const model::Route& route) const {
        return travel_cost(problem, route) < model::infinity &&
               problem.vehicle.limit_passed_by(model::evaluate_route(problem, route).usage) ==
                   nullptr;
    }
    void grow(const model::Route& route) {
        for (int next = 0; next < 6; ++next) {
            if (std::ranges::count(route.customers, next) > 0) continue;
            model::Route longer = route;
            longer.customers.push_back(next);
            const Column column = column_of(problem, longer);
            if (column.load.nominal > scope.route_limit.nominal) continue;
            if (column.load.worst > scope.route_limit.worst) continue;
            if (drivable(longer)) routes.push_back(column);
            grow(longer);
        }
    }
    /// By depot and customers, the cheapest route.
    std::map<std::pair<int, CustomerSet>, Column> cheapest_routes() const {
        std::map<std::pair<int, CustomerSet>, Column> cheapest;
        for (const Column& route : routes) {
            Column& held =
                cheapest.try_emplace({route.depot, route.customers}, route).first->second;
            if (route.cost < held.cost) held = route;
        }
        return cheapest;
    }
    Prices random_prices(int seed) const {
        base::Random random(seed);
        Prices prices;
        for (int customer = 0; customer < 6; ++customer)
            prices.customers.push_back(random.between(20, 130));
        for (int depot = 0; depot < 2; ++depot) {
            prices.depots.push_back({random.between(-30, 30), random.unit() / 2, random.unit() / 2,
                                     scope.limits_slack() ? 3 * random.unit() : 0});
        }
        prices.cuts.push_back({{Cut::Kind::triple, set_of({0, 2, 4})}, -25});
        return prices;
    }

    model::Problem problem;
    Scope scope;
    Network network{problem};
    Restrictions rules{scope, {0, 1}};
    RouteSpace space{network, 2};
    std::vector<Column> routes;
    Meter meter;
};

}  // namespace depotwise::branch_price
