#pragma once

#include <vector>

#include "depotwise/result.hpp"
#include "io/cells/table.hpp"

namespace depotwise::io {

Table recommendation_table(const Recommendation& advice);
/// assignments, curve, sites, by_depot_count, calendar and example_days, of a result that has a
/// recommendation.
std::vector<Table> reason_tables(const Instance& instance, const Result& result);

}  // namespace depotwise::io
