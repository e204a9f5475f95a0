#pragma once

#include <string>

#include "frontier/first_stage.hpp"

// Method::subsets for the rules that the engine of that name does not know.
namespace depotwise::frontier {

bool enumeration_can_finish(const model::Problem& problem, double seconds);
/// Under `shortfall`.
FirstStage by_enumeration(const model::Problem& problem, const Request& request);

/// For a problem that an engine proved infeasible, the cause and its remedy. Under a fleet's rules
/// it solves smaller problems for a moment, to name the customers and rules that conflict.
std::string why_infeasible(const Instance& instance, const model::Problem& problem,
                           const base::Deadline& deadline);

}  // namespace depotwise::frontier
