#pragma once

#include <vector>

#include "depotwise/result.hpp"

namespace depotwise::api {

/// As `check`, and given the history that the result was made from, also what rests on its days.
std::vector<Violation> check_with_history(const Instance& instance, const Result& result,
                                          const std::vector<Day>& history);

}  // namespace depotwise::api
