#include "exact/subsets/effort.hpp"

#include <cmath>

#include "exact/subsets/depot_table.hpp"

namespace depotwise::subsets {
namespace {

/// Sums over the sets that fit a vehicle.
struct RouteCounts {
    /// A path for each last customer, and a step for each customer before that.
    double paths = 0;
    double path_steps = 0;
    /// The ways to pick the first two customers and the last, in overloaded sets.
    double ends = 0;
    /// The pairs of a set and a route that holds its leader.
    double splits = 0;
};

/// Counts the routes that add customers from `next` on to one of this size and load.
void count_routes(const model::Problem& problem, int next, int size, model::Load load,
                  RouteCounts& counts) {
    for (int leader = next; leader < problem.customer_count(); ++leader) {
        const model::Load with = load + problem.customers[leader].demand;
        if (!model::fits(with.nominal, problem.vehicle.capacity)) continue;
        const double length = size + 1;
        counts.paths += length;
        counts.path_steps += length * length;
        if (!model::fits(with.worst, problem.vehicle.capacity)) {
            counts.ends += length * length * length + only(size) * length;
        }
        counts.splits += only(leader - size);
        count_routes(problem, leader + 1, size + 1, with, counts);
    }
}

bool within_scope(const model::Problem& problem) {
    return problem.customer_count() <= most_customers &&
           model::supports(model::Solver::subsets, problem);
}

RouteCounts route_counts(const model::Problem& problem) {
    RouteCounts counts;
    count_routes(problem, 0, 0, {}, counts);
    return counts;
}

}  // namespace

Effort frontier_effort(const model::Problem& problem, SlackMeasure measure) {
    const int customers = problem.customer_count();
    if (!within_scope(problem)) return {};
    const RouteCounts counts = route_counts(problem);
    const double sets = only(customers);
    const double pairs = std::pow(3.0, customers);
    const bool flow = measure == SlackMeasure::flow;
    const auto optional =
        std::ranges::count(problem.customers, model::Visit::optional, &model::Order::visit);
    // Fronts grow with the customers that may be left out, and with a second sum of slack.
    const double breadth = flow ? 2.5 : 1;
    const double join_breadth = optional > 0 ? 1.5 * breadth : breadth;
    const double front_bytes = 48 + 40 * breadth * customers / 4;

    Effort effort{0, sets * 2 * front_bytes + 8 * counts.paths * (flow ? customers + 1 : 1)};
    if (flow) effort.seconds += 2e-9 * counts.path_steps * customers;
    int depots = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const int vehicles = problem.depots[depot].max_vehicles;
        if (vehicles == 0) continue;
        const double fleets = fleet_is_capped(problem, depot) ? (1 + vehicles) / 2.0 : 1;
        effort.seconds += 2e-9 * counts.path_steps + (flow ? 60e-9 * counts.ends : 0) +
                          fleets * breadth * (40e-9 * counts.splits + 600e-9 * sets);
        if (++depots > 2 || optional > 0) effort.seconds += 16e-9 * pairs * join_breadth;
        effort.bytes += sets * (fleets + 2) * front_bytes;
    }
    return effort;
}

Effort day_effort(const model::Problem& day) {
    if (!within_scope(day)) return {};
    const RouteCounts counts = route_counts(day);
    const double sets = only(day.customer_count());
    const auto depots = static_cast<double>(std::ranges::count_if(
        day.depots, [](const model::Site& site) { return site.max_vehicles > 0; }));
    return {depots * (2e-9 * counts.path_steps + 5e-9 * sets) + 1e-9 * counts.splits + 20e-9 * sets,
            sets * (48 + 8 * depots) + 24 * counts.paths};
}

}  // namespace depotwise::subsets
