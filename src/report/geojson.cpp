#include "report/geojson.hpp"

#include <algorithm>
#include <cmath>

#include "io/json/json_writer.hpp"
#include "report/distinct_plans.hpp"
#include "report/shown_roads.hpp"
#include "results/fills.hpp"
#include "results/fleet_figures.hpp"
#include "results/named_plans.hpp"
#include "results/shown_plans.hpp"

namespace depotwise::report {
namespace {

using Line = std::vector<Position>;

/// So that a filter on `plan` still shows one set of routes.
constexpr int typical_day_number = -1;
constexpr int busy_day_number = -2;

/// RFC 7946 asks for this cut; without it a GIS draws the leg the long way round the world.
std::vector<Line> cut_at_antimeridian(const Line& line) {
    std::vector<Line> parts{{line.front()}};
    for (std::size_t stop = 1; stop < line.size(); ++stop) {
        const Position from = line[stop - 1];
        const Position to = line[stop];
        if (std::abs(to.x - from.x) > 180) {
            const double edge = std::copysign(180.0, from.x);
            const double width = to.x + 2 * edge - from.x;
            const double share = width == 0 ? 0 : (edge - from.x) / width;
            const double latitude = from.y + share * (to.y - from.y);
            parts.back().push_back({edge, latitude});
            parts.push_back({{-edge, latitude}});
        }
        parts.back().push_back(to);
    }
    return parts;
}

class FeatureWriter {
public:
    FeatureWriter(const Instance& instance, const Result& result, const io::RoadShapes& roads)
        : instance_(instance), roads_(roads), ids_(instance), fleet_(instance, result) {
        json_.begin_object(io::JsonWriter::Layout::line_each);
        json_.field("type", "FeatureCollection");
        json_.key("features").begin_list(io::JsonWriter::Layout::line_each);
    }

    void add_plan(int number, const Plan& plan) {
        number_ = number;
        plan_ = &plan;
        add_sites();
        Visits visits(instance_.customers.size());
        for (std::size_t route = 0; route < plan.routes.size(); ++route) add_route(route, visits);
        for (std::size_t customer = 0; customer < visits.size(); ++customer) {
            if (visits[customer].empty()) add_visit({&instance_.customers[customer]});
            for (const auto& visit : visits[customer]) add_visit(visit);
        }
    }

    void add_day(int number, const Recommendation& advice, const std::optional<ExampleDay>& day) {
        if (!day) return;
        day_ = &*day;
        add_plan(number, results::as_plan(advice, *day));
        day_ = nullptr;
    }

    std::string finish() {
        json_.end();
        json_.end();
        return json_.finish();
    }

private:
    /// For each customer its stops, of which a cut order has several.
    using Visits = std::vector<std::vector<results::Delivery>>;

    void put_position(const Position& position) {
        json_.begin_list();
        json_.value(position.x);
        json_.value(position.y);
        json_.end();
    }

    void put_geometry(const std::optional<Position>& point) {
        if (!point) return json_.null();
        json_.begin_object();
        json_.field("type", "Point");
        json_.key("coordinates");
        put_position(*point);
        json_.end();
    }

    void put_geometry(const Line& line) {
        if (line.size() < 2) return json_.null();
        const auto parts = instance_.geographic ? cut_at_antimeridian(line) : std::vector(1, line);
        const bool several = parts.size() > 1;
        json_.begin_object();
        json_.field("type", several ? "MultiLineString" : "LineString");
        json_.key("coordinates");
        if (several) json_.begin_list();
        for (const Line& part : parts) {
            json_.begin_list();
            for (const Position& position : part) put_position(position);
            json_.end();
        }
        if (several) json_.end();
        json_.end();
    }

    void begin_feature(std::string_view kind, const auto& geometry) {
        json_.begin_object();
        json_.field("type", "Feature");
        json_.key("geometry");
        put_geometry(geometry);
        json_.key("properties").begin_object();
        json_.field("plan", number_);
        json_.field("kind", kind);
        if (day_ != nullptr) json_.field("day", day_->day);
    }

    void end_feature(const results::Figures& more) {
        for (const results::Figure& figure : more) {
            json_.key(figure.name);
            const auto* text = std::get_if<std::string>(&figure.value);
            if (text == nullptr) {
                json_.value(std::get<double>(figure.value));
            } else {
                text->empty() ? json_.null() : json_.value(*text);
            }
        }
        json_.end();
        json_.end();
    }

    void put_loads(const results::Fill& first) {
        json_.field("load", first.load);
        json_.field("worst_load", first.worst_load);
        json_.field("overflow", first.overflow());
    }

