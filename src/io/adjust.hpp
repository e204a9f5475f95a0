#pragma once

#include <optional>

#include "depotwise/instance.hpp"

namespace depotwise::io {

/// Keeps the first customers, and then sets each deviation to a share of demand. Either may be
/// absent. Throws InputError for a negative value.
Instance adjusted(Instance instance, std::optional<int> first, std::optional<double> deviation);

}  // namespace depotwise::io
