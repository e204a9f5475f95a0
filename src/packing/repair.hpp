#pragma once

#include <cstdint>
#include <span>

#include "base/deadline.hpp"
#include "model/plan.hpp"
#include "packing/vehicle_map.hpp"

namespace depotwise::packing {

struct Repaired {
    /// Whether no vehicle or depot is overloaded. Routes may be too long, or lack a road.
    bool fits = false;
    model::Plan plan;
};

/// How far to go: exchanges that mind travel, or after those any exchange that helps.
enum class Resort { nearby, anywhere };

/// Packs the customers with a size above zero, changing little of routes that keep to the
/// problem's fleets. The routes may be overloaded and lack some of the customers.
Repaired repair(const model::Problem& problem, std::span<const double> sizes,
                const model::Plan& routes, const Vicinity& vicinity, Resort resort,
                std::uint64_t seed, const base::Deadline& deadline);

}  // namespace depotwise::packing
