#pragma once

#include <optional>

#include "service_level/designer.hpp"
#include "service_level/moves.hpp"

namespace depotwise::service_level {

/// The cheapest design found, from `seeds` and around them, that fails on at most this share of
/// the days. Nothing if there was no time to find one.
std::optional<model::Design> cheapest_design(const Workshop& shop, const DesignEstimate& estimate,
                                             const Moves& moves, const Seeds& seeds,
                                             double failing_share, const Allowance& allowance);

/// See `Designer::explore`.
bool explore_designs(const Workshop& shop, const DesignEstimate& estimate, const Moves& moves,
                     const WhatIf& what_if, const Allowance& allowance);

/// The cheapest design found near `start` that can deliver `amount`, whichever days it serves.
model::Design cheapest_to_deliver(const Workshop& shop, const DesignEstimate& estimate,
                                  const Moves& moves, const model::Design& start, double amount,
                                  const Allowance& allowance);

}  // namespace depotwise::service_level
