#pragma once

#include <string>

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

/// What the input says of its units. Until `settle_units`, the instance's numbers are in these.
struct StatedUnits {
    /// Demands are converted as they are read, to the first load unit that is stated.
    Stated demand;
    Stated penalty;
    Stated service_time;
    Stated opening_cost;
    Stated depot_capacity;
    Stated depot_vehicle_cost;
    /// Of x and y.
    Stated plane;

    Stated vehicle_capacity;
    Stated vehicle_cost;
    Stated max_duration;
    Stated speed;
    Stated cost_per_km;

    double days_per_year = usual_days_per_year;
};

}  // namespace depotwise::io
