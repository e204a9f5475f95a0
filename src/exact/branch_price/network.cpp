#include "exact/branch_price/network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "exact/branch_price/resolution.hpp"
#include "exact/lp/lanes.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;
using model::with_tolerance;

/// A bound on the worst load of a route that fits at nominal demand: the fractional knapsack.
double most_worst_load(const model::Problem& problem) {
    std::vector<model::Load> loads;
    double worst = 0;
    for (const auto& order : problem.customers) {
        if (order.demand.nominal > 0) {
            loads.push_back(order.demand);
        } else {
            worst += order.demand.worst;
        }
    }
    std::sort(loads.begin(), loads.end(), [](const auto& a, const auto& b) {
        return a.worst / a.nominal > b.worst / b.nominal;
    });
    double room = with_tolerance(problem.vehicle.capacity);
    for (const auto& load : loads) {
        const double share = std::clamp(room / load.nominal, 0.0, 1.0);
        worst += share * load.worst;
        room -= load.nominal;
    }
    return with_tolerance(worst);
}

/// The data's own grid if it is coarse enough, else about a dozen steps to the mean customer.
double weight_step(const std::vector<double>& loads, double limit) {
    const double total = std::accumulate(loads.begin(), loads.end(), 0.0);
    if (total == 0 || limit == 0) return 1;
    const double per_route = static_cast<double>(loads.size()) * limit / total;
    const double step = limit / std::clamp(12 * per_route, 48.0, 200.0);
    const double exact = common_step(loads);
    return exact * 1.7 >= step ? exact : step;
}

/// Weighs by worst load where slack is limited, so that the tables see a route's excess.
Weights weights_for(const Scope& scope) {
    const model::Problem& problem = scope.problem;
    std::vector<double> loads;
    for (const auto& order : problem.customers) {
        loads.push_back(scope.limits_slack() ? order.demand.worst : order.demand.nominal);
    }
    const double limit =
        std::min(scope.limits_slack() ? scope.route_limit.worst : scope.route_limit.nominal,
                 std::accumulate(loads.begin(), loads.end(), 0.0));
    const double step = weight_step(loads, limit) / (1 + model::tolerance);
    Weights weights;
    weights.limit = static_cast<int>(with_tolerance(limit) / step);
    int raised = 0;
    for (const double load : loads) {
        const int weight = static_cast<int>(std::min(load / step, 1e4));
        if (weight == 0) ++raised;
        weights.of.push_back(std::max(weight, 1));
        weights.heaviest = std::max(weights.heaviest, weights.of.back());
        weights.total += weights.of.back();
    }
    weights.limit += raised;
    for (int weight = 0; weight <= weights.limit; ++weight) {
        weights.least_excess.push_back(
            std::max(0.0, (weight - raised) * step - with_tolerance(problem.vehicle.capacity)));
    }
    return weights;
}

}  // namespace

Network::Network(const model::Problem& problem, int neighbours)
    : size(problem.customer_count()),
      stride(lp::padded(size)),
      arcs(size * stride, infinity),
      nearest(size),
      clusters(clusters_of(problem)) {
    base::Random random(1);
    for (int from = 0; from < size; ++from) {
        keys.push_back(random.next());
        std::vector<std::pair<double, int>> others;
        for (int to = 0; to < size; ++to) {
            if (to == from) continue;
            arcs[from * stride + to] = problem.between(from, to);
            others.emplace_back(std::min(problem.between(from, to), problem.between(to, from)), to);
        }
        std::sort(others.begin(), others.end());
        nearest[from].insert(from);
        for (int rank = 0; rank < std::min(neighbours, size - 1); ++rank) {
            nearest[from].insert(others[rank].second);
        }
    }
}

Scope::Scope(const model::Problem& problem, double slack_limit, double cost_limit)
    : problem(problem), slack_limit(slack_limit) {
    const double capacity = with_tolerance(problem.vehicle.capacity);
    route_limit = {capacity, std::min(capacity + slack_limit, most_worst_load(problem))};
    double total_worst = 0;
    for (const auto& order : problem.customers) {
        const bool needed = order.visit == model::Visit::required ||
                            order.skip_slack > slack_limit || order.skip_cost > cost_limit;
        required.push_back(static_cast<char>(needed));
        if (order.skip_cost > cost_limit) horizon = std::min(horizon, order.skip_cost);
        due +=
            needed ? order.demand : model::Load{0, std::min(order.skip_slack, order.demand.worst)};
        total_worst += order.demand.worst;
    }
    if (total_worst > 0) load_unit = std::min(problem.vehicle.capacity, total_worst);
    weights = weights_for(*this);
}

int Scope::routes_for(const model::Load& load, double relief) const {
    const double carried =
        std::max(load.nominal, load.worst - slack_limit) - relief - 1e-12 * load.worst;
    return static_cast<int>(std::clamp(std::ceil(carried / route_limit.nominal), 0.0, 1e6));
}

}  // namespace depotwise::branch_price
