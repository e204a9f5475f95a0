#include "report/page_network.hpp"

#include <array>

#include "io/json/json_writer.hpp"
#include "model/fleet.hpp"
#include "report/base_map.hpp"
#include "results/fills.hpp"
#include "results/fleet_figures.hpp"
#include "results/named_plans.hpp"
#include "results/shown_plans.hpp"
#include "results/stop_times.hpp"

namespace depotwise::report {
namespace {

/// A row's cells for the fleet model come last, and only where the instance has its rules.
class NetworkWriter {
public:
    explicit NetworkWriter(const Instance& instance)
        : instance_(instance),
          fleet_(results::has_fleet_rules(instance)),
          ids_(instance),
          timetables_(instance) {}

    std::string document(const Result& result, const std::vector<PlanRow>& rows) {
        json_.begin_object(io::JsonWriter::Layout::line_each);
        put_inputs();
        json_.key("plans").begin_list(io::JsonWriter::Layout::line_each);
        for (const PlanRow& row : rows) put_routing(*row.plan, row.proven);
        json_.end();
        if (const auto& advice = result.recommendation) {
            json_.key("recommendation");
            put_routing(results::as_plan(*advice), false);
            put_day("typical_day", *advice, advice->typical_day);
            put_day("busy_day", *advice, advice->busy_day);
        }
        json_.end();
        return json_.finish();
    }

private:
    void put_cells(const auto&... cells) { (json_.value(cells), ...); }

    void put_each(const auto& items, const auto& put) {
        json_.begin_list();
        for (const auto& item : items) put(item);
        json_.end();
    }

    void put_list(const auto& values) {
        put_each(values, [&](const auto& value) { json_.value(value); });
    }

    void put_loads_from(int first, const auto& amount_of) {
        json_.begin_list();
        for (int load = first; load < model::load_count(instance_); ++load)
            json_.value(amount_of(load));
        json_.end();
    }

    void put_window(const Window& window) {
        window == Window{} ? json_.null() : put_list(std::array{window.earliest, window.latest});
    }

    void begin_place_row(const auto& place) {
        json_.begin_list();
        put_cells(place.id, place.name);
        if (place.position) return put_cells(place.position->x, place.position->y);
        json_.null();
        json_.null();
    }

    void put_type(const Vehicle& type) {
        json_.begin_object();
        json_.field("id", type.id);
        json_.key("capacities");
        put_loads_from(0, [&](int load) { return model::capacity_of(type, load); });
        json_.field("cost", type.cost);
        json_.field("costPerDistance", type.cost_per_distance.value_or(instance_.travel.scale));
        json_.field("costPerTime", type.cost_per_time);
        json_.field("speed", type.speed);
        json_.field("maxDuration", type.max_duration);
        json_.field("maxDistance", type.max_distance);
        json_.field("maxTrips", type.max_trips);
        json_.field("count", type.count);
        json_.field("hireCost", type.hire_cost);
        json_.field("maxHired", type.max_hired);
        json_.end();
    }

    void put_site(const Depot& site) {
        begin_place_row(site);
        put_loads_from(0, [&](int load) { return model::capacity_of(site, load); });
        put_cells(site.opening_cost, site.vehicle_cost, site.max_vehicles, site.open);
        if (fleet_) {
            put_cells(site.handling_cost, site.loading_time);
            put_window(site.window);
        }
        json_.end();
    }

    void put_customer(const Customer& customer) {
        begin_place_row(customer);
        put_cells(customer.demand, customer.deviation, customer.expected, customer.penalty,
                  customer.probability, customer.service_time);
        if (fleet_) {
            put_loads_from(1, [&](int load) { return model::demand_of(customer, load); });
            put_loads_from(1, [&](int load) { return model::deviation_of(customer, load); });
            put_window(customer.window);
            json_.value(customer.release_time);
            put_list(customer.vehicles);
        }
        json_.end();
    }

    void put_inputs() {
        json_.field("name", instance_.name);
        json_.field("geographic", instance_.geographic);
        json_.field("matrix", !instance_.travel.matrix.empty());
        json_.field("times", !instance_.travel.times.empty());
        json_.field("scale", instance_.travel.scale);
        json_.field("rounding", instance_.travel.rounding);
        json_.field("fleet", fleet_);
        json_.field("timeUnit", instance_.units.time);
        json_.field("distanceUnit", instance_.units.distance);
        json_.field("maxDepots", instance_.max_depots);
        json_.field("splits", instance_.split_large_orders);
        json_.field("gamma", instance_.gamma);
        json_.field("timeDeviation", instance_.travel.time_deviation);
        json_.field("costDeviation", instance_.travel.cost_deviation);
        json_.field("travelGamma", instance_.travel.gamma);
        json_.field("currency", instance_.units.currency);
        json_.field("loadUnit", instance_.units.load);
        json_.field("daysPerYear", instance_.units.days_per_year.value_or(usual_days_per_year));
        put_base_map(json_.key("baseMap"), instance_);
        json_.key("loads");
        put_list(instance_.loads);
        json_.key("types");
        put_each(model::types_of(instance_), [&](const Vehicle& type) { put_type(type); });
        json_.key("sites");
        put_each(instance_.depots, [&](const Depot& site) { put_site(site); });
        json_.key("customers");
        put_each(instance_.customers, [&](const Customer& customer) { put_customer(customer); });
    }

    void put_fills(const std::vector<results::Fill>& fills) {
        put_each(fills, [&](const results::Fill& fill) {
            put_cells(fill.load, fill.worst_load, fill.overflow());
        });
    }

    void put_route(const Route& route, double traffic) {
        json_.begin_list();
        json_.value(ids_.depot(route.depot));
        put_fills(results::route_fills(instance_, route));
        put_cells(route.travel_cost, route.duration, route.distance);
        put_each(route.customers, [&](const std::string& id) { json_.value(ids_.customer(id)); });
        if (fleet_) {
            put_cells(results::type_driving(instance_, route), route.trip, route.start_time,
                      route.end_time);
            put_list(route.shares);
            put_each(timetables_.of(route, traffic),
                     [&](const results::StopTimes& stop) { put_cells(stop.start, stop.waiting); });
            put_list(route.latest_starts);
            json_.value(route.latest_end_time);
        }
        json_.end();
    }

    void put_routing(const Plan& plan, bool proven, double traffic = 0) {
        json_.begin_object();
        json_.field("proven", proven);
        json_.key("depots");
        put_each(plan.depots, [&](const OpenDepot& depot) {
            json_.begin_list();
            put_list(results::vehicles_by_type(instance_, depot));
            const Depot& site = instance_.depots.at(ids_.depot(depot.id));
            put_fills(results::depot_fills(instance_, site, plan, depot));
            json_.end();
        });
        json_.key("routes");
        put_each(results::driving_order(plan.routes),
                 [&](std::size_t route) { put_route(plan.routes[route], traffic); });
        json_.end();
    }

    void put_day(std::string_view name, const Recommendation& advice,
                 const std::optional<ExampleDay>& day) {
        if (!day) return;
        json_.key(name);
        put_routing(results::as_plan(advice, *day), false, day->traffic);
    }

    const Instance& instance_;
    const bool fleet_;
    const results::Ids ids_;
    const results::Timetables timetables_;
    io::JsonWriter json_;
};

}  // namespace

std::string network_json(const Instance& instance, const Result& result,
                         const std::vector<PlanRow>& rows) {
    return NetworkWriter(instance).document(result, rows);
}

}  // namespace depotwise::report
