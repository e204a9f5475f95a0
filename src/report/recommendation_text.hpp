#pragma once

#include <string>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// What follows the answer: what stands in its way, its depots, and the other designs.
std::string reasons_text(const Instance& instance, const Recommendation& advice);

}  // namespace depotwise::report
