#include "table_flags.hpp"

#include <array>

#include "depotwise/errors.hpp"

namespace depotwise::app {
namespace {

void declare_positive(Flags& flags, std::string name, std::string value_name,
                      std::optional<double>& target, std::string help) {
    flags.custom(std::move(name), std::move(value_name), std::move(help),
                 [&target](const std::string& text) {
                     parse_value(text, target);
                     if (target == 0) throw InputError("give a number above zero");
                 });
}

void declare_settings(Flags& flags, io::Settings& settings) {
    flags.group("Vehicle and travel (these override the instance)");
    declare_positive(flags, "--vehicle-capacity", "Q", settings.vehicle_capacity,
                     "What one vehicle carries.");
    flags.option("--vehicle-cost", "G", settings.vehicle_cost,
                 "What one vehicle costs, over the same period as the opening costs.");
    declare_positive(flags, "--cost-per-km", "C", settings.cost_per_km,
                     "The cost of a kilometre, or of a unit of x and y.");
    declare_positive(flags, "--max-duration", "T", settings.max_duration,
                     "The longest that a route may take.");
    declare_positive(flags, "--speed", "V", settings.speed, "Distance in a unit of that time.");
    flags.option("--rounding", "WAY", settings.rounding,
                 "Of each trip's cost: none, up, down or nearest.");
}

}  // namespace

void declare_table_flags(Flags& flags, io::TableOptions& options) {
    declare_settings(flags, options.settings);
    flags.group("Tables (CSV or .xlsx)");
    flags.option("--customers", "FILE", options.customers,
                 "With --depots, in place of INSTANCE. Columns: id, lat, lon, demand, ...");
    flags.option("--depots", "FILE", options.depots,
                 "Columns: id, lat, lon, opening_cost, capacity, ...");
    flags.option("--distances", "FILE", options.distances,
                 "A square table, or rows of from, to, distance.");
    flags.option("--history", "FILE", options.history,
                 "Past orders as day, customer, demand. They set the demands and deviations, and "
                 "designs are tested on their days.");
    flags.toggle("--fill-distances", options.fill_distances,
                 "Estimates the distances that the table lacks from the coordinates.");
    flags.custom("--distance-unit", "UNIT", "Of the table of distances: km (the default), m or mi.",
                 [&options](const std::string& text) {
                     constexpr std::array kilometres{1.0, 0.001, 1.609344};
                     options.distance_unit =
                         kilometres[parse_choice(text, io::words("km", "m", "mi"))];
                 });
    flags.repeated("--column", "FIELD=HEADER", options.columns,
                   "Names a column: demand=Pallets, or customers.id=Name for one table.");
    flags.repeated("--sheet", "TABLE=NAME", options.sheets, "Names a sheet: customers=March.");
    flags.option("--decimal", "MARK", options.decimal,
                 "point or comma: says what 1,234 and 1.234 mean.");
    flags.option("--date-order", "ORDER", options.date_order,
                 "dmy, mdy or ymd: says what 01/02/25 means.");
    flags.option("--encoding", "NAME", options.encoding,
                 "Of text that is not Unicode, such as windows-1251.");
}

}  // namespace depotwise::app
