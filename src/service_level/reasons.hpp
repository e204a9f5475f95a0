#pragma once

#include <functional>

#include "depotwise/result.hpp"
#include "service_level/appraisal.hpp"

namespace depotwise::service_level {

/// What the reasons for a design are sought with.
struct Inquiry {
    /// Its days are those that the result's shares of served days are of.
    const Workshop& shop;
    /// Asked for only if there is time to search.
    std::function<Designer&()> designer;
    const model::Design& chosen;
    /// A rival that fails on more than this share of days would hardly be confirmed.
    double confirmable_share = 0;
    /// The shares that the result already gives for some designs.
    const Standings& standings;
    /// The designs of the result's plans, which the curve must not overlook.
    const std::vector<model::Design>& shown;
};

/// Searches for the designs that the recommended one is preferred to, and sets `curve`, `sites`,
/// `by_depot_count` and `tie`. Each costs `expected_cost` plus its difference on the same days.
/// Returns the counts of days that their shares rest on.
Tallies add_reasons(const Inquiry& inquiry, const Allowance& allowance, Recommendation& advice);

/// Gives the recommended design's rows its `served_pct`, and leaves on the curve only the points
/// that rise strictly towards that design and from it.
void align_reasons(Recommendation& advice);

}  // namespace depotwise::service_level
