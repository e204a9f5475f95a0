#pragma once

#include <vector>

#include "exact/branch_price/customer_set.hpp"
#include "model/problem.hpp"

namespace depotwise::branch_price {

struct Cluster {
    CustomerSet customers;
    /// Its mean distance from the cluster that it joins next.
    double isolation = 0;
};

/// The nested groups of two or more customers that arise by average linkage, but for that of all.
std::vector<Cluster> clusters_of(const model::Problem& problem);

}  // namespace depotwise::branch_price
