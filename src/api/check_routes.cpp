#include "api/check_routes.hpp"

#include <fmt/format.h>

#include "model/validate.hpp"
#include "recourse/days.hpp"

namespace depotwise::api {

bool check_ids(const Findings& found, const Instance& instance, const results::Ids& ids,
               const Plan& plan) {
    const std::size_t before = found.violations.size();
    const auto depot = [&](const std::string& id) {
        if (ids.depot(id) >= 0) return true;
        found.note("unknown_depot", fmt::format("depot \"{}\" is not in the instance", id));
        return false;
    };
    const auto customers = [&](const std::vector<std::string>& listed) {
        for (const auto& id : listed) {
            if (ids.customer(id) >= 0) continue;
            found.note("unknown_customer",
                       fmt::format("customer \"{}\" is not in the instance", id));
        }
    };
    for (const auto& route : plan.routes) depot(route.depot);
    for (std::size_t index = 0; index < plan.routes.size(); ++index) {
        const std::string& type = plan.routes[index].vehicle_type;
        if (ids.type(type) >= 0) continue;
        found.note("unknown_vehicle_type",
                   fmt::format("route {} has {}; {}", index + 1,
                               type.empty() ? "no vehicle_type"
                                            : fmt::format("the unknown vehicle_type \"{}\"", type),
                               model::remedy_for_unknown_type(instance)));
    }
    const bool routes_are_known = found.violations.size() == before;
    for (const auto& listed : plan.depots) depot(listed.id);
    for (const auto& route : plan.routes) customers(route.customers);
    customers(plan.unvisited);
    return routes_are_known;
}

void check_trips(const Findings& found, const results::Ids& ids, const std::vector<Route>& routes,
                 std::span<const std::size_t> in_turn) {
    const Route* before = nullptr;
    for (const std::size_t index : in_turn) {
        const Route& route = routes[index];
        const bool goes_on =
            before != nullptr && route.vehicle > 0 && route.vehicle == before->vehicle;
        if (goes_on && (route.depot != before->depot ||
                        ids.type(route.vehicle_type) != ids.type(before->vehicle_type))) {
            found.note(
                "vehicle",
                fmt::format("route {} gives vehicle {} another depot or type than its trip before",
                            index + 1, route.vehicle));
        }
        if (const auto due = goes_on ? std::int64_t{before->trip} + 1 : 1; route.trip != due) {
            found.note(
                "trip",
                fmt::format("route {} is given as trip {} of its vehicle, but trip {} is due; give "
                            "a vehicle's routes one vehicle number, and count its trips from 1",
                            index + 1, route.trip, due));
        }
        before = &route;
    }
}

void check_route(const Findings& found, const Route& stated, Route actual, const std::string& of) {
    if (actual.shares.empty()) actual.shares.assign(actual.customers.size(), 1);
    if (actual.loads.empty()) {
        actual.loads = {actual.load};
        actual.worst_loads = {actual.worst_load};
    }
    if (actual.latest_starts.empty()) actual.latest_starts = actual.starts;
    found.compare_given("shares", stated.shares, actual.shares, of);
    found.compare_given("load", stated.load, actual.load, of);
    found.compare_given("worst_load", stated.worst_load, actual.worst_load, of);
    found.compare_given("loads", stated.loads, actual.loads, of);
    found.compare_given("worst_loads", stated.worst_loads, actual.worst_loads, of);
    found.compare_given("travel_cost", stated.travel_cost, actual.travel_cost, of);
    found.compare_given("duration", stated.duration, actual.duration, of);
    found.compare_given("distance", stated.distance, actual.distance, of);
    found.compare_given("start_time", stated.start_time, actual.start_time, of);
    found.compare_given("starts", stated.starts, actual.starts, of);
    found.compare_given("end_time", stated.end_time, actual.end_time, of);
    found.compare_given("latest_starts", stated.latest_starts, actual.latest_starts, of);
    found.compare("latest_end_time", stated.latest_end_time,
                  actual.latest_end_time.value_or(actual.end_time), 0, of);
}

void check_recommended_routes(const Findings& found, const Instance& instance,
                              const model::Problem& problem, const Recommendation& advice) {
    const results::Ids ids(instance);
    const Plan plan{.depots = advice.depots, .routes = advice.routes};
    if (!check_ids(found, instance, ids, plan)) return;
    const model::Problem day =
        model::day_problem(instance, problem, results::listed_design(instance, ids, plan),
                           recourse::nominal_day(instance).demands);
    const model::Plan routes = ids.routes_of(plan, day);
    const std::vector<std::size_t> listed_at = results::driving_order(plan.routes);
    std::vector<Route> named = results::named_routes(instance, day, routes);
    for (std::size_t turn = 0; turn < named.size(); ++turn) {
        Route stated = plan.routes[listed_at[turn]];
        stated.worst_load = 0;
        stated.worst_loads.clear();
        check_route(found, stated, std::move(named[turn]),
                    fmt::format(" of the recommendation's route {}", listed_at[turn] + 1));
    }
    const std::vector<model::Load> loads = model::depot_loads(day, routes);
    for (const OpenDepot& depot : plan.depots) {
        found.compare_given("load", depot.load, loads[ids.depot(depot.id)].nominal,
                            fmt::format(" of the recommendation's depot \"{}\"", depot.id));
    }
}

}  // namespace depotwise::api
