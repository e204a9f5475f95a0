#pragma once

#include <string>
#include <vector>

namespace depotwise::api {
class Cluster;
}

namespace depotwise::app {

struct CommandEntry;

/// Throws an InputError that suggests a name.
const CommandEntry& command_named(const std::string& name);

/// The whole program: it takes over Ctrl-C, reports any error and returns the exit code.
int run_program(const std::vector<std::string>& words, api::Cluster* cluster = nullptr);

}  // namespace depotwise::app
