#pragma once

#include <vector>

#include "model/plan.hpp"

namespace depotwise::model {

/// One rule of the model that a plan breaks. Indices that do not apply are -1.
struct Breach {
    enum class Rule {
        empty_route,
        repeated_customer,
        missing_customer,
        customer_without_order,
        missing_arc,
        vehicle_capacity,
        duration,
        depot_capacity,
        max_vehicles
    };
    Rule rule;
    int route = -1;
    int depot = -1;
    int customer = -1;
    double amount = 0;
    double limit = 0;
};

/// Every rule that the plan breaks; empty for a feasible plan.
std::vector<Breach> audit(const Problem& problem, const Plan& plan);

}  // namespace depotwise::model
