#include "routing/scaled_problem.hpp"

#include <algorithm>

#include "base/decimal_step.hpp"
#include "location/delivery_cost.hpp"
#include "routing/tuning.hpp"

namespace depotwise::routing {
namespace {

constexpr double grid = 0x1p-34;
constexpr double largest_load = 0x1p40;

/// The largest decimal step of which every worst load and capacity is a multiple, or zero.
double common_step(const model::Problem& problem) {
    constexpr int decimals = 4;
    constexpr double noise = 1e-12;
    // A capacity beyond this stands for none.
    constexpr double largest_counted = 1e9;
    std::vector<double> loads{problem.vehicle.capacity};
    for (const auto& site : problem.depots) loads.push_back(site.capacity);
    for (const auto& order : problem.customers) {
        const auto [nominal, worst] = order.demand;
        loads.push_back(worst);
        if (problem.gamma >= problem.customer_count()) continue;
        loads.push_back(nominal);
        loads.push_back(nominal + (problem.gamma - std::floor(problem.gamma)) * (worst - nominal));
    }
    std::erase_if(loads, [](double load) { return load > largest_counted; });
    return base::decimal_step(loads, decimals, noise).value_or(0);
}

}  // namespace

ScaledProblem::ScaledProblem(const model::Problem& problem, const Network& network)
    : problem(problem),
      network(network),
      load_unit(location::mean_order(problem)),
      limits(problem.vehicle, network.unit()),
      orders(problem.depots.size()) {
    model::require_support(model::Solver::search, problem);
    const auto on_grid = [&](double load) {
        return std::floor(std::min(load_in_units(load), largest_load) / grid) * grid;
    };
    const auto limit = [&](double capacity) {
        return on_grid(capacity * (1 + model::tolerance / 2));
    };
    // As floats, like the arcs: what is left of the user's unit of cost then leaves no trace.
    const auto cost = [&](double amount) -> double {
        return static_cast<float>(std::min(cost_in_units(amount), dearest_choice));
    };
    const auto time = [&](double amount) {
        return cost_in_units(amount / problem.vehicle.time_per_cost);
    };

    vehicle_capacity = limit(problem.vehicle.capacity);
    for (const auto& site : problem.depots) {
        sites.push_back({cost(site.opening_cost), cost(site.vehicle_cost), limit(site.capacity),
                         site.max_vehicles, site.forced_open});
        dearest_step = std::max(dearest_step, sites.back().vehicle_cost);
    }
    orders.reserve(network.places());
    for (const auto& order : problem.customers) {
        const bool required = order.visit == model::Visit::required;
        const double worst = problem.gamma > 0 ? order.demand.worst : order.demand.nominal;
        orders.push_back({{on_grid(order.demand.nominal), on_grid(worst)},
                          std::min(time(order.service_time), dearest_choice),
                          order.visit,
                          required ? missing_customer : cost(order.skip_cost),
                          on_grid(order.skip_slack)});
        if (order.visit != model::Visit::optional) continue;
        has_optional = true;
        dearest_step = std::max(dearest_step, orders.back().skip_cost);
    }
    for (const int place : network.customers()) {
        if (orders[place].visit != model::Visit::never) active.push_back(place);
    }
    const auto uncertain =
        std::ranges::count_if(active, [&](int place) { return deviation(place) > 0; });
    if (problem.gamma < static_cast<double>(uncertain)) budget.emplace(problem.gamma);
    // No more than can ever be used, since a huge capacity would swamp the sums that it enters.
    double all_orders = 1;
    for (const int place : active) all_orders += orders[place].demand.worst;
    for (auto& site : sites) site.capacity = std::min(site.capacity, 2 * all_orders);
    slack_step = std::max(tuning.slack.least_step, load_in_units(common_step(problem)));
}

}  // namespace depotwise::routing
