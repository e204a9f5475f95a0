#include "table_flags.hpp"

#include <fmt/core.h>

#include <array>

#include "depotwise/errors.hpp"
#include "flag_names.hpp"
#include "io/cells/numbers.hpp"
#include "io/text.hpp"
#include "io/units/parse.hpp"
#include "model/instance_fields.hpp"

namespace depotwise::app {
namespace {

/// A number alone, or with a unit that suits the quantity.
void declare_amount(Flags& flags, std::string name, std::string value_name, io::Quantity quantity,
                    std::optional<io::Amount>& target, std::string help) {
    flags.custom(std::move(name), std::move(value_name), std::move(help),
                 [&target, quantity](const std::string& text) {
                     target = parse_amount(text, quantity);
                     if (target->value == 0 && quantity != io::Quantity::daily_cost) {
                         throw InputError("give a number above zero");
                     }
                 });
}

void declare_settings(Flags& flags, io::Settings& settings) {
    using enum io::Quantity;
    flags.group("Vehicle and travel (these override the instance)");
    model::each_declaration<Vehicle>([&](const model::InstanceField& field) {
        declare_amount(flags, flag_of(field.setting), std::string(field.value_name), field.quantity,
                       settings.amount(field.setting), std::string(field.description));
    });
    declare_amount(flags, "--cost-per-km", "C", cost_per_distance, settings.cost_per_km,
                   "The cost of a kilometre or of a unit of x and y, or as in 1.9/mi.");
    constexpr Range days_in_a_year{1, 366};
    flags.option("--days-per-year", "N", settings.days_per_year,
                 "The delivery days over which a yearly or monthly cost is spread; 250 by default.",
                 days_in_a_year);
    flags.option("--rounding", "WAY", settings.rounding,
                 "Of each trip's cost: none, up, down or nearest.");
}

void declare_greenfield(Flags& flags, io::Greenfield& sites) {
    flags.group("Without a list of sites");
    flags.option("--greenfield", "N", sites.count,
                 "Proposes N sites where the demand lies, each at a customer and named after it. "
                 "They join any listed sites.",
                 {.low = 1});
    declare_amount(flags, "--opening-cost", "F", io::Quantity::daily_cost, sites.opening_cost,
                   "What a proposed site costs a day, or as in 250000/year.");
    declare_amount(flags, "--depot-capacity", "W", io::Quantity::daily_load, sites.capacity,
                   "The most that a proposed site ships in a day; unlimited by default.");
}

}  // namespace

io::Amount parse_amount(const std::string& text, io::Quantity quantity) {
    const auto hours = quantity == io::Quantity::duration ? io::parse_clock(text) : std::nullopt;
    if (hours) return {*hours, {io::measure_named("h")}};
    const auto written = io::finite_number(text) ? std::nullopt : io::split_amount(text);
    const auto unit = written ? io::fitted(written->unit, quantity) : std::nullopt;
    io::Amount amount;
    if (!written || !unit) {
        if (!io::finite_number(text)) {
            throw InputError(fmt::format("give a number, or {}", io::examples_of(quantity)));
        }
        parse_value(text, amount.value);
        return amount;
    }
    const auto meanings = io::meanings_of({written->number});
    // A rate or a speed may have three decimals, but "1.200kg" is as likely 1200.
    const bool may_be_large = quantity == io::Quantity::load ||
                              quantity == io::Quantity::daily_load ||
                              quantity == io::Quantity::daily_cost;
    if (meanings.ambiguous() && (may_be_large || text.find(',') != std::string::npos)) {
        throw InputError(fmt::format("it could be {} or {}; write it as one of those",
                                     meanings.with_point.value_or(0),
                                     meanings.with_comma.value_or(0)));
    }
    amount = {meanings.with_point.value_or(meanings.with_comma.value_or(-1)), *unit};
    if (amount.value < 0) throw InputError("give a number of 0 or more");
    return amount;
}

void declare_table_flags(Flags& flags, io::TableOptions& options) {
    declare_settings(flags, options.settings);
    flags.option("--coordinates", "KIND", options.coordinates,
                 "degrees: x and y are lon and lat. swapped: degrees, with the two columns "
                 "exchanged. plane: no degrees.");
    declare_greenfield(flags, options.greenfield);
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
    flags.repeated("--where", "CONDITION", options.where,
                   "Keeps the orders that meet it: \"Status!=Cancelled\", \"Type=Sale|Sample\" or "
                   "\"Date>=2025-01-01\". For places: \"customers.Region=North\".");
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
    flags.repeated("--ignore-column", "HEADER", options.ignored_columns,
                   "Leaves a column unread, without a warning.");
    flags.repeated("--sheet", "TABLE=NAME", options.sheets, "Names a sheet: customers=March.");
    flags.option("--decimal", "MARK", options.decimal,
                 "point or comma: says what 1,234 and 1.234 mean.");
    flags.option("--date-order", "ORDER", options.date_order,
                 "dmy, mdy or ymd: says what 01/02/25 means.");
    flags.option("--encoding", "NAME", options.encoding,
                 "Of text that is not Unicode, such as windows-1251.");
}

}  // namespace depotwise::app
