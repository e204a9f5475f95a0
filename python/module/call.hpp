#pragma once

#include <atomic>
#include <limits>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "tasks/host.hpp"

namespace depotwise::python {

/// Stands in for the terminal and Ctrl-C during one task. While one thread runs the task, another
/// may call the rest.
class Call {
public:
    tasks::Host host(api::Cluster& cluster);

    void stop() { stop_ = true; }
    /// The stage, and the share that is done, which is at least that of the time limit.
    std::pair<std::string, double> progress();
    std::vector<std::string> take_notes();
    std::vector<std::string> take_warnings();

private:
    const double start_ = base::now();
    std::atomic<bool> stop_ = false;

    std::mutex mutex_;
    std::vector<std::string> notes_;
    std::vector<std::string> warnings_;
    std::string stage_;
    double share_ = 0;
    double time_limit_ = std::numeric_limits<double>::infinity();
};

}  // namespace depotwise::python
