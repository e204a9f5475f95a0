#pragma once

#include <vector>

#include "depotwise/result.hpp"
#include "io/tables/reading.hpp"

namespace depotwise::io {

/// Makes a history stand for the days ahead: with today's customers, at today's volume, and with
/// the growth that the reading's options ask for. The customers' demands follow. The instance must
/// be valid so far, with its units settled. The reading is told what was found.
HistoryReview bring_to_present(std::vector<Day>& days, Instance& instance, Reading& reading);

}  // namespace depotwise::io
