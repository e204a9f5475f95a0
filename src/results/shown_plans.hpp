#pragma once

#include <optional>

#include "depotwise/result.hpp"

// A result's designs in the one form in which every output shows them.
namespace depotwise::results {

/// The recommended design with its routes, its days and the parts of its expected cost, but no cost
/// or slack.
Plan as_plan(const Recommendation& advice);
/// The same with the routes of one of its days.
Plan as_plan(const Recommendation& advice, const ExampleDay& day);

struct Failures {
    int days = 0;
    double failed_pct = 0;
    Interval interval;
    double undecided_pct = 0;
};

/// On all days of the history if there is one, and else on the plan's test days.
std::optional<Failures> failures_of(const Plan& plan);

/// The confirming days on which every order was served.
int days_confirmed(const Recommendation& advice);

}  // namespace depotwise::results
