#pragma once

#include <string>
#include <string_view>

#include "tasks/parameters.hpp"

namespace depotwise::app {

/// --time-limit for time_limit, and INSTANCE for that operand.
std::string flag_of(const tasks::Parameter& parameter);

/// The library's messages name an option between backticks, as C++ and Python spell it. This gives
/// the message with a flag for each.
std::string with_flags(std::string_view message);

}  // namespace depotwise::app
