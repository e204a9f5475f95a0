#pragma once

#include "recourse/day_fleet.hpp"

// Each is true only if it is proven that a day leaves an order without a penalty unserved.
namespace depotwise::recourse {

/// The group's orders are too much or too many for its trips or its depots, in some load.
bool too_much_load(const DayFleet& fleet, const Group& group, Rules rules);

/// They are too much work or too far for its vehicles, in all or within some stretch of the day,
/// or more of them exclude one another than there are vehicles. For groups under `Rules::clock`,
/// where some squad can take each order.
bool too_little_time(const DayFleet& fleet, const Group& group);

/// A search through all ways to deal a few orders out to trips found that none fits.
bool no_loading_fits(const DayFleet& fleet, Rules rules);

}  // namespace depotwise::recourse
