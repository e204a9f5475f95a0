#pragma once

#include "frontier/first_stage.hpp"

// Method::subsets for the rules that the engine of that name does not know.
namespace depotwise::frontier {

bool enumeration_can_finish(const model::Problem& problem, double seconds);
/// Under `shortfall`.
FirstStage by_enumeration(const model::Problem& problem, const Request& request);

}  // namespace depotwise::frontier
