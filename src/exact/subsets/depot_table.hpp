#pragma once

#include <vector>

#include "exact/subsets/bounds.hpp"

namespace depotwise::subsets {

/// The best ways in which one depot can serve each set of customers.
class DepotTable {
public:
    DepotTable(const Routes& routes, int depot, const Allowance& allowed, Crew& crew);

    /// With the depot's overload and, unless it is forced open, its opening cost. The empty set
    /// has one label, of no cost.
    const Fronts& fronts() const { return fronts_; }
    /// Adds the routes of one of a set's labels to a plan.
    void add_routes(const Routes& routes, Set set, std::uint32_t label, model::Plan& plan) const;

private:
    void add_fleet(const Routes& routes, const Fronts& single, const SetCosts& limits, bool last,
                   Crew& crew);
    void open_depot(const Routes& routes, const SetCosts& limits, Crew& crew);

    int depot_;
    bool capped_;
    /// Sets split into routes. Where the fleet is capped, entry k has at most k + 1 routes;
    /// else there is one entry, with any number.
    std::vector<Fronts> fleets_;
    Fronts fronts_;
};

/// Whether a depot's limit on vehicles can bind.
inline bool fleet_is_capped(const model::Problem& problem, int depot) {
    return problem.depots[depot].max_vehicles < problem.customer_count();
}

}  // namespace depotwise::subsets
