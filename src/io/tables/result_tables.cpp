#include <algorithm>

#include "io/names.hpp"
#include "io/tables/reason_tables.hpp"
#include "io/tables/rows.hpp"
#include "io/tables/write_tables.hpp"
#include "results/fleet_figures.hpp"
#include "results/shown_plans.hpp"

// The column `plan` joins the tables. It is "recommended", or numbers the plans from 1.
// The columns of the fleet model come last.
namespace depotwise::io {
namespace {

using results::FleetFigures;

void end_row_with(Table& table, const results::Figures& figures) {
    for (const auto& figure : figures)
        std::visit([&](const auto& value) { add_cell(table, value); }, figure.value);
    table.end_row();
}

/// A table with this header and the names of `more`, and the rows that
/// `add_rows(table, number, plan, fleet)` adds for each plan.
template <typename AddRows>
Table by_plan(const char* name, std::initializer_list<std::string_view> header,
              const results::Figures& more, const FleetFigures& fleet, const Result& result,
              const AddRows& add_rows) {
    Table table(name);
    for (const auto heading : header) table.add(heading);
    for (const auto& figure : more) table.add(figure.name);
    table.end_row();
    if (const auto& advice = result.recommendation) {
        add_rows(table, Cell{"recommended"}, results::as_plan(*advice), fleet);
    }
    for (std::size_t plan = 0; plan < result.plans.size(); ++plan) {
        add_rows(table, Cell{std::to_string(plan + 1), true}, result.plans[plan], fleet);
    }
    return table;
}

Table frontier_table(const Result& result) {
    Table table("frontier");
    add_row(table, "cost", "slack");
    for (const auto& point : result.frontier) add_row(table, point.cost, point.slack);
    return table;
}

void add_plan(Table& table, Cell number, const Plan& plan, const FleetFigures& fleet) {
    int vehicles = 0;
    for (const auto& depot : plan.depots) vehicles += depot.vehicles;
    add_cells(table, number, plan.rho, plan.budget, plan.cost, plan.over_nominal_pct, plan.slack,
              plan.cost ? name_of(plan.status) : "", plan.depots.size(), vehicles);
    const auto& parts = plan.cost_parts;
    for (const double part : {parts.opening, parts.vehicles, parts.travel, parts.penalties}) {
        parts == CostParts{} && !plan.cost ? table.add("") : add_cell(table, part);
    }
    const auto failures = results::failures_of(plan);
    failures
        ? add_cells(table, failures->failed_pct, failures->interval.low, failures->interval.high)
        : add_cells(table, "", "", "");
    const Evaluation days = plan.evaluation.value_or(Evaluation{});
    for (const auto& [mean, interval] :
         {std::pair(days.unserved_pct, days.unserved_pct_interval),
          std::pair(days.outsourced_pct, days.outsourced_pct_interval),
          std::pair(days.expected_cost, days.expected_cost_interval)}) {
        plan.evaluation ? add_cells(table, mean, interval.low, interval.high)
                        : add_cells(table, "", "", "");
    }
    failures ? add_cells(table, failures->undecided_pct, failures->days) : add_cells(table, "", "");
    end_row_with(table, fleet.of_plan(plan));
}

void add_open_depots(Table& table, Cell number, const Plan& plan, const FleetFigures& fleet) {
    for (const auto& depot : plan.depots) {
        add_cells(table, number, plan.rho, depot.id, depot.vehicles, depot.load, depot.worst_load);
        end_row_with(table, fleet.of_depot(plan, depot));
    }
}

void add_routes(Table& table, Cell number, const Plan& plan, const FleetFigures& fleet) {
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
        add_cells(table, number, plan.rho, ++route_number, route.depot, route.customers.size(),
                  route.load, route.worst_load, route.travel_cost, route.duration, list);
        end_row_with(table, fleet.of_route(route));
    }
}

Table stops_table(const Instance& instance, const FleetFigures& figures, const Result& result) {
    const bool geographic = instance.geographic;
    const bool named = std::ranges::any_of(
        instance.customers, [](const Customer& customer) { return !customer.name.empty(); });
    const auto last_columns = [&](const results::Delivery& stop) {
        results::Figures more = figures.of_delivery(stop);
        if (named) more.push_back({"name", stop.customer != nullptr ? stop.customer->name : ""});
        return more;
    };
    const auto end_stop = [&](Table& table, const std::string& id, const results::Delivery& stop) {
        table.add(id);
        const Customer* customer = stop.customer;
        customer != nullptr
            ? add_cells(table, stop.share * customer->demand, stop.share * customer->deviation)
            : add_cells(table, "", "");
        const auto at = customer != nullptr ? customer->position : std::nullopt;
        at ? add_cells(table, geographic ? at->y : at->x, geographic ? at->x : at->y)
           : add_cells(table, "", "");
        end_row_with(table, last_columns(stop));
    };
    const auto add_stops = [&](Table& table, Cell number, const Plan& plan,
                               const FleetFigures& fleet) {
        for (std::size_t index = 0; index < plan.routes.size(); ++index) {
            const auto& route = plan.routes[index];
            for (const auto& delivery : fleet.deliveries_of(route)) {
                add_cells(table, number, plan.rho, index + 1, route.depot, delivery.stop + 1);
                end_stop(table, route.customers[delivery.stop], delivery);
            }
        }
        const auto left = fleet.left_out_by(plan);
        for (std::size_t index = 0; index < left.size(); ++index) {
            add_cells(table, number, plan.rho, "unvisited", "", "");
            end_stop(table, plan.unvisited[index], left[index]);
        }
    };
    return by_plan("stops",
                   {"plan", "rho", "route", "depot", "stop", "customer", "demand", "deviation",
                    geographic ? "lat" : "x", geographic ? "lon" : "y"},
                   last_columns({}), figures, result, add_stops);
}

void add_tested_days(Table& table, Cell number, const Plan& plan, const FleetFigures& fleet) {
    if (!plan.evaluation) return;
    for (const auto& day : plan.evaluation->days) {
        add_cells(table, number, plan.rho, day.day, day.demand, day.failed, day.unserved_demand,
                  day.outsourced_demand, day.travel_cost, day.penalty_cost, name_of(day.status),
                  day.undecided);
        end_row_with(table, fleet.of_day(day));
    }
}

std::vector<Table> plan_tables(const Instance& instance, const Result& result) {
    const FleetFigures fleet(instance, result);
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
                    fleet.of_plan({}), fleet, result, add_plan),
            frontier_table(result),
            by_plan("depots", {"plan", "rho", "depot", "vehicles", "load", "worst_load"},
                    fleet.of_depot({}, {}), fleet, result, add_open_depots),
            by_plan("routes",
                    {"plan", "rho", "route", "depot", "stops", "load", "worst_load", "travel_cost",
                     "duration", "customers"},
                    fleet.of_route({}), fleet, result, add_routes),
            stops_table(instance, fleet, result),
            by_plan("days",
                    {"plan", "rho", "day", "demand", "failed", "unserved_demand",
                     "outsourced_demand", "travel_cost", "penalty_cost", "status", "undecided"},
                    fleet.of_day({}), fleet, result, add_tested_days)};
}

}  // namespace

std::vector<Table> result_tables(const Instance& instance, const Result& result) {
    std::vector<Table> tables = plan_tables(instance, result);
    if (!result.recommendation) return tables;
    tables.insert(tables.begin(), recommendation_table(*result.recommendation));
    for (Table& table : reason_tables(instance, result)) tables.push_back(std::move(table));
    return tables;
}

std::vector<std::filesystem::path> result_table_files(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    for (const auto& table : result_tables({}, {.recommendation = Recommendation{}}))
        files.push_back(csv_file_in(folder, table.source()));
    return files;
}

}  // namespace depotwise::io
