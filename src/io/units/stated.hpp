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

    Stated vehicle_capacity;
    Stated vehicle_cost;
    Stated max_duration;
    Stated speed;
    Stated cost_per_km;
    /// The vehicle's other declared settings, by name.
    std::map<std::string, Stated, std::less<>> further;

    double days_per_year = usual_days_per_year;

    Stated& setting(std::string_view name) {
        if (name == "vehicle_capacity") return vehicle_capacity;
        if (name == "vehicle_cost") return vehicle_cost;
        if (name == "max_duration") return max_duration;
        if (name == "speed") return speed;
        return name == "cost_per_km" ? cost_per_km : further[std::string(name)];
    }
};

}  // namespace depotwise::io
