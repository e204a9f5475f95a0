#pragma once

#include <string>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// What follows the answer: caveats, the parts of its cost, and what other choices would cost.
std::string reasons_text(const Instance& instance, const Result& result, bool whole);

}  // namespace depotwise::report
