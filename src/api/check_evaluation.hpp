#pragma once

#include "api/findings.hpp"

// What `check` asks of a plan's evaluation.
namespace depotwise::api {

/// With `has_reliability`, the shares are those of that, and are checked there.
void check_shares(const Findings& found, const Evaluation& evaluation, bool has_reliability);

/// The costs are means over the routed days, or else a recommendation's figures for the design.
void check_costs(const Findings& found, const Instance& instance, const Result& result,
                 const Plan& plan, double fixed_cost);

}  // namespace depotwise::api
