#pragma once

#include <cstdint>

#include "depotwise/instance.hpp"

namespace depotwise::test {

/// An instance with uncertain demand alone: symmetric travel, every customer served.
Instance plain_instance(std::uint64_t seed, int customers, int depots);

/// An instance with a random mix of all the model's features. It may be infeasible.
Instance mixed_instance(std::uint64_t seed, int customers, int depots);

}  // namespace depotwise::test
