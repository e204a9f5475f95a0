#pragma once

#include <string>

#include "command.hpp"

namespace depotwise::app {

std::string program_help();
std::string command_help(const CommandEntry& command, const tasks::Parameters& flags);
/// Such as "depotwise check INSTANCE RESULT [flags]".
std::string usage(const CommandEntry& command, const tasks::Parameters& flags);

}  // namespace depotwise::app
