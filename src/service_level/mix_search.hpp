#pragma once

#include <optional>

#include "service_level/outfitter.hpp"

namespace depotwise::service_level {

struct MixFound {
    /// Nothing if there was no time to find one.
    std::optional<model::Design> design;
    /// No design was found that keeps the level, and this is the cheapest of the closest.
    bool out_of_reach = false;
};

/// The cheapest depots and mix of vehicles found, from `seeds` and around them, that fail on at
/// most this share of the days.
MixFound cheapest_mix(const Workshop& shop, const FleetMoves& moves, Outfitter& outfitter,
                      const Seeds& seeds, double failing_share, const Allowance& allowance);

/// See `Designer::explore`.
bool explore_mixes(const Workshop& shop, const FleetMoves& moves, Outfitter& outfitter,
                   const WhatIf& what_if, const Allowance& allowance);

}  // namespace depotwise::service_level
