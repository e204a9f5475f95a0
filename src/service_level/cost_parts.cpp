#include "service_level/cost_parts.hpp"

#include <algorithm>

#include "service_level/designs.hpp"

namespace depotwise::service_level {

double sum_of(const ExpectedCostParts& parts) {
    return parts.depots + parts.vehicles + parts.travel + parts.handling + parts.hire +
           parts.penalties;
}

ExpectedCostParts cost_parts_of(const model::Problem& problem, const model::Design& design,
                                std::span<const DayResult> days) {
    ExpectedCostParts parts{.depots = model::fixed_cost(problem, depots_of(design))};
    parts.vehicles = model::fixed_cost(problem, design) - parts.depots;
    const auto count = static_cast<double>(days.size());
    for (const DayResult& day : days) {
        parts.travel += day.travel_cost / count;
        parts.handling += day.handling_cost / count;
        parts.hire += day.hire_cost / count;
        parts.penalties += day.penalty_cost / count;
    }
    return parts;
}

ExpectedCostParts cost_parts_of(const model::Problem& problem, const model::Design& design,
                                double total, const ExpectedCostParts& daily) {
    ExpectedCostParts parts = cost_parts_of(problem, design, {});
    const double rest = std::max(0.0, total - sum_of(parts));
    const double whole = sum_of(daily);
    parts.travel = whole > 0 ? rest * daily.travel / whole : rest;
    if (whole <= 0) return parts;
    parts.handling = rest * daily.handling / whole;
    parts.hire = rest * daily.hire / whole;
    parts.penalties = rest * daily.penalties / whole;
    return parts;
}

}  // namespace depotwise::service_level
