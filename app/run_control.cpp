#include "run_control.hpp"

#include <unistd.h>

#include <csignal>

#include "base/deadline.hpp"
#include "command.hpp"

namespace depotwise::app {
namespace {

const double program_start = base::now();
std::atomic<bool> catching_interrupt = false;
std::atomic<bool> interrupt_flag = false;
std::atomic<double> first_interrupt = 0;

void on_interrupt(int) {
    // Wrappers such as `timeout` deliver one Ctrl-C twice, so a quick repeat does not count.
    const bool insisting = interrupt_flag && base::now() - first_interrupt > 1;
    if (!catching_interrupt || insisting) _exit(static_cast<int>(Exit::interrupted));
    if (!interrupt_flag) first_interrupt = base::now();
    interrupt_flag = true;
}

}  // namespace

double seconds_since_start() {
    return base::now() - program_start;
}

const std::atomic<bool>* catch_interrupt() {
    catching_interrupt = true;
    return &interrupt_flag;
}

void exit_on_interrupt() {
    struct sigaction action {};
    action.sa_handler = on_interrupt;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
}

bool interrupted() {
    return interrupt_flag;
}

}  // namespace depotwise::app
