#pragma once

#include <vector>

#include "service_level/day_budget.hpp"

namespace depotwise::service_level {

/// A day is routed with the vehicles of `owned`, and may buy more at its open depots, within the
/// instance's limits. Which vehicles it buys tells what the design lacks.
struct PurchaseOrder {
    const model::Design& owned;
    recourse::DayView today;
    /// With the instance's types.
    const model::Plan& start;
    /// Hires all that it may, and buys only what it cannot do without. Otherwise all costs are
    /// what they would be if every day were like this one.
    bool sparing = false;
    /// Iterations for each customer.
    double effort = full_effort;
};

struct Purchase {
    /// The owned and the bought vehicles that drive, and the bought ones alone.
    model::Design driving;
    model::Design bought;
    /// With the instance's types.
    model::Plan plan;
    /// The day's cost with that of the depots and the bought vehicles, and its unserved demand.
    model::Score score;
    /// The customers without a penalty that it leaves out.
    std::vector<int> unserved;
};

/// Threads may call it at once.
Purchase purchase(const DayBudget& day_budget, const PurchaseOrder& order,
                  const base::Deadline& deadline);

}  // namespace depotwise::service_level
