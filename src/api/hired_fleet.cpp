#include "api/hired_fleet.hpp"

#include <algorithm>

#include "model/fleet.hpp"

namespace depotwise::api {

std::optional<Instance> with_hired_as_owned(const Instance& instance) {
    const auto gains = [](const Vehicle& type) {
        return type.count && type.hire_cost && type.max_hired != 0;
    };
    if (std::ranges::none_of(model::types_of(instance), gains)) return std::nullopt;
    Instance larger = instance;
    for (Vehicle& type : model::types_of(larger)) {
        if (!gains(type)) continue;
        const int owned = type.count.value_or(0);
        const int hired = type.max_hired.value_or(model::unlimited_vehicles);
        type.count.reset();
        if (hired < model::unlimited_vehicles - owned) type.count = owned + hired;
    }
    return larger;
}

model::Design owned_part(const model::Problem& problem, model::Design design) {
    for (int type = 0; type < problem.type_count(); ++type) {
        int left = problem.type(type).count;
        for (int depot = 0; depot < problem.depot_count(); ++depot) {
            int& vehicles = design[model::entry_of(problem, depot, type)];
            if (vehicles == model::closed) continue;
            vehicles = std::min(vehicles, left);
            left -= vehicles;
        }
    }
    return design;
}

}  // namespace depotwise::api
