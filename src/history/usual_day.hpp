#pragma once

#include <span>

#include "depotwise/instance.hpp"

namespace depotwise::history {

/// Where the expected customers order far less than a usual day holds, as when all order weekly,
/// this also expects those of the real day that best fills the gap.
void expect_a_usual_day(Instance& instance, std::span<const Day> days);

}  // namespace depotwise::history
