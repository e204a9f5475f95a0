#include "model/reach.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depotwise::model {
namespace {

/// The cheapest single arc between each customer and a depot with vehicles.
std::vector<double> direct_costs(const Problem& problem, bool outward) {
    std::vector<double> costs(problem.customers.size(), infinity);
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (problem.depots[depot].max_vehicles == 0) continue;
        for (int customer = 0; customer < problem.customer_count(); ++customer) {
            costs[customer] = std::min(costs[customer], outward ? problem.outbound(depot, customer)
                                                                : problem.inbound(customer, depot));
        }
    }
    return costs;
}

/// Dijkstra's method, since a way past other customers may be shorter than the arc, or the only
/// one.
void shorten(const Problem& problem, bool outward, std::vector<double>& costs) {
    std::vector<int> open(costs.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        const auto nearest = std::min_element(open.begin(), open.end(),
                                              [&](int a, int b) { return costs[a] < costs[b]; });
        const int via = *nearest;
        *nearest = open.back();
        open.pop_back();
        for (const int customer : open) {
            const double arc =
                outward ? problem.between(via, customer) : problem.between(customer, via);
            costs[customer] = std::min(costs[customer], costs[via] + arc);
        }
    }
}

std::vector<Reach> judge(const Problem& problem, const std::vector<double>& out,
                         const std::vector<double>& back) {
    std::vector<Reach> reach(problem.customers.size());
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const double travel = out[customer] + back[customer];
        const Usage alone = problem.vehicle.usage(travel, problem.customers[customer].service_time);
        reach[customer] = std::isinf(travel)
                              ? Reach{.no_road = true}
                              : Reach{.beyond = problem.vehicle.limit_passed_by(alone)};
    }
    return reach;
}

}  // namespace

std::vector<Reach> reach_of_customers(const Problem& problem) {
    const TravelCosts& travel = *problem.travel;
    if ((!travel.has_missing_arcs() && !problem.vehicle.limited()) ||
        !supports(Solver::route_bounds, problem)) {
        return std::vector<Reach>(problem.customers.size());
    }
    std::vector<double> out = direct_costs(problem, true);
    std::vector<double> back = travel.symmetric() ? out : direct_costs(problem, false);
    std::vector<Reach> reach = judge(problem, out, back);
    if (travel.keeps_triangle_inequality() || std::ranges::all_of(reach, &Reach::possible)) {
        return reach;
    }
    shorten(problem, true, out);
    shorten(problem, false, back);
    return judge(problem, out, back);
}

}  // namespace depotwise::model
