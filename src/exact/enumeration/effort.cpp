#include "exact/enumeration/effort.hpp"

#include <cmath>

#include "exact/enumeration/site_plans.hpp"

namespace depotwise::enumeration {

Effort effort_for(const model::Problem& problem) {
    const std::vector<Group> groups = groups_of(problem);
    if (bits_for(groups) > most_bits || !model::supports(model::Solver::enumeration, problem))
        return {};
    double pairs = 1;
    for (const Group& group : groups) {
        const auto twins = static_cast<double>(group.customers.size());
        pairs *= (twins + 1) * (twins + 2) / 2;
    }
    double vehicles = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        for (int type = 0; type < problem.type_count(); ++type)
            vehicles += problem.most_vehicles(depot, type) > 0 ? 1 : 0;
    }
    return {pairs * vehicles * 10 * seconds_per_step, std::exp2(bits_for(groups)) * vehicles * 200};
}

}  // namespace depotwise::enumeration
