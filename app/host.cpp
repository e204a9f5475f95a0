#include "host.hpp"

#include "console.hpp"
#include "run_control.hpp"

namespace depotwise::app {

tasks::Host terminal_host(api::Cluster& cluster) {
    return {.listener = {note, warn},
            .start = base::now() - seconds_since_start(),
            .begin_work =
                [](double seconds) {
                    const auto* stop = catch_interrupt();
                    begin_progress(seconds);
                    return stop;
                },
            .progress = show_progress,
            .cluster = cluster};
}

}  // namespace depotwise::app
