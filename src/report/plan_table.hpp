#pragma once

#include <string>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// The plans and their tests as text for a planner, with a legend. Equal plans share a row.
std::string plan_table(const Instance& instance, const Result& result);

}  // namespace depotwise::report
