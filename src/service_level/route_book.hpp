#pragma once

#include <map>
#include <utility>
#include <vector>

#include "service_level/allowance.hpp"
#include "service_level/day_budget.hpp"

namespace depotwise::service_level {

/// A plan for a day with other vehicles. Each vehicle's trips go to one of the same kind that the
/// day has, the busiest first and to owned ones first; the rest are dropped.
model::Plan refitted(const model::Plan& plan, const model::Problem& day);
/// The plan with the instance's types in place of a day's.
model::Plan by_kind(model::Plan plan, const model::Problem& day);

/// Good routes for each design, from which its days start. Under windows, mending such routes is
/// far quicker than making new ones. For one thread only.
class RouteBook {
public:
    /// The routes are made for the `busy` day.
    RouteBook(const DayBudget& day_budget, Day busy)
        : day_budget_(day_budget), busy_(std::move(busy)) {}

    /// A well-searched plan, with the instance's types.
    void add_source(model::Design design, model::Plan plan);
    /// The source whose design is most like this one. Empty if there is none.
    const model::Plan& source_for(const model::Design& design) const;
    /// Made from a source, never from another design's routes: a design must not look cheaper
    /// only because it was tried later.
    const model::Plan& routes_of(const model::Design& design, const Allowance& allowance);

private:
    const DayBudget& day_budget_;
    const Day busy_;
    const model::Plan none_;
    std::map<model::Design, model::Plan> sources_;
    std::map<model::Design, model::Plan> routes_;
};

}  // namespace depotwise::service_level
