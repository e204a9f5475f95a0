#pragma once

#include <optional>

#include "depotwise/instance.hpp"

namespace depotwise::test {

/// Customers in a few towns, with orders of 10 to 20 that may rise by 30%, and sites anywhere. For
/// one seed, a shorter list of sites is the start of a longer one.
Instance towns(int seed, int customers, int sites, double rent,
               std::optional<double> capacity = {});

}  // namespace depotwise::test
