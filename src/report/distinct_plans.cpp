#include "report/distinct_plans.hpp"

#include <algorithm>

namespace depotwise::report {

std::vector<PlanRow> distinct_rows(const Result& result) {
    std::vector<PlanRow> rows;
    for (const Plan& plan : result.plans) {
        const bool proven = plan.status == Status::optimal;
        const auto equal = std::ranges::find_if(rows, [&](const PlanRow& row) {
            return row.plan->cost == plan.cost && row.plan->depots == plan.depots &&
                   row.plan->routes == plan.routes;
        });
        if (equal == rows.end()) {
            rows.push_back({&plan, plan.rho, plan.rho, proven});
            continue;
        }
        equal->least_rho = std::min(equal->least_rho, plan.rho);
        equal->most_rho = std::max(equal->most_rho, plan.rho);
        equal->proven &= proven;
    }
    return rows;
}

}  // namespace depotwise::report
