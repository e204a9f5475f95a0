#pragma once

#include <vector>

#include "frontier/first_stage.hpp"
#include "recourse/second_stage.hpp"

namespace depotwise::api {

/// Audits what the first stage found, and puts its frontier, bounds, plans and warnings in
/// `result`. Returns the design of each plan.
std::vector<recourse::DesignToTest> report_first_stage(const Instance& instance,
                                                       const model::Problem& problem,
                                                       const frontier::FirstStage& found,
                                                       const frontier::Request& request,
                                                       Result& result);

}  // namespace depotwise::api
