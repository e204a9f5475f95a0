#include "results/shown_plans.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::results {

Plan as_plan(const Recommendation& advice) {
    const ExpectedCostParts parts = advice.cost_parts.value_or(ExpectedCostParts{});
    return {
        .cost_parts = {parts.depots, parts.vehicles, parts.travel, parts.penalties, parts.handling},
        .depots = advice.depots,
        .routes = advice.routes,
        .evaluation = advice.evaluation,
        .reliability = advice.reliability};
}

Plan as_plan(const Recommendation& advice, const ExampleDay& day) {
    Plan plan{.depots = advice.depots, .routes = day.routes, .unvisited = day.unvisited};
    for (OpenDepot& depot : plan.depots) {
        depot.load = 0;
        for (const Route& route : day.routes)
            depot.load += route.depot == depot.id ? route.load : 0;
        depot.worst_load = depot.load;
    }
    return plan;
}

std::optional<Failures> failures_of(const Plan& plan) {
    if (const auto& history = plan.reliability; history && history->days > 0) {
        return Failures{history->days, history->failed_pct, history->interval,
                        100.0 * history->undecided / history->days};
    }
    const auto& tested = plan.evaluation;
    if (!tested) return std::nullopt;
    return Failures{std::max(tested->judged_days, static_cast<int>(tested->days.size())),
                    tested->failed_pct, tested->failed_pct_interval, tested->undecided_pct};
}

int days_confirmed(const Recommendation& advice) {
    return advice.confirming_served.value_or(
        static_cast<int>(std::lround(advice.served_pct * advice.confirming_days / 100)));
}

}  // namespace depotwise::results
