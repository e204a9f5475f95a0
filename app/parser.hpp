#pragma once

#include <string>
#include <vector>

#include "flags.hpp"

namespace depotwise::app {

/// Hands each argument to its flag or operand. Throws InputError.
void parse_arguments(const Flags& flags, std::vector<std::string> arguments);

}  // namespace depotwise::app
