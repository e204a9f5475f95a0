#pragma once

#include <functional>
#include <optional>
#include <string>

#include "depotwise/instance.hpp"

namespace depotwise::results {

/// Whether an instance has a plan; nothing if that could not be decided.
using PlanTest = std::function<std::optional<bool>(const Instance&)>;

/// For an instance that is proven to have no plan: a few customers that cannot all be served, and
/// each rule that they could be served without.
std::string conflict_in(const Instance& instance, const PlanTest& has_plan);

}  // namespace depotwise::results
