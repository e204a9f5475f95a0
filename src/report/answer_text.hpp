#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"

// What a planner reads first.
namespace depotwise::report {

/// At most six lines: the depots, the vehicles, the cost, the promise and the saving.
std::string answer_text(const Instance& instance, const Recommendation& advice);

/// Whether those lines have room for each depot's vehicles.
bool lists_each_depot(const Instance& instance, const std::vector<OpenDepot>& depots);

/// The cheapest plan and the safest, a line each. Empty unless the result has two such plans.
std::string ends_text(const Instance& instance, const Result& result);

}  // namespace depotwise::report
