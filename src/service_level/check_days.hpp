#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "model/problem.hpp"

namespace depotwise::service_level {

/// What the calendar, and the history if it is not empty, contradict in the example days and the
/// room for growth. The recommendation must otherwise be sound.
std::vector<std::string> faults_in_days(const Instance& instance, const model::Problem& problem,
                                        const Result& result, const std::vector<Day>& history);

}  // namespace depotwise::service_level
