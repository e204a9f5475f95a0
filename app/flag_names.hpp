#pragma once

#include <string>
#include <string_view>

namespace depotwise::app {

/// --time-limit for time_limit.
std::string flag_of(std::string_view option);

/// The library's messages name an option between backticks, as C++ and Python spell it. This gives
/// the message with a flag for each.
std::string with_flags(std::string_view message);

}  // namespace depotwise::app
