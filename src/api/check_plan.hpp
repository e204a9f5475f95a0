#pragma once

#include "api/findings.hpp"
#include "results/named_plans.hpp"

namespace depotwise::api {

/// Audits one of the result's plans, and recomputes its figures.
void check_plan(const Findings& found, const Instance& instance, const model::Problem& problem,
                const results::Ids& ids, const Result& result, const Plan& plan);

}  // namespace depotwise::api
