#pragma once

#include <string>
#include <string_view>

#include "depotwise/instance.hpp"
#include "io/distances/square.hpp"
#include "io/tables/reading.hpp"
#include "io/units/stated.hpp"

namespace depotwise::io {

/// The unit that the corner or a title of a square table states, as in "Distance (mi)", if it does.
Stated unit_of_square(const Table& table, const Square& square, Reading& reading);

/// The same for a square of times. Where neither says, it is that of the first cell with a unit.
Stated unit_of_square_of_times(const Table& table, const Square& square, const Axis& rows,
                               const Axis& columns, Reading& reading);

/// The unit of a table's bare numbers: that of `distance_unit`, or else the table's own.
Stated unit_of_distances(const Stated& own, Reading& reading);

/// The factor from that unit to the instance's, which is kilometres unless it names another.
double distance_factor(const Stated& unit, Units& units, Reading& reading);

}  // namespace depotwise::io
