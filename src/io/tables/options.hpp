#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "depotwise/instance.hpp"
#include "depotwise/result.hpp"
#include "io/cells/table.hpp"
#include "io/names.hpp"
#include "io/roads/options.hpp"
#include "io/units/unit.hpp"

namespace depotwise::io {

enum class DecimalMark { point, comma, unknown };
/// What the positions are: degrees with x the longitude, the other way round, or no degrees.
enum class Coordinates { degrees, swapped, plane, as_named };
enum class DateOrder { dmy, mdy, ymd, unknown };

constexpr auto names_of(DecimalMark) {
    return words("point", "comma");
}
constexpr auto names_of(Coordinates) {
    return words("degrees", "swapped", "plane");
}
constexpr auto names_of(DateOrder) {
    return words("dmy", "mdy", "ymd");
}

/// Values that a `settings` table gives, and flags override.
struct Settings {
    std::optional<Amount> vehicle_capacity;
    std::optional<Amount> vehicle_cost;
    std::optional<Amount> max_duration;
    std::optional<Amount> speed;
    std::optional<Amount> cost_per_km;
    std::optional<Rounding> rounding;
    std::optional<double> days_per_year;
    /// The vehicle's other declared settings, by name.
    std::map<std::string, std::optional<Amount>, std::less<>> further;

    std::optional<Amount>& amount(std::string_view name) {
        if (name == "vehicle_capacity") return vehicle_capacity;
        if (name == "vehicle_cost") return vehicle_cost;
        if (name == "max_duration") return max_duration;
        if (name == "speed") return speed;
        return name == "cost_per_km" ? cost_per_km : further[std::string(name)];
    }
};

/// Candidate sites to add at the places of customers.
struct Greenfield {
    std::optional<int> count;
    std::optional<Amount> opening_cost;
    std::optional<Amount> capacity;
    /// Those of an earlier run.
    std::vector<ProposedSite> recorded;
    /// Only the demand of this many customers counts.
    std::optional<int> first;

    bool wanted() const { return count || !recorded.empty(); }
};

/// How past orders become those of the days ahead.
struct Outlook {
    /// The first day to keep, as in "2025-01-31". Empty: all.
    std::string since;
    /// A share, which applies without a history too.
    double growth = 0;
    /// Whether to correct for a trend, and for customers who stopped or started.
    bool trend = true;
    /// A result of release 0.1 is of an instance that took no history from its workbook, and
    /// expected only those who order on half the days.
    bool as_in_first_release = false;
};

/// Where an instance's tables are and how to read them. Members carry the names of the flags.
struct TableOptions {
    /// Each replaces the table of that name in a folder or workbook.
    std::filesystem::path customers;
    std::filesystem::path depots;
    std::filesystem::path distances;
    std::filesystem::path history;
    std::filesystem::path vehicles;
    std::filesystem::path times;

    /// "demand=POP2000" or "customers.id=NAME".
    std::vector<std::string> columns;
    /// Headers of columns that are neither read nor warned of.
    std::vector<std::string> ignored_columns;
    /// "customers=March".
    std::vector<std::string> sheets;
    std::string encoding;
    DecimalMark decimal = DecimalMark::unknown;
    DateOrder date_order = DateOrder::unknown;

    Settings settings;
    /// Kilometres in one unit of the distance table.
    double distance_unit = 1;
    bool fill_distances = false;
    Coordinates coordinates = Coordinates::as_named;
    /// Conditions on the rows of orders, such as "Status!=Cancelled".
    std::vector<std::string> where;
    Greenfield greenfield;
    RoadOptions roads;
    /// Tables that stand in for files, by the name of their kind.
    std::map<std::string, Table, std::less<>> in_memory;
    Outlook outlook;
};

}  // namespace depotwise::io
