#pragma once

#include <string>

#include "depotwise/result.hpp"

namespace depotwise::report {

/// What other levels of service, other numbers of depots and other sites would cost. Unless
/// `whole`, only the nearest rivals of the chosen sites are listed.
std::string choices_text(const Instance& instance, const Recommendation& advice, bool whole);

}  // namespace depotwise::report
