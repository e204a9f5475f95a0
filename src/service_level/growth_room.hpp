#pragma once

#include <optional>

#include "service_level/day_judge.hpp"

namespace depotwise::service_level {

inline constexpr int most_growth_room = 100;

/// The largest whole percentage, up to that, by which all orders can grow with the design still
/// serving `level` percent of the run's days. If time runs out, it is the largest shown so far, or
/// nothing.
std::optional<double> growth_room_pct(const Instance& instance, const Options& options,
                                      DayJudge& judge, const model::Design& design, double level,
                                      const base::Deadline& deadline);

}  // namespace depotwise::service_level
