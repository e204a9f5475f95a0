#pragma once

#include <cstdint>
#include <optional>

#include "depotwise/instance.hpp"

namespace depotwise::study {

/// How to draw an instance. The defaults are the base values of the thesis' section 4.1.
struct Recipe {
    int customers = 10;
    int sites = 3;
    double vehicle_capacity = 70;
    /// A vehicle costs this times its capacity.
    double vehicle_cost_factor = 2;
    /// Opening a depot costs this times its capacity.
    double opening_cost_factor = 5;
    /// Depot capacities are uniform from 100 to 400, times this.
    double capacity_scale = 1;
    /// Nominal demands are uniform between these; make them equal for homogeneous customers.
    double least_demand = 10;
    double most_demand = 30;
    /// As a share of demand. The thesis sets it to 0 where the customer set is uncertain.
    double deviation = 0.5;
    /// Makes the customer set uncertain: each customer is expected, and orders on a day, with
    /// this probability.
    std::optional<double> probability;
};

struct Generated {
    Instance instance;
    /// Draws thrown away because the depots could not hold the worst case, or because no
    /// customer was expected.
    int redrawn = 0;
};

/// The instance depends only on the arguments. `number` tells apart the instances of one study.
/// Throws InputError for a recipe that gives no usable instance.
Generated generate(const Recipe& recipe, std::uint64_t seed, std::uint64_t number = 0);

/// The `capacity_scale` that keeps the thesis' ratio of depot capacity to demand; at least 1.
double capacity_scale_for(int customers, int sites);

}  // namespace depotwise::study
