#pragma once

#include <string>
#include <vector>

#include "report/distinct_plans.hpp"

namespace depotwise::report {

/// The inputs and each plan's routes, as page/data.js reads them. Long lists are rows that name
/// places by number, to keep the file small.
std::string network_json(const Instance& instance, const Result& result,
                         const std::vector<PlanRow>& rows);

}  // namespace depotwise::report
