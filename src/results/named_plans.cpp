#include "results/named_plans.hpp"

#include <algorithm>
#include <tuple>

#include "model/evaluator.hpp"
#include "model/fleet.hpp"

namespace depotwise::results {
namespace {

/// Without the hired types, which a day's design has after the others.
model::Design owned_part(const Instance& instance, const model::Problem& problem,
                         const model::Design& design) {
    model::Design owned;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const auto first = design.begin() + model::entry_of(problem, depot, 0);
        owned.insert(owned.end(), first, first + std::ssize(model::types_of(instance)));
    }
    return owned;
}

Route named_trip(const Instance& instance, const model::Problem& problem, const model::Route& trip,
                 model::TripTimes times) {
    const model::Load first_load = problem.load_of(trip.customers);
    Route named{.depot = instance.depots[trip.depot].id,
                .load = first_load.nominal,
                .worst_load = first_load.worst,
                .travel_cost = times.travel_cost,
                .duration = times.duration,
                .vehicle_type = model::types_of(instance)[problem.type(trip.type).kind].id,
                .distance = times.distance,
                .starts = std::move(times.stops),
                .start_time = times.start,
                .end_time = times.end};
    if (problem.delays.slow()) {
        named.latest_starts = std::move(times.latest_stops);
        named.latest_end_time = times.latest_end;
    }
    const auto share_of = [&](int customer) { return problem.terms_of_order(customer).share; };
    const bool cut =
        std::ranges::any_of(trip.customers, [&](int part) { return share_of(part) < 1; });
    for (const int customer : trip.customers) {
        named.customers.push_back(instance.customers[problem.whole_of(customer)].id);
        if (cut) named.shares.push_back(share_of(customer));
    }
    if (problem.load_count() == 1) return named;
    for (int load = 0; load < problem.load_count(); ++load) {
        const model::Load carried = model::load_of(problem, trip.customers, load);
        named.loads.push_back(carried.nominal);
        named.worst_loads.push_back(carried.worst);
    }
    return named;
}

/// By depot, type and first trip, so that equal plans read alike.
model::Plan sorted_by_vehicle(const model::Plan& plan) {
    auto vehicles = model::vehicles_in(plan);
    std::ranges::sort(vehicles, [](auto a, auto b) {
        return std::tie(a[0].depot, a[0].type, a[0].customers) <
               std::tie(b[0].depot, b[0].type, b[0].customers);
    });
    model::Plan sorted;
    for (const auto trips : vehicles) {
        sorted.routes.push_back(trips.front());
        sorted.routes.back().trip = 0;
        sorted.routes.insert(sorted.routes.end(), trips.begin() + 1, trips.end());
    }
    return sorted;
}

std::vector<std::string> on_no_route(const Instance& instance, const model::Problem& problem,
                                     const model::Plan& plan) {
    std::vector<char> visited(instance.customers.size());
    for (const model::Route& route : plan.routes) {
        for (const int customer : route.customers) visited[problem.whole_of(customer)] = 1;
    }
    std::vector<std::string> ids;
    for (std::size_t customer = 0; customer < visited.size(); ++customer) {
        if (!visited[customer]) ids.push_back(instance.customers[customer].id);
    }
    return ids;
}

/// The lesser of what the fleet and the open depots can deliver of one load.
double capacity_of_design(const Instance& instance, const model::Design& design, int load) {
    const std::span<const Vehicle> types = model::types_of(instance);
    double fleet = 0;
    double depots = 0;
    for (std::size_t entry = 0; entry < design.size(); ++entry) {
        if (design[entry] == model::closed) continue;
        const Vehicle& type = types[entry % types.size()];
        if (design[entry] > 0)
            fleet += design[entry] * model::capacity_of(type, load) * type.max_trips;
        if (entry % types.size() == 0)
            depots += model::capacity_of(instance.depots[entry / types.size()], load);
    }
    return std::min(fleet, depots);
}

}  // namespace

std::vector<Route> named_routes(const Instance& instance, const model::Problem& problem,
                                const model::Plan& plan) {
    std::vector<Route> routes;
    int vehicle = 0;
    for (const auto trips : model::vehicles_in(plan)) {
        ++vehicle;
        std::vector<model::TripTimes> times = model::timetable(problem, trips);
        for (int trip = 0; trip < std::ssize(trips); ++trip) {
            routes.push_back(named_trip(instance, problem, trips[trip], std::move(times[trip])));
            routes.back().vehicle = vehicle;
            routes.back().trip = trip + 1;
        }
    }
    return routes;
}

Plan describe(const Instance& instance, const model::Problem& problem, const model::Plan& plan) {
    const model::PlanEvaluation evaluation = model::evaluate_plan(problem, plan);
    const model::Breakdown& parts = evaluation.parts;
    const model::Design design = owned_part(instance, problem, evaluation.design);
    Plan named{.cost = parts.score().cost,
               .cost_parts = {parts.opening, parts.vehicles, parts.travel, parts.penalties,
                              parts.handling},
               .tightness_pct = tightness_pct(instance, design),
               .depots = open_depots(instance, design),
               .routes = named_routes(instance, problem, sorted_by_vehicle(plan)),
               .unvisited = on_no_route(instance, problem, plan)};
    auto open = named.depots.begin();
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        if (model::vehicles_at(problem, evaluation.design, depot) == model::closed) continue;
        open->load = evaluation.depot_loads[depot].nominal;
        open->worst_load = evaluation.depot_loads[depot].worst;
        ++open;
    }
    return named;
}

std::vector<OpenDepot> open_depots(const Instance& instance, const model::Design& design) {
    const std::span<const Vehicle> types = model::types_of(instance);
    std::vector<OpenDepot> depots;
    for (std::size_t entry = 0; entry < design.size(); ++entry) {
        if (design[entry] == model::closed) continue;
        if (entry % types.size() == 0) depots.push_back({instance.depots[entry / types.size()].id});
        depots.back().vehicles += design[entry];
        const std::string& type = types[entry % types.size()].id;
        if (design[entry] > 0 && !type.empty()) depots.back().fleet[type] = design[entry];
    }
    return depots;
}

std::optional<double> tightness_pct(const Instance& instance, const model::Design& design) {
    std::optional<double> highest;
    for (int load = 0; load < model::load_count(instance); ++load) {
        double demand = 0;
        for (const auto& customer : instance.customers)
            demand += customer.expected ? model::demand_of(customer, load) : 0;
        const double capacity = capacity_of_design(instance, design, load);
        if (capacity > 0) highest = std::max(highest.value_or(0), 100 * demand / capacity);
    }
    return highest;
}

}  // namespace depotwise::results
