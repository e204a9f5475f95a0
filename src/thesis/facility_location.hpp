#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "model/problem.hpp"

namespace depotwise::thesis {

struct Location {
    /// For each site.
    std::vector<bool> open;
    bool optimal = false;
};

/// The classical capacitated facility location problem, which knows nothing of routes: the least
/// opening cost plus distance to each customer, with room for every worst demand.
Location locate(const model::Problem& problem, const base::Deadline& deadline,
                std::optional<std::int64_t> nodes);

}  // namespace depotwise::thesis