    void add_sites() {
        std::vector<const OpenDepot*> opened(instance_.depots.size());
        for (const OpenDepot& depot : plan_->depots) opened.at(ids_.depot(depot.id)) = &depot;
        for (std::size_t index = 0; index < opened.size(); ++index) {
            const Depot& site = instance_.depots[index];
            const OpenDepot* depot = opened[index];
            begin_feature("depot", site.position);
            json_.field("depot", site.id);
            if (!site.name.empty()) json_.field("name", site.name);
            json_.field("open", depot != nullptr || site.open);
            json_.field("vehicles", depot != nullptr ? depot->vehicles : 0);
            json_.field("capacity", site.capacity);
            if (depot != nullptr && !plan_->routes.empty())
                put_loads(results::depot_fills(instance_, site, *plan_, *depot).front());
            json_.field("rho", plan_->rho);
            json_.field("plan_cost", plan_->cost);
            json_.field("plan_slack", plan_->slack);
            if (const auto& tested = results::failures_of(*plan_)) {
                json_.field("plan_failed_pct", tested->failed_pct);
                json_.field("plan_undecided_pct", tested->undecided_pct);
            }
            end_feature(depot != nullptr ? fleet_.of_depot(*plan_, *depot)
                                         : fleet_.of_depot({}, {site.id}));
        }
    }

    void add_route(std::size_t index, Visits& visits) {
        const Route& route = plan_->routes[index];
        const int depot = ids_.depot(route.depot);
        const auto home = depot < 0 ? std::nullopt : instance_.depots[depot].position;
        const double traffic = day_ != nullptr ? day_->traffic : 0;
        Line line;
        if (home) line.push_back(*home);
        for (const results::Delivery& delivery : fleet_.deliveries_of(route, traffic)) {
            if (delivery.customer == nullptr) continue;
            visits[delivery.customer - instance_.customers.data()].push_back(delivery);
            if (const auto& place = delivery.customer->position) line.push_back(*place);
        }
        if (home) line.push_back(*home);
        begin_feature("route", along_roads(line, roads_));
        json_.field("depot", route.depot);
        json_.field("route", index + 1);
        json_.field("stops", route.customers.size());
        const results::Fill first = results::route_fills(instance_, route).front();
        json_.field("capacity", first.capacity);
        put_loads(first);
        json_.field("travel_cost", route.travel_cost);
        json_.field("duration", route.duration);
        end_feature(fleet_.of_route(route));
    }

    /// A day has only the customers who order on it, each with that order.
    void add_visit(results::Delivery visit) {
        if (day_ == nullptr) return add_customer(visit);
        const auto order = day_->orders.find(visit.customer->id);
        if (order == day_->orders.end() || order->second.empty()) return;
        Customer ordering = *visit.customer;
        ordering.demand = order->second.front();
        std::copy_n(order->second.begin() + 1,
                    std::min(order->second.size() - 1, ordering.other_demands.size()),
                    ordering.other_demands.begin());
        ordering.deviation = 0;
        ordering.other_deviations.clear();
        visit.customer = &ordering;
        add_customer(visit);
    }

    void add_customer(const results::Delivery& visit) {
        const Customer& customer = *visit.customer;
        begin_feature("customer", customer.position);
        json_.field("customer", customer.id);
        if (!customer.name.empty()) json_.field("name", customer.name);
        json_.field("demand", visit.share * customer.demand);
        json_.field("deviation", visit.share * customer.deviation);
        json_.field("expected", customer.expected);
        if (visit.route != nullptr) {
            json_.field("depot", visit.route->depot);
            json_.field("route", visit.route - plan_->routes.data() + 1);
            json_.field("stop", visit.stop + 1);
        }
        end_feature(fleet_.of_delivery(visit));
    }

    const Instance& instance_;
    const io::RoadShapes& roads_;
    const results::Ids ids_;
    const results::FleetFigures fleet_;
    io::JsonWriter json_;
    const Plan* plan_ = nullptr;
    /// Set while the plan is one of the recommended design's days.
    const ExampleDay* day_ = nullptr;
    int number_ = 0;
};

}  // namespace

std::string geojson(const Instance& instance, const Result& result, const io::RoadShapes& roads) {
    FeatureWriter writer(instance, result, roads);
    int number = 0;
    if (result.recommendation) writer.add_plan(number, results::as_plan(*result.recommendation));
    for (const PlanRow& row : distinct_rows(result)) writer.add_plan(++number, *row.plan);
    if (const auto& advice = result.recommendation) {
        writer.add_day(typical_day_number, *advice, advice->typical_day);
        writer.add_day(busy_day_number, *advice, advice->busy_day);
    }
    return writer.finish();
}

}  // namespace depotwise::report
