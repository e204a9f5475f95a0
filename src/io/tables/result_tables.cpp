#include <unordered_map>

#include "io/names.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/write_tables.hpp"

// The column `plan` joins the tables. It is "recommended", or numbers the plans from 1.
namespace depotwise::io {
namespace {

/// A table with this header, and the rows that `add_rows(table, number, plan)` adds for each plan.
template <typename AddRows>
Table by_plan(const char* name, std::initializer_list<std::string_view> header,
              const Result& result, const AddRows& add_rows) {
    Table table(name);
    for (const auto heading : header) table.add(heading);
    table.end_row();
    if (const auto& advice = result.recommendation) {
        add_rows(table, Cell{"recommended"},
                 Plan{.depots = advice->depots,
                      .routes = advice->routes,
                      .evaluation = advice->evaluation});
    }
    for (std::size_t plan = 0; plan < result.plans.size(); ++plan) {
        add_rows(table, Cell{std::to_string(plan + 1), true}, result.plans[plan]);
    }
    return table;
}

Table frontier_table(const Result& result) {
    Table table("frontier");
    add_row(table, "cost", "slack");
    for (const auto& point : result.frontier) add_row(table, point.cost, point.slack);
    return table;
}

void add_plan(Table& table, Cell number, const Plan& plan) {
    int vehicles = 0;
    for (const auto& depot : plan.depots) vehicles += depot.vehicles;
    add_cells(table, number, plan.rho, plan.budget, plan.cost, plan.over_nominal_pct, plan.slack,
              plan.cost ? name_of(plan.status) : "", plan.depots.size(), vehicles);
    const auto& parts = plan.cost_parts;
    for (const double part : {parts.opening, parts.vehicles, parts.travel, parts.penalties}) {
        plan.cost ? add_cell(table, part) : table.add("");
    }
    const Evaluation days = plan.evaluation.value_or(Evaluation{});
    for (const auto& [mean, interval] :
         {std::pair(days.failed_pct, days.failed_pct_interval),
          std::pair(days.unserved_pct, days.unserved_pct_interval),
          std::pair(days.outsourced_pct, days.outsourced_pct_interval),
          std::pair(days.expected_cost, days.expected_cost_interval)}) {
        plan.evaluation ? add_cells(table, mean, interval.low, interval.high)
                        : add_cells(table, "", "", "");
    }
    plan.evaluation ? add_cells(table, days.undecided_pct, days.judged_days)
                    : add_cells(table, "", "");
    table.end_row();
}

void add_open_depots(Table& table, Cell number, const Plan& plan) {
    for (const auto& depot : plan.depots) {
        add_row(table, number, plan.rho, depot.id, depot.vehicles, depot.load, depot.worst_load);
    }
}

void add_routes(Table& table, Cell number, const Plan& plan) {
    // A cell holds at most 32,767 characters; the table of stops has them all.
    constexpr std::size_t longest_list = 30'000;
    int route_number = 0;
    for (const auto& route : plan.routes) {
        std::string list;
        for (const auto& id : route.customers) {
            if (list.size() + id.size() > longest_list) {
                list += " > ...";
                break;
            }
            list += (list.empty() ? "" : " > ") + id;
        }
        add_row(table, number, plan.rho, ++route_number, route.depot, route.customers.size(),
                route.load, route.worst_load, route.travel_cost, route.duration, list);
    }
}

Table stops_table(const Instance& instance, const Result& result) {
    std::unordered_map<std::string_view, const Customer*> customers;
    for (const auto& customer : instance.customers) customers[customer.id] = &customer;
    const bool geographic = instance.geographic;
    const auto end_stop = [&](Table& table, const std::string& id) {
        const auto found = customers.find(id);
        if (found == customers.end()) return add_row(table, id, "", "", "", "");
        const auto& at = found->second->position;
        add_cells(table, id, found->second->demand, found->second->deviation);
        at ? add_row(table, geographic ? at->y : at->x, geographic ? at->x : at->y)
           : add_row(table, "", "");
    };
    const auto add_stops = [&](Table& table, Cell number, const Plan& plan) {
        for (std::size_t index = 0; index < plan.routes.size(); ++index) {
            const auto& route = plan.routes[index];
            for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
                add_cells(table, number, plan.rho, index + 1, route.depot, stop + 1);
                end_stop(table, route.customers[stop]);
            }
        }
        for (const auto& id : plan.unvisited) {
            add_cells(table, number, plan.rho, "unvisited", "", "");
            end_stop(table, id);
        }
    };
    return by_plan("stops",
                   {"plan", "rho", "route", "depot", "stop", "customer", "demand", "deviation",
                    geographic ? "lat" : "x", geographic ? "lon" : "y"},
                   result, add_stops);
}

void add_tested_days(Table& table, Cell number, const Plan& plan) {
    if (!plan.evaluation) return;
    for (const auto& day : plan.evaluation->days) {
        add_row(table, number, plan.rho, day.day, day.demand, day.failed, day.unserved_demand,
                day.outsourced_demand, day.travel_cost, day.penalty_cost, name_of(day.status),
                day.undecided);
    }
}

std::vector<Table> plan_tables(const Instance& instance, const Result& result) {
    return {by_plan("plans",
                    {"plan",
                     "rho",
                     "budget",
                     "cost",
                     "over_nominal_pct",
                     "slack",
                     "status",
                     "depots",
                     "vehicles",
                     "opening_cost",
                     "vehicle_cost",
                     "travel_cost",
                     "penalty_cost",
                     "failed_pct",
                     "failed_pct_low",
                     "failed_pct_high",
                     "unserved_pct",
                     "unserved_pct_low",
                     "unserved_pct_high",
                     "outsourced_pct",
                     "outsourced_pct_low",
                     "outsourced_pct_high",
                     "expected_cost",
                     "expected_cost_low",
                     "expected_cost_high",
                     "undecided_pct",
                     "judged_days"},
                    result, add_plan),
            frontier_table(result),
            by_plan("depots", {"plan", "rho", "depot", "vehicles", "load", "worst_load"}, result,
                    add_open_depots),
            by_plan("routes",
                    {"plan", "rho", "route", "depot", "stops", "load", "worst_load", "travel_cost",
                     "duration", "customers"},
                    result, add_routes),
            stops_table(instance, result),
            by_plan("days",
                    {"plan", "rho", "day", "demand", "failed", "unserved_demand",
                     "outsourced_demand", "travel_cost", "penalty_cost", "status", "undecided"},
                    result, add_tested_days)};
}

Table recommendation_table(const Recommendation& advice) {
    Table table("recommendation");
    add_row(table, "field", "value");
    add_row(table, "summary", advice.summary);

    add_row(table, "service_level", advice.service_level);
    add_row(table, "reached", advice.reached);
    add_row(table, "expected_cost", advice.expected_cost);
    add_row(table, "served_pct", advice.served_pct);
    add_row(table, "served_pct_bound", advice.served_pct_bound);
    add_row(table, "confirming_days", advice.confirming_days);
    add_row(table, "undecided_pct", advice.evaluation.undecided_pct);
    return table;
}

}  // namespace

std::vector<Table> result_tables(const Instance& instance, const Result& result) {
    std::vector<Table> tables = plan_tables(instance, result);
    if (result.recommendation)
        tables.insert(tables.begin(), recommendation_table(*result.recommendation));
    return tables;
}

std::vector<std::filesystem::path> result_table_files(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    for (const auto& table : result_tables({}, {.recommendation = Recommendation{}}))
        files.push_back(csv_file_in(folder, table.source()));
    return files;
}

}  // namespace depotwise::io
