#include "report/page.hpp"

#include <utility>

#include "depotwise/depotwise.hpp"
#include "io/json/json_writer.hpp"
#include "model/instance_fields.hpp"
#include "model/tolerance.hpp"
#include "report/distinct_plans.hpp"
#include "report/plan_table.hpp"
#include "results/named_plans.hpp"

// The page holds two JSON documents: the result without its routes, and the network, whose long
// lists are rows that name places by number, to keep the file small. page/data.js reads both.
namespace depotwise::report {
namespace {

void put_cells(io::JsonWriter& json, const auto&... cells) {
    (json.value(cells), ...);
}

void begin_place_row(io::JsonWriter& json, const auto& place) {
    json.begin_list();
    json.value(place.id);
    if (place.position) return put_cells(json, place.position->x, place.position->y);
    json.null();
    json.null();
}

void put_inputs(io::JsonWriter& json, const Instance& instance) {
    json.field("name", instance.name);
    json.field("geographic", instance.geographic);
    json.field("matrix", !instance.travel.matrix.empty());
    json.field("scale", instance.travel.scale);
    json.field("rounding", instance.travel.rounding);
    json.key("vehicle").begin_object();
    model::each_field(instance.vehicle, [&](const model::InstanceField& field, const auto& value) {
        json.field(field.name, value);
    });
    json.end();
    json.key("sites").begin_list();
    for (const Depot& site : instance.depots) {
        begin_place_row(json, site);
        put_cells(json, site.capacity, site.opening_cost,
                  site.vehicle_cost.value_or(instance.vehicle.cost), site.max_vehicles, site.open);
        json.end();
    }
    json.end();
    json.key("customers").begin_list();
    for (const Customer& customer : instance.customers) {
        begin_place_row(json, customer);
        put_cells(json, customer.demand, customer.deviation, customer.expected, customer.penalty,
                  customer.probability, customer.service_time);
        json.end();
    }
    json.end();
}

void put_routing(io::JsonWriter& json, const Instance& instance, const results::Ids& ids,
                 const PlanRow& row) {
    json.begin_object();
    json.field("proven", row.proven);
    json.key("depot_excess").begin_list();
    for (const OpenDepot& depot : row.plan->depots) {
        const auto capacity = instance.depots.at(ids.depot(depot.id)).capacity;
        json.value(model::excess(depot.worst_load, capacity.value_or(model::infinity)));
    }
    json.end();
    json.key("routes").begin_list();
    for (const Route& route : row.plan->routes) {
        if (ids.depot(route.depot) < 0) continue;
        json.begin_list();
        put_cells(json, ids.depot(route.depot), route.load, route.worst_load,
                  model::excess(route.worst_load, instance.vehicle.capacity), route.travel_cost,
                  route.duration);
        json.begin_list();
        // `evaluate` may run on other customers than a plan was made for.
        for (const auto& id : route.customers) {
            if (const int number = ids.customer(id); number >= 0) json.value(number);
        }
        json.end();
        json.end();
    }
    json.end();
    json.end();
}

std::string network_json(const Instance& instance, const Result& result,
                         const std::vector<PlanRow>& rows) {
    const results::Ids ids(instance);
    io::JsonWriter json;
    json.begin_object(io::JsonWriter::Layout::line_each);
    put_inputs(json, instance);
    json.key("plans").begin_list(io::JsonWriter::Layout::line_each);
    for (const PlanRow& row : rows) put_routing(json, instance, ids, row);
    json.end();
    if (result.recommendation) {
        const Plan plan = as_plan(*result.recommendation);
        put_routing(json.key("recommendation"), instance, ids, {.plan = &plan});
    }
    json.end();
    return json.finish();
}

std::string json_without_routes(Result result, const std::vector<PlanRow>& rows) {
    result.plans.clear();
    for (const PlanRow& row : rows) {
        Plan& plan = result.plans.emplace_back(*row.plan);
        plan.routes.clear();
        plan.unvisited.clear();
    }
    if (result.recommendation) result.recommendation->routes.clear();
    return to_json(result);
}

std::string with_replaced(std::string_view text, char special, std::string_view replacement) {
    std::string replaced;
    replaced.reserve(text.size());
    for (const char letter : text) {
        letter == special ? replaced += replacement : replaced += letter;
    }
    return replaced;
}

std::string as_html_text(std::string_view text) {
    return with_replaced(with_replaced(text, '&', "&amp;"), '<', "&lt;");
}

/// Without a "<", no name can end the script element or open a comment in it.
std::string as_script_data(std::string_view json) {
    return with_replaced(json, '<', "\\u003c");
}

}  // namespace

std::string page(const Instance& instance, const Result& result) {
    const std::vector<PlanRow> rows = distinct_rows(result);
    // In the template's order, so that a name that spells a mark is never taken for one.
    const std::pair<std::string_view, std::string> fillings[] = {
        {"{{name}}", as_html_text(instance.name)},
        {"{{table}}", as_html_text(plan_table(instance, result))},
        {"{{result}}", as_script_data(json_without_routes(result, rows))},
        {"{{network}}", as_script_data(network_json(instance, result, rows))}};
    std::string html;
    std::string_view rest = page_template();
    for (const auto& [mark, filling] : fillings) {
        const std::size_t place = rest.find(mark);
        html.append(rest.substr(0, place)).append(filling);
        rest.remove_prefix(place + mark.size());
    }
    return html.append(rest);
}

}  // namespace depotwise::report
