// The tables of a recommendation and its reasons.
#include "io/tables/reason_tables.hpp"

#include <fmt/format.h>

#include "io/tables/rows.hpp"
#include "results/fills.hpp"
#include "results/stop_times.hpp"

namespace depotwise::io {
namespace {

/// "North (3); South (2 van + 1 truck)", as far as a cell holds it.
std::string design_in_cell(const std::vector<OpenDepot>& depots) {
    constexpr std::size_t longest = 30'000;
    std::string text;
    for (const OpenDepot& depot : depots) {
        std::string mix;
        for (const auto& [type, count] : depot.fleet)
            mix += fmt::format("{}{} {}", mix.empty() ? "" : " + ", count, type);
        const std::string entry =
            fmt::format("{} ({})", depot.id, mix.empty() ? std::to_string(depot.vehicles) : mix);
        if (text.size() + entry.size() > longest) return text + "; ...";
        text += (text.empty() ? "" : "; ") + entry;
    }
    return text;
}

Table rows_table(const char* name, std::initializer_list<std::string_view> header,
                 const auto& items, const auto& add) {
    Table table(name);
    for (const auto heading : header) table.add(heading);
    table.end_row();
    for (const auto& item : items) add(table, item);
    return table;
}

void add_example_day(Table& table, std::string_view kind, const ExampleDay& day,
                     const Units& units) {
    for (std::size_t number = 0; number < day.routes.size(); ++number) {
        const Route& route = day.routes[number];
        for (std::size_t stop = 0; stop < route.customers.size(); ++stop) {
            add_cells(table, kind, day.day, number + 1, route.depot, route.vehicle,
                      route.vehicle_type, route.trip, stop + 1, route.customers[stop]);
            stop < route.starts.size() ? add_cells(table, route.starts[stop],
                                                   results::clock_text(route.starts[stop], units))
                                       : add_cells(table, "", "");
            if (const auto order = day.orders.find(route.customers[stop]);
                order != day.orders.end()) {
                for (const double amount : order->second)
                    add_cell(table, results::share_at(route, stop) * amount);
            }
            table.end_row();
        }
    }
}

Table example_days_table(const Instance& instance, const Result& result) {
    const Recommendation& advice = *result.recommendation;
    Table table("example_days");
    add_cells(table, "kind", "day", "route", "depot", "vehicle", "vehicle_type", "trip", "stop",
              "customer", "start", "start_clock", "demand");
    // Without the instance, the loads have only their numbers.
    const auto& day = advice.typical_day;
    const std::size_t loads = day && !day->orders.empty() ? day->orders.begin()->second.size() : 1;
    for (std::size_t load = 1; load < loads; ++load) {
        table.add(fmt::format("demand ({})", load < instance.loads.size()
                                                 ? instance.loads[load]
                                                 : std::to_string(load + 1)));
    }
    table.end_row();
    if (advice.typical_day) add_example_day(table, "typical", *advice.typical_day, result.units);
    if (advice.busy_day) add_example_day(table, "busy", *advice.busy_day, result.units);
    return table;
}

}  // namespace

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
    if (const auto& parts = advice.cost_parts) {
        add_row(table, "opening_cost", parts->depots);
        add_row(table, "vehicle_cost", parts->vehicles);
        add_row(table, "travel_cost", parts->travel);
        add_row(table, "handling_cost", parts->handling);
        add_row(table, "hire_cost", parts->hire);
        add_row(table, "penalty_cost", parts->penalties);
    }
    if (advice.growth_room_pct) add_row(table, "growth_room_pct", advice.growth_room_pct);
    if (advice.typical_day) add_row(table, "typical_day", advice.typical_day->day);
    if (advice.busy_day) add_row(table, "busy_day", advice.busy_day->day);
    if (advice.tie) add_row(table, "tie", design_in_cell(advice.tie->depots));
    for (const std::string& note : advice.notes) add_row(table, "note", note);
    return table;
}

std::vector<Table> reason_tables(const Instance& instance, const Result& result) {
    const Recommendation& advice = *result.recommendation;
    return {
        rows_table("assignments", {"customer", "depot", "share_pct", "days"}, advice.assignments,
                   [](Table& table, const Assignment& row) {
                       add_row(table, row.customer, row.depot, row.share_pct, row.days);
                   }),
        rows_table("curve", {"served_pct", "expected_cost", "chosen", "design"}, advice.curve,
                   [](Table& table, const CurvePoint& row) {
                       add_row(table, row.served_pct, row.expected_cost, row.chosen,
                               design_in_cell(row.depots));
                   }),
        rows_table("sites", {"site", "chosen", "regret", "design", "note"}, advice.sites,
                   [](Table& table, const SiteChoice& row) {
                       add_row(table, row.id, row.chosen, row.regret, design_in_cell(row.depots),
                               row.note);
                   }),
        rows_table(
            "by_depot_count",
            {"depots", "expected_cost", "extra_cost", "served_pct", "chosen", "design", "note"},
            advice.by_depot_count,
            [](Table& table, const DepotCountChoice& row) {
                add_row(table, row.depot_count, row.expected_cost, row.extra_cost, row.served_pct,
                        row.chosen, design_in_cell(row.depots), row.note);
            }),
        rows_table(
            "calendar", {"day", "demand", "failed", "undecided", "confirming"}, advice.calendar,
            [](Table& table, const DayVerdict& row) {
                add_row(table, row.day, row.demand, row.failed, row.undecided, row.confirming);
            }),
        example_days_table(instance, result)};
}

}  // namespace depotwise::io
