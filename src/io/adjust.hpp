#pragma once

#include <optional>
#include <vector>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// Keeps the first customers, and then sets each deviation to a share of demand. Either may be
/// absent. Throws InputError for a negative value.
Instance adjusted(Instance instance, std::optional<int> first, std::optional<double> deviation);

/// Cuts days that were read for more customers down to those that the instance has kept.
void keep_first_orders(std::vector<Day>& days, const Instance& instance);

}  // namespace depotwise::io
