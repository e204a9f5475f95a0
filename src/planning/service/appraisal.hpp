#pragma once

#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "planning/service/confirmation.hpp"

namespace depotwise::planning::service {

/// A design to compare the recommended one with.
struct Rival {
    std::string name;
    model::Design design;
};

/// Measures a confirmed design and its rivals on the confirming days.
struct Appraisal {
    const Instance& instance;
    const Router& router;
    const DaySample& days;
    Verdicts& verdicts;
    std::uint64_t seed = 1;
    int threads = 1;

    /// Fills in the depots, routes, costs, shares and alternatives. It gives at least rough
    /// figures however little time is left.
    Recommendation of(const Confirmed& chosen, const std::vector<Rival>& rivals,
                      const Allowance& allowance) const;
};

}  // namespace depotwise::planning::service
