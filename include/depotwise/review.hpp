#pragma once

#include <string>
#include <vector>

#include "depotwise/instance.hpp"

// What to show a planner before solving. Both throw InputError for an invalid instance.
namespace depotwise {

/// A few lines to verify at a glance: the places and their countries, a day's demand, the vehicle,
/// the rents and the cost of travel.
std::string summary(const Instance& instance);

/// A warning for each thing that is valid but probably a mistake, such as swapped coordinates or a
/// site whose distances are all zero. Empty for a clean instance.
std::vector<std::string> plausibility_warnings(const Instance& instance);

}  // namespace depotwise
