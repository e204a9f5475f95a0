#include "api/table_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "api/data_tables.hpp"
#include "api/option_values.hpp"
#include "io/cells/dates.hpp"
#include "io/roads/address.hpp"
#include "io/suggest.hpp"
#include "options/read_declarations.hpp"

namespace depotwise::api {
namespace {

using Text = std::optional<std::string>;

void take_text(std::string_view option, const Text& text, auto& target, Range range = {}) {
    if (text) naming_option(option, *text, [&] { parse_value(*text, target, range); });
}

std::optional<io::Amount> amount_in(std::string_view option, const Text& text,
                                    io::Quantity quantity, Range range = {}) {
    if (!text) return std::nullopt;
    return naming_option(option, *text, [&] { return parse_amount(*text, quantity, range); });
}

io::Settings settings_of(const std::map<std::string, std::string>& given) {
    std::vector<std::string_view> known;
    const auto text_of = [&](const options::Option& option) {
        known.push_back(option.name);
        const auto found = given.find(std::string(option.name));
        return found == given.end() ? Text() : found->second;
    };
    io::Settings settings;
    options::each_amount_setting([&](const options::Option& option, io::Quantity quantity) {
        settings.amount(option.name) =
            amount_in(option.name, text_of(option), quantity, option.range);
    });
    const auto take = [&](const options::Option& option, auto& target) {
        take_text(option.name, text_of(option), target, option.range);
    };
    take(options::days_per_year_option, settings.days_per_year);
    take(options::rounding_option, settings.rounding);
    for (const auto& [name, text] : given) {
        if (std::ranges::count(known, name) > 0) continue;
        throw InputError(fmt::format("`settings` cannot hold \"{}\"; {}", io::excerpt(name),
                                     io::suggestion(name, known)));
    }
    return settings;
}

io::Greenfield greenfield_of(const ReadOptions& options) {
    io::Greenfield sites{
        .count = options.greenfield,
        .opening_cost = amount_in("opening_cost", options.opening_cost, io::Quantity::daily_cost),
        .capacity = amount_in("depot_capacity", options.depot_capacity, io::Quantity::daily_load,
                              options::above_zero),
        .recorded = options.earlier.greenfield,
        .first = options.first ? options.first : options.earlier.first};
    if (!sites.wanted() && (sites.opening_cost || sites.capacity)) {
        throw InputError(
            "`opening_cost` and `depot_capacity` are the terms of proposed sites; give "
            "`greenfield` N, or put them in the depots' table");
    }
    return sites;
}

double kilometres_in(const std::string& unit) {
    constexpr std::array kilometres{1.0, 0.001, 1.609344};
    return naming_option("distance_unit", unit, [&] {
        return kilometres[parse_choice(unit, io::words("km", "m", "mi"))];
    });
}

double growth_in(const std::string& text) {
    constexpr double most_growth = 10;
    return naming_option("growth", text, [&] {
        const io::Amount amount = parse_amount(text, io::Quantity::share, {.low = -100});
        const double share = io::share_of(amount);
        // A bare 10 is more likely meant as 10% than as 1,000%.
        if (share <= -1 || share > most_growth || (share > 1 && share == amount.value))
            throw InputError("give a percentage above -100% and up to 1000%, as in 10%");
        return share;
    });
}

std::string date_in(const std::string& text, io::DateOrder order) {
    const io::DateMeanings meanings = io::date_meanings(io::without_time(text), order);
    const auto& [preferred, other] = order == io::DateOrder::mdy
                                         ? std::tie(meanings.month_first, meanings.day_first)
                                         : std::tie(meanings.day_first, meanings.month_first);
    const bool doubtful =
        order == io::DateOrder::unknown && preferred && other && preferred != other;
    if (doubtful || (!preferred && !other))
        refuse_value("since", text, "give a date with the year first, as in 2025-01-31");
    return preferred.value_or(other.value_or(""));
}

/// A run records `trend`, or else a `growth`, be it zero. One with neither is of release 0.1.
io::Outlook outlook_of(const ReadOptions& options, io::DateOrder order) {
    const RunOptions& earlier = options.earlier;
    const bool earlier_ran = earlier.time_limit || earlier.iterations || earlier.growth;
    const bool earlier_had_no_trend = earlier_ran && !earlier.trend;
    return {.since = options.since ? date_in(*options.since, order) : earlier.since.value_or(""),
            .growth = options.growth ? growth_in(*options.growth) : earlier.growth.value_or(0),
            .trend = !options.no_trend && !earlier_had_no_trend,
            .as_in_first_release = earlier_had_no_trend && !earlier.growth};
}

}  // namespace

std::filesystem::path source_of(const TableInput& table, std::string_view role) {
    const auto* file = std::get_if<std::filesystem::path>(&table);
    return file != nullptr ? *file : role;
}

io::RoadOptions road_options_of(const Roads& roads, const Listener& listener) {
    options::each_road_option(roads, options::require_in_range);
    if (!roads.url) {
        if (roads.cache.empty() && !roads.timeout && !roads.max_snap && !roads.refresh) return {};
        throw InputError(
            "`roads_cache`, `refresh_roads`, `roads_timeout` and `max_snap` are for a server; give "
            "`roads` URL");
    }
    // A mistyped address shows before the tables are read.
    const io::ServerAddress address(*roads.url);
    io::RoadOptions taken{.url = *roads.url,
                          .cache = roads.cache,
                          .refresh = roads.refresh,
                          .progress = listener.note};
    taken.timeout = roads.timeout.value_or(taken.timeout);
    if (const auto snap =
            amount_in("max_snap", roads.max_snap, io::Quantity::length, options::above_zero)) {
        if (snap->unit.of == nullptr)
            throw InputError("`max_snap` needs a unit, as in 500m or 5km");
        taken.max_snap_km =
            snap->value * io::factor_between(snap->unit, {io::measure_named("km")}).value_or(1);
    }
    return taken;
}

io::TableOptions table_options_of(const ReadOptions& options, const Listener& listener) {
    options::each_change_option(options, options::require_in_range);
    options::each_budget_option(options, options::require_in_range);
    options::each_greenfield_option(options, options::require_in_range);
    options::each_table_option(options, options::require_in_range);
    io::TableOptions tables;
    const auto take_table = [&](const std::string& role, const TableInput& table) {
        if (const auto* data = std::get_if<DataTable>(&table))
            tables.in_memory.emplace(role, cells_of(*data, role));
        return source_of(table, role);
    };
    tables.customers = take_table("customers", options.customers);
    tables.depots = take_table("depots", options.depots);
    tables.distances = take_table("distances", options.distances);
    tables.history = take_table("history", options.history);
    tables.vehicles = take_table("vehicles", options.vehicles);
    tables.times = take_table("times", options.times);
    take_table("days", options.days);
    tables.columns = options.column;
    tables.ignored_columns = options.ignore_column;
    tables.sheets = options.sheet;
    tables.where = options.where;
    tables.encoding = options.encoding.value_or("");
    take_text("decimal", options.decimal, tables.decimal);
    take_text("date_order", options.date_order, tables.date_order);
    take_text("coordinates", options.coordinates, tables.coordinates);
    if (options.distance_unit) tables.distance_unit = kilometres_in(*options.distance_unit);
    tables.fill_distances = options.fill_distances;
    tables.outlook = outlook_of(options, tables.date_order);
    tables.settings = settings_of(options.settings);
    tables.greenfield = greenfield_of(options);
    tables.roads = road_options_of(options.roads, listener);
    if (options.roads.url && (!tables.distances.empty() || !tables.times.empty()))
        throw InputError(
            "`roads` takes the place of `distances` and `times`; give one or the other");
    return tables;
}

}  // namespace depotwise::api
