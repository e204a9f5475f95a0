#pragma once

#include <atomic>

namespace depotwise::app {

double seconds_since_start();

/// From this call on, Ctrl-C sets the returned flag instead of ending the program, and the
/// program exits with 130 once the command has written what it has. Another Ctrl-C, a second or
/// more later, ends it at once.
const std::atomic<bool>* catch_interrupt();

/// Until `catch_interrupt`, there is nothing to save: Ctrl-C exits with 130 at once.
void exit_on_interrupt();

bool interrupted();

}  // namespace depotwise::app
