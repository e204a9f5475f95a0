#pragma once

#include <atomic>
#include <functional>
#include <string_view>

#include "api/cluster.hpp"
#include "depotwise/listener.hpp"

namespace depotwise::tasks {

/// What a front end lends to a task.
struct Host {
    Listener listener;
    /// When the user's time limit began to run, by `base::now`.
    double start = 0;
    /// Called just before work that can be stopped, with the seconds that it may take. Returns the
    /// flag that stops it.
    std::function<const std::atomic<bool>*(double seconds)> begin_work;
    std::function<void(std::string_view stage, double share)> progress;
    api::Cluster& cluster;
};

}  // namespace depotwise::tasks
