#pragma once

#include <span>

#include "api/findings.hpp"
#include "results/named_plans.hpp"

// What `check` asks of listed routes: their ids, their trips and their figures.
namespace depotwise::api {

/// Whether the depot and type of every route are known, so that routes keep their numbers.
bool check_ids(const Findings& found, const Instance& instance, const results::Ids& ids,
               const Plan& plan);
void check_trips(const Findings& found, const results::Ids& ids, const std::vector<Route>& routes,
                 std::span<const std::size_t> in_turn);
void check_route(const Findings& found, const Route& stated, Route actual, const std::string& of);
/// They serve the nominal day, which has no worst case.
void check_recommended_routes(const Findings& found, const Instance& instance,
                              const model::Problem& problem, const Recommendation& advice);

}  // namespace depotwise::api
