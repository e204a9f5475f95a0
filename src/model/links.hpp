#pragma once

#include <array>
#include <vector>

#include "model/plan.hpp"

namespace depotwise::model {

/// For each customer of a plan, the places before and after it.
class Links {
public:
    Links(const Problem& problem, const Plan& plan);

    /// The share of links that two plans of one problem do not have in common.
    double distance_to(const Links& other) const;

private:
    std::vector<std::array<int, 2>> links_;
};

}  // namespace depotwise::model
