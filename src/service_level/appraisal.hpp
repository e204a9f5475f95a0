#pragma once

#include <map>
#include <string>
#include <vector>

#include "depotwise/result.hpp"
#include "service_level/confirmation.hpp"

namespace depotwise::service_level {

/// A design to compare the recommended one with.
struct Rival {
    std::string name;
    model::Design design;
};

/// The one count of a design's failures that a result shows, wherever it names the design.
struct Standing {
    Tally tally;
    bool on_confirming_days = false;
};
using Standings = std::map<model::Design, Standing>;

/// Measures a confirmed design and its rivals on the confirming days.
struct Appraisal {
    const Instance& instance;
    const DayBudget& day_budget;
    const DaySample& days;
    Verdicts& verdicts;
    std::uint64_t seed = 1;
    int threads = 1;
    /// Under the fleet model, days start from its routes.
    RouteBook* book = nullptr;

    /// Judges the rivals and the designs of `standings` on the confirming days. A design keeps its
    /// standing only where time allows for fewer days than that already has.
    void update(Standings& standings, const Confirmed& chosen, const std::vector<Rival>& rivals,
                const Allowance& allowance) const;

    /// Fills in the depots, routes, costs, shares and alternatives. It gives at least rough
    /// figures however little time is left.
    Recommendation of(const Confirmed& chosen, const std::vector<Rival>& rivals,
                      const Standings& standings, const Allowance& allowance) const;
};

}  // namespace depotwise::service_level
