#include "io/names.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/write_tables.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::io {
namespace {

void add_place_headings(Table& table, bool geographic) {
    add_cells(table, "id", geographic ? "lat" : "x", geographic ? "lon" : "y");
}

void add_place(Table& table, const std::string& id, const std::optional<Position>& at,
               bool geographic) {
    table.add(id);
    if (!at) return add_cells(table, "", "");
    add_cells(table, geographic ? at->y : at->x, geographic ? at->x : at->y);
}

Table customers_table(const Instance& instance) {
    Table table("customers");
    add_place_headings(table, instance.geographic);
    add_row(table, "demand", "deviation", "penalty", "expected", "probability", "service_time");
    for (const auto& customer : instance.customers) {
        add_place(table, customer.id, customer.position, instance.geographic);
        add_row(table, customer.demand, customer.deviation, customer.penalty, customer.expected,
                customer.probability, customer.service_time);
    }
    return table;
}

Table sites_table(const Instance& instance) {
    Table table("depots");
    add_place_headings(table, instance.geographic);
    add_row(table, "opening_cost", "capacity", "vehicle_cost", "max_vehicles", "open");
    for (const auto& depot : instance.depots) {
        add_place(table, depot.id, depot.position, instance.geographic);
        add_row(table, depot.opening_cost, depot.capacity, depot.vehicle_cost, depot.max_vehicles,
                depot.open);
    }
    return table;
}

Table settings_table(const Instance& instance) {
    Table table("settings");
    add_row(table, "setting", "value");
    add_row(table, "name", instance.name);
    model::each_setting(instance.vehicle,
                        [&](const model::InstanceField& field, const auto& value) {
                            add_row(table, field.setting, value);
                        });
    add_row(table, instance.geographic ? "cost_per_km" : "scale", instance.travel.scale);
    add_row(table, "rounding", name_of(instance.travel.rounding));
    const auto add_unit = [&](std::string_view setting, const std::string& unit) {
        if (!unit.empty()) add_row(table, setting, unit);
    };
    const auto& units = instance.units;
    add_unit("currency", units.currency);
    add_unit("load_unit", units.load);
    add_unit("length_unit", units.distance);
    add_unit("time_unit", units.time);
    if (units.days_per_year) add_row(table, "days_per_year", units.days_per_year);
    return table;
}

Table distances_table(const Instance& instance) {
    std::vector<std::string_view> ids;
    ids.reserve(instance.depots.size() + instance.customers.size());
    for (const auto& depot : instance.depots) ids.emplace_back(depot.id);
    for (const auto& customer : instance.customers) ids.emplace_back(customer.id);
    Table table("distances");
    table.add("");
    for (const auto id : ids) table.add(id);
    table.end_row();
    auto length = instance.travel.matrix.begin();
    for (const auto id : ids) {
        table.add(id);
        // In words, as a block of empty cells would read as a table not yet filled in.
        for (const auto end = length + std::ssize(ids); length != end; ++length) {
            std::isinf(*length) ? table.add("no road") : table.add_number(*length);
        }
        table.end_row();
    }
    return table;
}

Table template_help() {
    Table table("help");
    add_row(table, "sheet", "column", "needed", "meaning");
    add_row(table, "", "", "",
            "Replace the sample rows, save, and run: depotwise solve THIS_FILE.xlsx");
    add_row(
        table, "", "", "",
        "Costs are for a day and quantities share one unit, unless a header says otherwise, as in "
        "opening_cost (EUR/year) or capacity (t).");
    add_row(table, "customers, depots", "id", true, "A name or a code, different for each.");
    add_row(table, "customers, depots", "lat, lon", true,
            "Decimal degrees. Rename them x and y for a flat map.");
    add_row(table, "customers", "demand", true,
            "The usual order. With --history it is worked out from the orders.");
    add_row(table, "customers", "deviation", false, "How much larger an order can be.");
    add_row(table, "customers", "penalty", false,
            "The cost per unit of leaving the customer to someone else. Empty: must be served.");
    add_row(table, "customers", "expected", false,
            "no for a customer that orders only now and then.");
    add_row(table, "customers", "probability", false,
            "The chance of an order on a day, from 0 to 1.");
    add_row(table, "customers", "service_time", false,
            "The time at the stop, in the unit of max_duration.");
    add_row(table, "depots", "opening_cost", false, "What the site costs if it is used.");
    add_row(table, "depots", "capacity", false, "The most that it can ship. Empty: unlimited.");
    add_row(table, "depots", "vehicle_cost", false,
            "Replaces the setting of that name at this site.");
    add_row(table, "depots", "max_vehicles", false, "Empty: unlimited.");
    add_row(table, "depots", "open", false, "yes for a site that must be open.");
    model::each_declared_setting([&](const model::InstanceField& field) {
        add_row(table, "settings", field.setting, field.in_file == model::InFile::required,
                field.description);
    });
    add_row(table, "settings", "cost_per_km", false, "What a kilometre costs.");
    add_row(table, "settings", "rounding", false,
            "Of each trip's cost: none, up, down or nearest.");
    add_row(table, "distances", "from, to, distance", false,
            "Road kilometres between ids. Left empty, distances are straight lines.");
    add_row(table, "history", "day, customer, demand", false,
            "Past orders. To use them, add: --history THIS_FILE.xlsx");
    return table;
}

Instance template_instance() {
    return {.name = "my network",
            .vehicle = {.capacity = 30, .cost = 250, .speed = 60},
            .depots = {{.id = "Utrecht site",
                        .position = {{5.06, 52.11}},
                        .opening_cost = 600,
                        .capacity = 80},
                       {.id = "Tilburg site", .position = {{5.05, 51.59}}, .opening_cost = 500}},
            .customers =
                {{.id = "Amsterdam", .position = {{4.89, 52.37}}, .demand = 16, .deviation = 6},
                 {.id = "Arnhem", .position = {{5.91, 51.98}}, .demand = 12, .deviation = 5},
                 {.id = "Breda", .position = {{4.78, 51.59}}, .demand = 11, .deviation = 4},
                 {.id = "Rotterdam", .position = {{4.48, 51.92}}, .demand = 17, .deviation = 7}},
            .travel = {.scale = 1.2},
            .geographic = true};
}

}  // namespace

std::vector<Table> instance_tables(const Instance& instance) {
    std::vector tables{customers_table(instance), sites_table(instance), settings_table(instance)};
    if (!instance.travel.matrix.empty()) tables.push_back(distances_table(instance));
    return tables;
}

Table orders_table(const Instance& instance, const std::vector<Day>& days) {
    Table table("history");
    add_row(table, "day", "customer", "demand");
    for (const auto& day : days) {
        const auto rows = table.rows();
        for (std::size_t customer = 0; customer < day.demands.size(); ++customer) {
            // A day without orders is still a day.
            const bool last_chance = customer + 1 == day.demands.size() && table.rows() == rows;
            if (day.demands[customer] == 0 && !last_chance) continue;
            add_row(table, day.name, instance.customers[customer].id, day.demands[customer]);
        }
    }
    return table;
}

std::vector<Table> template_tables() {
    const auto instance = template_instance();
    auto tables = instance_tables(instance);
    add_row(tables.emplace_back("distances"), "from", "to", "distance");
    tables.push_back(orders_table(instance, {}));
    tables.push_back(template_help());
    return tables;
}

}  // namespace depotwise::io
