#pragma once

#include <algorithm>
#include <span>
#include <string>

#include "exact/branch_price/customer_set.hpp"
#include "model/problem.hpp"

namespace depotwise::branch_price {

/// A route, as the master sees it. It is feasible, but that it may visit a customer again.
struct Column {
    bool has_cycle() const { return customers.size() < std::ssize(order); }

    CustomerSet customers;
    /// The customers in the order visited. A string holds a short route without allocating.
    std::u8string order;
    /// Travel and vehicle.
    double cost = 0;
    model::Load load;
    /// The worst load beyond the vehicle's capacity.
    double excess = 0;
    /// An index into Restrictions::depots.
    int depot = 0;
};

/// A route, and how much of it a solution of the master takes.
struct Share {
    Column route;
    double value = 0;
};

inline bool has_cycle(std::span<const Share> solution) {
    return std::any_of(solution.begin(), solution.end(),
                       [](const Share& share) { return share.route.has_cycle(); });
}

}  // namespace depotwise::branch_price
