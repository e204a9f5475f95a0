#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/units/unit.hpp"

namespace depotwise::io {

/// The unit in which a column, a setting or a flag was given. It is empty for bare numbers.
struct Stated {
    Unit unit;
    /// For messages, such as `depots.csv: "Rent (EUR/year)"` or `speed`. Empty: not given.
    std::string place;
    /// What a header has in brackets in place of a known unit, such as "cwt".
    std::string unknown;

    bool is_flag() const { return place.starts_with('`'); }
};

/// One of several loads, or what a header says of one.
struct LoadName {
    std::string name;
    /// The words that are no unit: "chilled" in "chilled kg".
    std::string goods;
    Unit unit;

    bool says_nothing() const { return goods.empty() && unit.of == nullptr; }
};

/// Of a type's fields, by their names.
using StatedVehicle = std::map<std::string_view, Stated>;

/// What the input says of its units. Until `settle_units`, the instance's numbers are in these.
struct StatedUnits {
    /// Demands are converted as they are read, to the first load unit that is stated.
    Stated demand;
    /// Empty unless there are several. Their capacities too are converted as they are read.
    std::vector<LoadName> loads;
    Stated penalty;
    Stated service_time;
    Stated opening_cost;
    Stated depot_capacity;
    Stated depot_vehicle_cost;
    /// Of x and y.
    Stated plane;

    Stated handling_cost;
    Stated loading_time;
    /// Of the windows and release times in each table.
    Stated customer_clock;
    Stated depot_clock;
    Stated travel_time;

    /// One for each type of vehicle.
    std::vector<StatedVehicle> types = std::vector<StatedVehicle>(1);
    Stated cost_per_km;
    /// Of the table of vehicles, which other tables may name.
    std::vector<std::string> type_ids;

    double days_per_year = usual_days_per_year;
    /// Windows stand under our own headers, or beside types of vehicle, and not just in an export.
    bool asks_for_windows = false;
    /// The times are a column of the table of distances, whose author may have had no plan in mind.
    bool times_beside_distances = false;
    /// Time matters, and neither a table nor a column gives the driving times.
    bool lacks_times = false;
};

}  // namespace depotwise::io
