#pragma once

namespace depotwise::model {

/// What a number of the model measures, which decides the units that it may have.
enum class Quantity {
    plain,
    share,
    load,
    /// A load in a day, or in some other period.
    daily_load,
    /// A daily load, or a share of the demand.
    deviation,
    /// Money in a day, or in some other period.
    daily_cost,
    cost_per_load,
    cost_per_distance,
    duration,
    speed,
    length,
    cost_per_time
};

}  // namespace depotwise::model
