#pragma once

#include <vector>

#include "depotwise/result.hpp"
#include "service_level/confirmation.hpp"

namespace depotwise::service_level {

/// The chosen design's verdict on each recorded day, in the record's order. It lacks those for
/// which there was no time.
std::vector<DayVerdict> calendar_of(const SplitDays& days, const Confirmed& chosen,
                                    Verdicts& on_choosing_days, Verdicts& on_confirming_days,
                                    const Allowance& allowance);

Tally tally_of(const std::vector<DayVerdict>& calendar);

}  // namespace depotwise::service_level
