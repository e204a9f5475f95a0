#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/problem.hpp"

// What keeps an instance from having a plan, or a plan without slack, in a planner's words.
namespace depotwise::results {

/// The cause and its remedy, where a quick argument proves that there is no plan.
std::optional<std::string> plain_infeasibility(const Instance& instance,
                                               const model::Problem& problem);

/// For a problem without a fleet's rules that an engine proved infeasible: the rules that together
/// exclude every plan. With them, see `conflict_in`.
std::string infeasibility_message(const model::Problem& problem);

/// Proven reasons why no plan covers the worst case.
std::vector<std::string> worst_case_obstacles(const Instance& instance,
                                              const model::Problem& problem);

}  // namespace depotwise::results
