#include "io/tables/rows.hpp"
#include "io/tables/write_tables.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::io {
namespace {

void add_help_on_fleets(Table& table) {
    const auto add = [&](std::string_view sheet, std::string_view column,
                         std::string_view meaning) {
        add_row(table, sheet, column, false, meaning);
    };
    add_row(table, "", "", "",
            "The rest is for opening hours, several trips and mixed fleets. Leave empty what you "
            "do not need.");
    add("customers", "earliest, latest", "When a delivery may begin, as in 08:00 and 12:00.");
    add("customers", "vehicles", "The types that may come, as in: van; truck. Empty: all.");
    add("depots", "earliest, latest", "When loading may begin, and by when vehicles are back.");
    add("depots", "loading_time", "Before each trip, as in 30 min.");
    add("depots", "handling_cost", "For each unit that leaves the site.");
    add("settings", "max_trips", "How often a vehicle may load in a day.");
    add("settings", "max_depots", "The most sites to open.");
    add("settings", "split_large_orders",
        "yes lets several trips bring an order that fits no vehicle.");
    add("settings", "gamma",
        "How many orders of one trip may be at their largest at once. Empty: all.");
    add("settings", "time_deviation, cost_deviation",
        "How much longer a drive may take, and how much more it may cost, as in 25%.");
    add("settings", "travel_gamma",
        "How many drives of one vehicle may do so at once. Empty: all.");
    add("vehicles", "id, capacity, cost",
        "A row for each type, such as van and truck. An empty cell takes the setting.");
    add("vehicles", "cost_per_km, cost_per_hour", "On top of the cost of the day.");
    add("vehicles", "speed, max_duration, max_trips", "As in the settings.");
    add("vehicles", "count", "The most of this type at all sites together. Empty: unlimited.");
    add("vehicles", "hire_cost",
        "What one more costs for a single busy day. Empty: none is hired.");
    add("vehicles, customers, depots, history", "capacity (kg), demand (kg), ...",
        "For several loads, such as pallets and kg, give capacity, demand and deviation a column "
        "for each, with its name in brackets.");
    add("times", "from, to, time (min)",
        "Driving times between ids. Left empty, the speed counts.");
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
    add_row(table, "customers, depots", "name", false, "A column to add, shown beside the id.");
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
        if (field.version > 1 && field.name != "max_distance") return;
        add_row(table, "settings", field.setting, field.in_file == model::InFile::required,
                field.description);
    });
    add_row(table, "settings", "cost_per_km", false, "What a kilometre costs.");
    add_row(table, "settings", "rounding", false, "Of each leg's cost: none, up, down or nearest.");
    add_row(table, "distances", "from, to, distance", false,
            "Road kilometres between ids. Left empty, distances are straight lines.");
    add_row(table, "history", "day, customer, demand", false,
            "Past orders. If there are any, they set the demands, and designs are tested on them.");
    add_help_on_fleets(table);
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

std::vector<Table> template_tables() {
    const auto instance = template_instance();
    auto tables = instance_tables(instance, true);
    add_row(tables.emplace_back("vehicles"), "id", "capacity", "cost", "cost_per_km",
            "cost_per_hour", "speed", "max_duration", "max_trips", "count", "hire_cost");
    add_row(tables.emplace_back("distances"), "from", "to", "distance");
    add_row(tables.emplace_back("times"), "from", "to", "time (min)");
    tables.push_back(orders_table(instance, {}));
    tables.push_back(template_help());
    return tables;
}

}  // namespace depotwise::io
