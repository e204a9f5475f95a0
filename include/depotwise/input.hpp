#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "depotwise/data_table.hpp"
#include "depotwise/depotwise.hpp"
#include "depotwise/listener.hpp"

// Reading with all that the command's flags offer; docs/tables.md explains each.
namespace depotwise {

/// An empty path means that there is none.
using InstanceInput = std::variant<std::filesystem::path, Instance>;
using TableInput = std::variant<std::filesystem::path, DataTable>;

/// The user's OSRM server; docs/roads.md explains each member by its flag.
struct Roads {
    /// `roads`. Without it, no request is made.
    std::optional<std::string> url;
    /// `roads_cache`. Empty: a folder in the user's cache.
    std::filesystem::path cache;
    /// `roads_timeout`, in seconds. Absent: 60.
    std::optional<double> timeout;
    /// Such as "500m". Absent: 5 km.
    std::optional<std::string> max_snap;
    /// `refresh_roads`.
    bool refresh = false;
};

/// Members carry the names of the flags. Text is written as it is there, with any unit: "3.5t".
struct ReadOptions {
    /// A file in any known format, a folder of tables, or an instance to change and review.
    InstanceInput instance;
    /// The first two take the place of `instance`, or of its tables of these names.
    TableInput customers;
    TableInput depots;
    TableInput distances;
    /// Past orders, which set the demands and deviations.
    TableInput history;
    /// Orders to test designs on.
    TableInput days;

    /// Override the instance: {{"vehicle_capacity", "33"}, {"speed", "45km/h"}}. The names are the
    /// vehicle's settings, cost_per_km, days_per_year and rounding.
    std::map<std::string, std::string> settings;
    /// Sets each deviation to this share of demand.
    std::optional<double> deviation;
    /// Keeps this many customers.
    std::optional<int> first;

    /// Proposes this many sites at customers, on the two terms below.
    std::optional<int> greenfield;
    std::optional<std::string> opening_cost;
    std::optional<std::string> depot_capacity;

    /// "degrees", "swapped" or "plane".
    std::optional<std::string> coordinates;
    /// "km", "m" or "mi".
    std::optional<std::string> distance_unit;
    bool fill_distances = false;
    /// Such as "Status!=Cancelled".
    std::vector<std::string> where;
    /// Such as "demand=Pallets".
    std::vector<std::string> column;
    std::vector<std::string> ignore_column;
    /// Such as "customers=March".
    std::vector<std::string> sheet;
    /// "point" or "comma".
    std::optional<std::string> decimal;
    /// "dmy", "mdy" or "ymd".
    std::optional<std::string> date_order;
    std::optional<std::string> encoding;

    /// A result's options. Its `deviation`, `first` and proposed sites apply again, unless others
    /// are given above, so that the instance is the one that was solved.
    RunOptions earlier;

    /// Tables of the types of vehicle and of driving times.
    TableInput vehicles;
    TableInput times;
    /// Override the instance.
    std::optional<int> max_depots;
    bool split_large_orders = false;
    std::optional<double> gamma;
    std::optional<double> time_deviation;
    std::optional<double> cost_deviation;
    std::optional<int> travel_gamma;
    /// Gives the distances and the driving times.
    Roads roads;
    /// Leaves out the history's days before this date.
    std::optional<std::string> since;
    /// Plans for orders that are larger by so much: "10%".
    std::optional<std::string> growth;
    /// Takes the history as it is, without bringing old days to the present level.
    bool no_trend = false;
};

struct Input {
    Instance instance;
    std::vector<Day> history;
    std::vector<Day> days;
    /// Of the readers, and of what is implausible.
    std::vector<std::string> warnings;
    /// How the instance differs from its source.
    std::optional<double> deviation;
    std::optional<int> first;
    std::vector<ProposedSite> greenfield;
    std::optional<int> max_depots;
    bool split_large_orders = false;
    std::optional<double> gamma;
    std::optional<double> time_deviation;
    std::optional<double> cost_deviation;
    std::optional<int> travel_gamma;
    std::optional<std::string> since;
    std::optional<double> growth;
    bool trend = false;
    std::optional<HistoryReview> history_review;
};

/// The listener's first note is the instance's `summary`, but for the progress of a long fetch of
/// roads. Throws InputError.
Input read_input(ReadOptions options, const Listener& listener = {});

/// As for an instance, with the input's days and history in place of the options'. The result
/// records the input's changes, and its warnings begin with the input's.
Result solve(const Input& input, Options options = {});
Result evaluate(const Input& input, Result result, Options options = {});

}  // namespace depotwise
