#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "routing/race.hpp"

namespace depotwise::frontier {

struct Task {
    /// The budgets that matter. Empty: the whole frontier does.
    std::vector<double> rhos;
    base::Deadline deadline;
    /// For all threads together. It needs this limit or a timed deadline.
    std::optional<std::int64_t> iterations;
    std::uint64_t seed = 1;
    int threads = 1;
    std::function<void(double)> progress = [](double) {};
};

/// The best frontier that it finds within the limits, going on from `start`.
routing::Archive search_frontier(const model::Problem& problem, const Task& task,
                                 model::Frontier start);

}  // namespace depotwise::frontier
