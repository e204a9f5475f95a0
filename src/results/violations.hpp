#pragma once

#include <cstddef>
#include <span>

#include "depotwise/result.hpp"
#include "model/evaluator.hpp"

namespace depotwise::results {

/// A breach in the instance's words. `listed_at` tells where the result lists each of the routes.
Violation violation_of(const Instance& instance, const model::Problem& problem,
                       const model::Breach& breach, std::span<const std::size_t> listed_at);

}  // namespace depotwise::results
