#pragma once

#include "depotwise/thesis.hpp"

namespace depotwise::thesis {

/// The public `compare`, without the instance's name and the seed.
Comparison compare(const Instance& instance, const Options& options);

}  // namespace depotwise::thesis
