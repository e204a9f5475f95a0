#pragma once

#include <string>

#include "io/tables/reading.hpp"
#include "io/units/stated.hpp"

// Conversions that tell the user what they do.
namespace depotwise::io {

/// The factor that takes numbers from one unit to another, with a note unless it is 1. Throws an
/// InputError that names both places if there is none.
double conversion(const Stated& from, const Stated& to, Reading& reading);

/// Throws an InputError if one load is in a known unit, and the other in what may be another.
void refuse_unknown_load(const Stated& one, const Stated& other, Reading& reading);

/// The factor that takes orders to a day's load in the instance's unit, which is theirs if it has
/// none yet.
double demand_factor(const Stated& orders, Reading& reading, std::size_t load = 0);

/// Takes the units and loads that an instance already names as those of its numbers.
void declare_units(const Instance& instance, Reading& reading);

}  // namespace depotwise::io
