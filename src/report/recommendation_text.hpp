#pragma once

#include <string>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// The recommendation in words, and beside its alternatives. Empty if the result has none.
std::string recommendation_text(const Instance& instance, const Result& result);

}  // namespace depotwise::report
