#pragma once

#include <cmath>

#include "bounds/tuning.hpp"

namespace depotwise::bounds {

/// A Lagrangian multiplier that climbs along its subgradients. Each step is scaled by their recent
/// size, so that a site that serves little learns as quickly as one that serves much.
struct Multiplier {
    void step(double subgradient, double size) {
        const auto& rule = tuning.prices;
        mean += (1 - rule.momentum) * (subgradient - mean);
        mean_square += (1 - rule.memory) * (subgradient * subgradient - mean_square);
        value += size * mean / (std::sqrt(mean_square) + rule.noise);
    }

    double value = 0;
    double mean = 0;
    double mean_square = 0;
};

}  // namespace depotwise::bounds
