#pragma once

#include <string>
#include <vector>

#include "tasks/parameters.hpp"

namespace depotwise::app {

/// Hands each argument to its flag or operand. Throws InputError.
void parse_arguments(const tasks::Parameters& flags, std::vector<std::string> arguments);

}  // namespace depotwise::app
