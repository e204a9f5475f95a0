#pragma once

#include <functional>
#include <string>

#include "depotwise/instance.hpp"

namespace depotwise::results {

/// The first few of the chosen, as `customer "A"`, or with an `amount` as `customer "A" (12)`.
/// Empty if there are none.
std::string named_customers(const Instance& instance, const std::function<bool(int)>& chosen,
                            const std::function<double(int)>& amount = {});

}  // namespace depotwise::results
