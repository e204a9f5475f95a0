#pragma once

#include "base/is.hpp"
#include "depotwise/input.hpp"
#include "model/instance_fields.hpp"
#include "options/option.hpp"

// The members of ReadOptions, declared as in declarations.hpp.
namespace depotwise::options {

inline constexpr Option days_option{
    "days", "FILE",
    "Tests on these days instead: a table with the columns day, customer and demand."};
inline constexpr Option days_per_year_option{
    "days_per_year",
    "N",
    "The delivery days over which a yearly or monthly cost is spread; 250 by default.",
    {1, 366}};
inline constexpr Option rounding_option{"rounding", "WAY",
                                        "Of each leg's cost: none, up, down or nearest."};

void each_change_option(base::Is<ReadOptions> auto& options, auto&& visit) {
    visit({"deviation", "SHARE",
           "Sets each deviation to this share of demand: 0.5 or 50% lets an order be half as large "
           "again."},
          options.deviation);
    visit({"first", "N", "Keeps the first N customers."}, options.first);
    visit({"coordinates", "KIND",
           "degrees: x and y are lon and lat. swapped: degrees, with the two columns exchanged. "
           "plane: no degrees."},
          options.coordinates);
    visit({"max_depots", "N", "Opens at most N depots, forced ones included.", {1}},
          options.max_depots);
    visit({"split_large_orders", "",
           "Cuts an order that no vehicle holds into full loads and a remainder."},
          options.split_large_orders);
}

void each_budget_option(base::Is<ReadOptions> auto& options, auto&& visit) {
    visit(
        {"gamma", "G", "How many orders of one trip peak at once, as in 2 or 1.5; all by default."},
        options.gamma);
    visit({"time_deviation", "SHARE", "How much longer a leg may take: 0.25 or 25%."},
          options.time_deviation);
    visit({"cost_deviation", "SHARE", "How much more a leg may cost: 0.25 or 25%."},
          options.cost_deviation);
    visit({"travel_gamma", "N", "How many legs of one vehicle do so at once; all by default."},
          options.travel_gamma);
}

void each_outlook_option(base::Is<ReadOptions> auto& options, auto&& visit) {
    visit({"growth", "SHARE", "Plans for orders that are larger by so much, as in 10%."},
          options.growth);
    visit({"since", "DATE", "Leaves out the history's days before this one, as in 2025-01-31."},
          options.since);
    visit({"no_trend", "",
           "Takes the history as it is: old days are not brought to today's volume, and customers "
           "who stopped still count."},
          options.no_trend);
}

/// The keys of ReadOptions::settings that take an amount, as `visit(option, quantity)`.
void each_amount_setting(const auto& visit) {
    model::each_declared_setting([&](const model::InstanceField& field) {
        const Range range = field.values == model::Values::positive ? above_zero : Range{};
        visit({field.setting, field.value_name, field.description, range}, field.quantity);
    });
    visit({"cost_per_km", "C", "The cost of a kilometre or of a unit of x and y, or as in 1.9/mi.",
           above_zero},
          model::Quantity::cost_per_distance);
    visit({"round_to", "STEP",
           "Rounds each leg's distance, rather than its cost, to a multiple of this, as in 0.01.",
           above_zero},
          model::Quantity::plain);
}

void each_greenfield_option(base::Is<ReadOptions> auto& options, auto&& visit) {
    visit({"greenfield",
           "N",
           "Proposes N sites where the demand lies, each at a customer and named after it. They "
           "join any listed sites.",
           {1}},
          options.greenfield);
    visit({"opening_cost", "F", "What a proposed site costs a day, or as in 250000/year."},
          options.opening_cost);
    visit({"depot_capacity", "W",
           "The most that a proposed site ships in a day; unlimited by default."},
          options.depot_capacity);
}

void each_road_option(base::Is<Roads> auto& roads, auto&& visit) {
    constexpr double longest_timeout = 86'400;
    visit({"roads", "URL",
           "Takes distances and driving times from your OSRM server, as in http://127.0.0.1:5000, "
           "and draws routes along its roads."},
          roads.url);
    visit(
        {"roads_cache", "DIR", "Keeps the server's answers; ~/.cache/depotwise/roads by default."},
        roads.cache);
    visit({"refresh_roads", "", "Asks again, as the server's map or profile has changed."},
          roads.refresh);
    visit({"roads_timeout",
           "SECONDS",
           "The longest wait for one answer; 60 by default.",
           {.high = longest_timeout, .excludes_low = true}},
          roads.timeout);
    visit({"max_snap", "D",
           "Stops if a place is farther than this from any road, as in 500m; 5km by default."},
          roads.max_snap);
}

void each_table_option(base::Is<ReadOptions> auto& options, auto&& visit) {
    visit({"customers", "FILE",
           "With `depots`, in place of `instance`. Columns: id, lat, lon, demand, ..."},
          options.customers);
    visit({"depots", "FILE", "Columns: id, lat, lon, opening_cost, capacity, ..."}, options.depots);
    visit({"distances", "FILE", "A square table, or rows of from, to, distance."},
          options.distances);
    visit({"times", "FILE", "Driving times, in the forms of `distances`."}, options.times);
    visit({"vehicles", "FILE", "A row for each type. Columns: id, capacity, cost, count, ..."},
          options.vehicles);
    visit({"history", "FILE",
           "Past orders as day, customer, demand. They set the demands and deviations, and designs "
           "are tested on their days."},
          options.history);
    visit({"where", "CONDITION",
           R"(Keeps the orders that meet it: "Status!=Cancelled", "Type=Sale|Sample" or )"
           R"("Date>=2025-01-01". For places: "customers.Region=North".)"},
          options.where);
    visit({"fill_distances", "",
           "Estimates the distances that the table lacks from the coordinates."},
          options.fill_distances);
    visit({"distance_unit", "UNIT", "Of the table of distances: km (the default), m or mi."},
          options.distance_unit);
    visit({"column", "FIELD=HEADER",
           "Names a column: demand=Pallets, or customers.id=Name for one table."},
          options.column);
    visit({"ignore_column", "HEADER", "Leaves a column unread, without a warning."},
          options.ignore_column);
    visit({"sheet", "TABLE=NAME", "Names a sheet: customers=March."}, options.sheet);
    visit({"decimal", "MARK", "point or comma: says what 1,234 and 1.234 mean."}, options.decimal);
    visit({"date_order", "ORDER", "dmy, mdy or ymd: says what 01/02/25 means."},
          options.date_order);
    visit({"encoding", "NAME", "Of text that is not Unicode, such as windows-1251."},
          options.encoding);
}

}  // namespace depotwise::options
