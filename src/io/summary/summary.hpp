#pragma once

#include <string>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// What was understood of a valid instance, in a few lines. The last has no line break.
std::string summary_of(const Instance& instance);

}  // namespace depotwise::io
