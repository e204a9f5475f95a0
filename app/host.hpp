#pragma once

#include "tasks/host.hpp"

namespace depotwise::app {

/// The terminal, the program's clock and Ctrl-C.
tasks::Host terminal_host(api::Cluster& cluster);

}  // namespace depotwise::app
