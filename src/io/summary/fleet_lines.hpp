#pragma once

#include <string>

#include "depotwise/instance.hpp"

// The summary's lines on what a plain instance does not have. Each ends with a line break, and is
// empty where there is nothing to say.
namespace depotwise::io {

/// Whether one sentence on the vehicle and one on its routes say all about types and time.
bool has_plain_fleet(const Instance& instance);
/// Each type, then the windows, the stops and the driving times.
std::string fleet_lines(const Instance& instance);
/// Orders that fit no vehicle, and customers that take only some types.
std::string orders_line(const Instance& instance);
/// The budget of demand, and uncertain travel.
std::string budgets_line(const Instance& instance);

}  // namespace depotwise::io
