#pragma once

#include <string>

#include "depotwise/output.hpp"

namespace depotwise::report {

/// The answer first, then its reasons, and then as much of the rest as is asked for.
std::string result_text(const Instance& instance, const Result& result, Detail detail);

}  // namespace depotwise::report
