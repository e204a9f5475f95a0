#pragma once

#include <vector>

#include "exact/subsets/routes.hpp"
#include "model/plan.hpp"

// A label is of no use if, with the least that the rest of a plan must add, a plan that is known
// to exist beats it.
namespace depotwise::subsets {

/// The scores of plans that are known to exist, on a grid of slack so that a question is one load.
class KnownScores {
public:
    explicit KnownScores(const model::Problem& problem);

    void add(const Tally& plan);
    /// Adds the plans in which two depots share all customers.
    void add_pairs(const Fronts& one, const Fronts& other);

    /// A plan with at least this slack that costs more than this is beaten. The margin keeps
    /// the plan that set the limit, and those that tie with it.
    double cost_limit(double slack) const { return limits_[step_of(slack)]; }
    bool beat(const Tally& plan) const { return plan.cost > cost_limit(plan.larger_slack()); }

    /// A price of slack near the frontier's mean slope, given its cheap end. Any price is valid.
    double slack_price(double least_cost) const;
    /// A plan is beaten if it costs more than `cost_limit(infinity)`, and its cost plus its slack
    /// at this price is more than this.
    double priced_limit(double price) const;

private:
    static constexpr int steps = 1024;

    int step_of(double slack) const {
        return static_cast<int>(std::min(slack * steps_per_unit_, steps - 1.0));
    }

    double steps_per_unit_ = 0;
    std::vector<double> limits_;
};

/// What a depot may spend on routes in a plan of the frontier. Minus infinity rules a set out.
struct Allowance {
    /// The cost of each set as one route; infinity for a route of no use.
    SetCosts routes;
    /// The limit for a set as some or all of the depot's customers, and as all of them.
    SetCosts as_part;
    SetCosts as_whole;
};

/// Bounds from the recursions on cost alone. An `index` counts the depots that have vehicles.
class Bounds {
public:
    Bounds(const Routes& routes, const Crew& crew);

    int depot_count() const { return static_cast<int>(depots_.size()); }
    int depot(int index) const { return depots_[index].depot; }
    /// Plans without an overloaded route.
    const KnownScores& known() const { return known_; }

    Allowance allowance(int index, const Crew& crew) const;
    /// No plan costs less.
    double least_cost() const { return least_cost_; }
    /// The least cost of `set` by leaving customers out and the depots before this one.
    double least_earlier(int index, Set set) const { return depots_[index].earlier[set]; }
    /// The least that the depots after this one add in serving `set`.
    Tally least_later(int index, Set set) const;

private:
    /// The least cost of each set, in several ways.
    struct DepotCosts {
        int depot = 0;
        /// As one route of this depot, as any routes, and as routes that are never overloaded.
        SetCosts routes;
        SetCosts fleets;
        SetCosts safe_fleets;
        /// By leaving customers out and the depots before this one, and by those after it.
        SetCosts earlier;
        SetCosts later;
        double later_capacity = 0;
    };

    void price(DepotCosts& costs, const base::Deadline& deadline) const;
    SetCosts skip_costs(bool without_slack) const;
    SetCosts opened(int depot, SetCosts fleets) const;
    double overload(int depot, Set set) const;
    void find_safe_plans(const Crew& crew);

    const Routes& routes_;
    std::vector<DepotCosts> depots_;
    KnownScores known_;
    double least_cost_ = model::infinity;
};

/// Every plan pays for a depot that is forced open, so tallies leave that out.
inline double cost_to_open(const model::Site& site) {
    return site.forced_open ? 0 : site.opening_cost;
}

}  // namespace depotwise::subsets
