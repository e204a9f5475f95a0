#pragma once

#include <optional>
#include <vector>

#include "exact/subsets/tours.hpp"

namespace depotwise::subsets {

/// The plan of least unserved demand, then least cost, for a `model::day_problem` in which every
/// customer has an order. `tours` has an entry for each depot: null if it has no vehicles, and
/// else costs that may ignore the vehicle's capacity.
///
/// Far quicker than `solve_frontier` on nearly all days, but with no limit on its work that is
/// known beforehand. It gives nothing after `steps`, of about 10 ns each, or at the deadline.
std::optional<model::Plan> solve_day(const model::Problem& day,
                                     const std::vector<const TourCosts*>& tours, double steps,
                                     const base::Deadline& deadline);

/// The tours of `solve_day` for one day, by depot. Nothing if the deadline comes.
std::optional<std::vector<TourCosts>> tours_of_day(const model::Problem& day,
                                                   const base::Deadline& deadline);

}  // namespace depotwise::subsets
