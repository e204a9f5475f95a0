#pragma once

#include <vector>

#include "model/plan.hpp"

namespace depotwise::model {

/// A problem on some of the sites and customers of another.
struct CompactProblem {
    Problem problem;
    /// The number that each depot and customer has in the whole problem.
    std::vector<int> depots;
    std::vector<int> customers;

    Plan in_whole(Plan plan) const;
    /// A plan of the whole problem, without what this one lacks.
    Plan in_part(const Plan& plan) const;
};

/// Only these depots and customers, each list sorted.
CompactProblem restricted(const Problem& whole, std::vector<int> depots,
                          std::vector<int> customers);

/// Without the customers that have no order and the sites that can play no part. Its plans cost
/// the same as in the whole problem.
CompactProblem compact(const Problem& whole);

}  // namespace depotwise::model
