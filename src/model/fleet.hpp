#pragma once

#include <algorithm>
#include <span>

#include "depotwise/instance.hpp"
#include "model/tolerance.hpp"

// An instance's types and loads by number, whichever members hold them.
namespace depotwise::model {

inline std::span<const Vehicle> types_of(const Instance& instance) {
    if (instance.vehicles.empty()) return {&instance.vehicle, 1};
    return instance.vehicles;
}

inline std::span<Vehicle> types_of(Instance& instance) {
    if (instance.vehicles.empty()) return {&instance.vehicle, 1};
    return instance.vehicles;
}

inline int load_count(const Instance& instance) {
    return std::max(1, static_cast<int>(instance.loads.size()));
}

inline double capacity_of(const Vehicle& vehicle, int load) {
    return load == 0 ? vehicle.capacity : vehicle.other_capacities[load - 1];
}

inline double capacity_of(const Depot& depot, int load) {
    if (load == 0) return depot.capacity.value_or(infinity);
    return depot.other_capacities.empty() ? infinity : depot.other_capacities[load - 1];
}

inline double demand_of(const Customer& customer, int load) {
    return load == 0 ? customer.demand : customer.other_demands[load - 1];
}

inline double deviation_of(const Customer& customer, int load) {
    if (load == 0) return customer.deviation;
    return customer.other_deviations.empty() ? 0 : customer.other_deviations[load - 1];
}

/// For each load, the size of one unit. Empty with one load.
std::vector<double> load_weights_of(const Instance& instance);

inline bool may_visit(const Vehicle& vehicle, const Customer& customer) {
    return customer.vehicles.empty() || std::ranges::count(customer.vehicles, vehicle.id) > 0;
}

}  // namespace depotwise::model
