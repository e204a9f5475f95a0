#include "model/reach.hpp"

#include <algorithm>
#include <cmath>

#include "model/shortest_ways.hpp"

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
    shorten_ways(out, problem, true);
    shorten_ways(back, problem, false);
    return judge(problem, out, back);
}

}  // namespace depotwise::model
