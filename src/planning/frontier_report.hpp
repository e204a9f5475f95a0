#pragma once

#include <vector>

#include "planning/first_stage.hpp"
#include "planning/second_stage.hpp"

namespace depotwise::planning {

/// Audits what the first stage found, and puts its frontier, bounds, plans and warnings in
/// `result`. Returns the design of each plan.
std::vector<DesignToTest> report_first_stage(const Instance& instance,
                                             const model::Problem& problem, const FirstStage& found,
                                             const Request& request, Result& result);

}  // namespace depotwise::planning
