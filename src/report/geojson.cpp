#include "report/geojson.hpp"

#include <cmath>

#include "io/json/json_writer.hpp"
#include "model/tolerance.hpp"
#include "report/distinct_plans.hpp"
#include "results/named_plans.hpp"

namespace depotwise::report {
namespace {

using Line = std::vector<Position>;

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
    explicit FeatureWriter(const Instance& instance) : instance_(instance), ids_(instance) {
        json_.begin_object(io::JsonWriter::Layout::line_each);
        json_.field("type", "FeatureCollection");
        json_.key("features").begin_list(io::JsonWriter::Layout::line_each);
    }

    void add_plan(int number, const Plan& plan) {
        number_ = number;
        plan_ = &plan;
        add_sites();
        std::vector<Visit> visits(instance_.customers.size());
        for (std::size_t route = 0; route < plan.routes.size(); ++route) add_route(route, visits);
        for (std::size_t customer = 0; customer < visits.size(); ++customer) {
            add_customer(instance_.customers[customer], visits[customer]);
        }
    }

    std::string finish() {
        json_.end();
        json_.end();
        return json_.finish();
    }

private:
    /// Route and stop count from 1; a stop of 0 is no visit.
    struct Visit {
        std::size_t route = 0;
        std::size_t stop = 0;
    };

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
    }

    void end_feature() {
        json_.end();
        json_.end();
    }

    void put_loads(const auto& loaded, std::optional<double> capacity) {
        json_.field("load", loaded.load);
        json_.field("worst_load", loaded.worst_load);
        json_.field("overflow",
                    model::excess(loaded.worst_load, capacity.value_or(model::infinity)));
    }

    void add_sites() {
        std::vector<const OpenDepot*> opened(instance_.depots.size());
        for (const OpenDepot& depot : plan_->depots) opened.at(ids_.depot(depot.id)) = &depot;
        for (std::size_t index = 0; index < opened.size(); ++index) {
            const Depot& site = instance_.depots[index];
            const OpenDepot* depot = opened[index];
            begin_feature("depot", site.position);
            json_.field("depot", site.id);
            json_.field("open", depot != nullptr || site.open);
            json_.field("vehicles", depot != nullptr ? depot->vehicles : 0);
            json_.field("capacity", site.capacity);
            if (depot != nullptr && !plan_->routes.empty()) put_loads(*depot, site.capacity);
            json_.field("rho", plan_->rho);
            json_.field("plan_cost", plan_->cost);
            json_.field("plan_slack", plan_->slack);
            if (const auto& tested = plan_->evaluation) {
                json_.field("plan_failed_pct", tested->failed_pct);
                json_.field("plan_undecided_pct", tested->undecided_pct);
            }
            end_feature();
        }
    }

    void add_route(std::size_t index, std::vector<Visit>& visits) {
        const Route& route = plan_->routes[index];
        const int depot = ids_.depot(route.depot);
        const auto home = depot < 0 ? std::nullopt : instance_.depots[depot].position;
        Line line;
        if (home) line.push_back(*home);
        for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
            const int customer = ids_.customer(route.customers[stop]);
            if (customer < 0) continue;
            visits[customer] = {index + 1, stop + 1};
            if (const auto& place = instance_.customers[customer].position) line.push_back(*place);
        }
        if (home) line.push_back(*home);
        begin_feature("route", line);
        json_.field("depot", route.depot);
        json_.field("route", index + 1);
        json_.field("stops", route.customers.size());
        json_.field("capacity", instance_.vehicle.capacity);
        put_loads(route, instance_.vehicle.capacity);
        json_.field("travel_cost", route.travel_cost);
        json_.field("duration", route.duration);
        end_feature();
    }

    void add_customer(const Customer& customer, const Visit& visit) {
        begin_feature("customer", customer.position);
        json_.field("customer", customer.id);
        json_.field("demand", customer.demand);
        json_.field("deviation", customer.deviation);
        json_.field("expected", customer.expected);
        if (visit.stop > 0) {
            json_.field("depot", plan_->routes[visit.route - 1].depot);
            json_.field("route", visit.route);
            json_.field("stop", visit.stop);
        }
        end_feature();
    }

    const Instance& instance_;
    const results::Ids ids_;
    io::JsonWriter json_;
    const Plan* plan_ = nullptr;
    int number_ = 0;
};

}  // namespace

std::string geojson(const Instance& instance, const Result& result) {
    FeatureWriter writer(instance);
    int number = 0;
    if (result.recommendation) writer.add_plan(number, as_plan(*result.recommendation));
    for (const PlanRow& row : distinct_rows(result)) writer.add_plan(++number, *row.plan);
    return writer.finish();
}

}  // namespace depotwise::report
