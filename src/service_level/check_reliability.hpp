#pragma once

#include <vector>

#include "depotwise/result.hpp"

namespace depotwise::service_level {

/// Verifies that each `reliability` follows from whole counts of days, and that no other figure of
/// the result contradicts it. It does not judge the days again.
void check_reliability(const Result& result, std::vector<Violation>& violations);

}  // namespace depotwise::service_level
