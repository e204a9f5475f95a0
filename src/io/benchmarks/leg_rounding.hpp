#pragma once

#include "depotwise/instance.hpp"
#include "model/fleet.hpp"

namespace depotwise::io {

/// Rounds each leg to so many steps in a unit of distance, and keeps what that unit costs.
inline void round_legs(Instance& instance, double steps, Rounding rounding) {
    for (Vehicle& type : model::types_of(instance)) {
        type.cost_per_distance = type.cost_per_distance.value_or(instance.travel.scale);
        if (type.cost_per_distance == steps) type.cost_per_distance.reset();
    }
    instance.travel.scale = steps;
    instance.travel.rounding = rounding;
}

/// The convention of the published costs for Solomon's files and those derived from them.
inline void round_down_to_tenths(Instance& instance) {
    round_legs(instance, 10, Rounding::down);
}

}  // namespace depotwise::io
