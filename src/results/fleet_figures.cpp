#include "results/fleet_figures.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "model/fleet.hpp"
#include "results/fills.hpp"

namespace depotwise::results {
namespace {

constexpr double no_figure = std::numeric_limits<double>::quiet_NaN();

/// The types and loads that a result shows, with no limits. Absent if it shows no new rule.
std::optional<Instance> outline_of(const Result& result) {
    std::set<std::string> types;
    std::size_t loads = 0;
    bool shows_rules = false;
    const auto look_at = [&](const auto& plan) {
        for (const OpenDepot& depot : plan.depots) {
            for (const auto& [type, count] : depot.fleet) types.insert(type);
        }
        for (const Route& route : plan.routes) {
            loads = std::max(loads, route.loads.size());
            shows_rules |= route.trip > 1 || !route.shares.empty() || route.start_time > 0 ||
                           route.latest_end_time;
        }
    };
    for (const Plan& plan : result.plans) {
        look_at(plan);
        shows_rules |= plan.cost_parts.handling > 0;
        if (plan.evaluation) shows_rules |= mean_over_days(*plan.evaluation, &DayResult::hired) > 0;
    }
    if (result.recommendation) look_at(*result.recommendation);
    if (!shows_rules && types.empty() && loads <= 1) return std::nullopt;

    Instance outline{.units = result.units};
    for (std::size_t load = 1; load <= loads; ++load) outline.loads.push_back(std::to_string(load));
    outline.vehicle.capacity = model::infinity;
    outline.vehicle.other_capacities.assign(model::load_count(outline) - 1, model::infinity);
    for (const std::string& type : types) outline.vehicles.emplace_back(outline.vehicle).id = type;
    return outline;
}

bool shows_delays(const Result& result) {
    const auto delayed = [](const auto& plan) {
        return !plan.routes.empty() && plan.routes.front().latest_end_time;
    };
    return std::ranges::any_of(result.plans, delayed) ||
           (result.recommendation && delayed(*result.recommendation));
}

std::string qualified(std::string_view name, const std::string& load_or_type) {
    return std::string(name) + " (" + load_or_type + ')';
}

void add_mix(Figures& figures, const Instance& instance, const std::vector<int>& counts) {
    const auto types = model::types_of(instance);
    for (std::size_t type = 0; type < types.size(); ++type) {
        if (!types[type].id.empty())
            figures.push_back({qualified("vehicles", types[type].id), 1.0 * counts[type]});
    }
}

void add_fills(Figures& figures, const Instance& instance, const std::vector<Fill>& fills,
               bool routed, bool limits_known) {
    for (std::size_t load = 0; load < fills.size() && fills.size() > 1; ++load) {
        const std::string& name = instance.loads[load];
        const Fill& fill = fills[load];
        figures.push_back({qualified("load", name), routed ? fill.load : no_figure});
        figures.push_back({qualified("worst_load", name), routed ? fill.worst_load : no_figure});
        if (!limits_known) continue;
        figures.push_back({qualified("capacity", name), fill.capacity});
        figures.push_back({qualified("overflow", name), routed ? fill.overflow() : no_figure});
    }
}

}  // namespace

bool has_fleet_rules(const Instance& instance) {
    const Vehicle& type = model::types_of(instance).front();
    const auto of_site = [](const Depot& site) {
        return site.handling_cost > 0 || site.window != Window{} || site.loading_time > 0;
    };
    const auto of_order = [](const Customer& customer) {
        return customer.window != Window{} || customer.release_time > 0;
    };
    return !instance.vehicles.empty() || model::load_count(instance) > 1 || !type.id.empty() ||
           type.cost_per_distance || type.cost_per_time > 0 || type.max_trips > 1 ||
           type.hire_cost || instance.split_large_orders || !instance.travel.times.empty() ||
           instance.gamma || instance.travel.time_deviation > 0 ||
           instance.travel.cost_deviation > 0 || std::ranges::any_of(instance.depots, of_site) ||
           std::ranges::any_of(instance.customers, of_order);
}

FleetFigures::FleetFigures(const Instance& instance, const Result& result)
    : instance_(instance),
      outline_(instance.customers.empty() ? outline_of(result) : std::nullopt),
      shown_(has_fleet_rules(instance) || outline_of(result)),
      delayed_(instance.travel.time_deviation > 0 || shows_delays(result)),
      congested_(delayed_ || instance.travel.cost_deviation > 0 ||
                 result.options.cost_deviation > 0),
      ids_(instance),
      timetables_(instance) {}

void FleetFigures::add_time(Figures& figures, const std::string& name, double time) const {
    figures.push_back({name, time});
    if (!described().units.time.empty())
        figures.push_back({name + "_clock", clock_text(time, described().units)});
}

Figures FleetFigures::of_plan(const Plan& plan) const {
    if (!shown_) return {};
    Figures figures;
    add_mix(figures, described(), vehicles_by_type(described(), plan.depots));
    const auto mean = [&](auto figure) {
        return plan.evaluation ? mean_over_days(*plan.evaluation, figure) : no_figure;
    };
    figures.insert(figures.end(), {{"handling_cost", plan.cost || plan.cost_parts != CostParts{}
                                                         ? plan.cost_parts.handling
                                                         : no_figure},
                                   {"mean_hired", mean(&DayResult::hired)},
                                   {"mean_hire_cost", mean(&DayResult::hire_cost)}});
    return figures;
}

Figures FleetFigures::of_depot(const Plan& plan, const OpenDepot& depot) const {
    if (!shown_) return {};
    Figures figures;
    add_mix(figures, described(), vehicles_by_type(described(), depot));
    const int number = ids_.depot(depot.id);
    const Depot site = number < 0 ? Depot() : instance_.depots[number];
    add_fills(figures, described(), depot_fills(described(), site, plan, depot),
              !plan.routes.empty(), !outline_);
    return figures;
}

Figures FleetFigures::of_route(const Route& route) const {
    if (!shown_) return {};
    Figures figures{{"vehicle", route.vehicle > 0 ? route.vehicle : no_figure},
                    {"vehicle_type", route.vehicle_type},
                    {"trip", 1.0 * route.trip},
                    {"distance", route.distance}};
    add_time(figures, "start_time", route.starts.empty() ? no_figure : route.start_time);
    add_time(figures, "end_time", route.starts.empty() ? no_figure : route.end_time);
    if (delayed_) add_time(figures, "latest_end_time", route.latest_end_time.value_or(no_figure));
    add_fills(figures, described(), route_fills(described(), route), true, !outline_);
    return figures;
}

Figures FleetFigures::of_delivery(const Delivery& delivery) const {
    if (!shown_) return {};
    const auto& [customer, share, route, stop, times] = delivery;
    const bool visited = route != nullptr;
    Figures figures{{"vehicle", visited && route->vehicle > 0 ? route->vehicle : no_figure},
                    {"vehicle_type", visited ? route->vehicle_type : ""},
                    {"trip", visited ? route->trip : no_figure},
                    {"share", share}};
    add_time(figures, "start",
             visited && stop < route->starts.size() ? route->starts[stop] : no_figure);
    if (delayed_) {
        add_time(
            figures, "latest_start",
            visited && stop < route->latest_starts.size() ? route->latest_starts[stop] : no_figure);
    }
    if (outline_) return figures;
    add_time(figures, "arrival", times ? times->arrival() : no_figure);
    add_time(figures, "departure", times ? times->departure : no_figure);
    figures.push_back({"waiting", times ? times->waiting : no_figure});
    const bool known = customer != nullptr;
    const bool bound = known && customer->window != Window{};
    add_time(figures, "earliest", bound ? customer->window.earliest : no_figure);
    add_time(figures, "latest", bound ? customer->window.latest : no_figure);
    const int loads = model::load_count(instance_);
    for (int load = 0; load < loads && loads > 1; ++load) {
        figures.push_back({qualified("demand", instance_.loads[load]),
                           known ? share * model::demand_of(*customer, load) : no_figure});
        figures.push_back({qualified("deviation", instance_.loads[load]),
                           known ? share * model::deviation_of(*customer, load) : no_figure});
    }
    return figures;
}

Figures FleetFigures::of_day(const DayResult& day) const {
    if (!shown_) return {};
    Figures figures{{"handling_cost", day.handling_cost},
                    {"hire_cost", day.hire_cost},
                    {"hired", 1.0 * day.hired},
                    {"cause", day.cause}};
    if (congested_) figures.push_back({"traffic", day.traffic});
    return figures;
}

std::vector<Delivery> FleetFigures::deliveries_of(const Route& route, double traffic) const {
    const std::vector<StopTimes> times =
        shown_ ? timetables_.of(route, traffic) : std::vector<StopTimes>();
    std::vector<Delivery> deliveries;
    for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
        const int customer = ids_.customer(route.customers[stop]);
        deliveries.push_back({customer < 0 ? nullptr : &instance_.customers[customer],
                              share_at(route, stop), &route, stop});
        if (!times.empty()) deliveries.back().times = times[stop];
    }
    return deliveries;
}

std::vector<Delivery> FleetFigures::left_out_by(const Plan& plan) const {
    std::vector<Delivery> left;
    for (const std::string& id : plan.unvisited) {
        const int customer = ids_.customer(id);
        left.push_back({customer < 0 ? nullptr : &instance_.customers[customer]});
    }
    return left;
}

}  // namespace depotwise::results
