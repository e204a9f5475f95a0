#pragma once

#include <functional>

#include "location/clusters.hpp"
#include "location/demand.hpp"
#include "location/nearest.hpp"
#include "location/transport.hpp"

namespace depotwise::location {

/// The estimate of a set of depots, which needs no routes: its opening costs, plus the
/// transportation problem from its depots to groups of neighbouring customers.
class Estimate {
public:
    /// For a unit of a customer's demand from a site; infinity if it cannot be served from there.
    using UnitCost = std::function<double(int site, int customer)>;

    /// At the costs of `DeliveryCost`.
    explicit Estimate(const model::Problem& problem);
    Estimate(const model::Problem& problem, UnitCost unit_cost);

    const model::Problem& problem() const { return problem_; }
    const PlaceIndex& sites() const { return sites_; }
    double unit_cost(int site, int customer) const { return unit_cost_(site, customer); }
    /// How many groups it takes to tell sets of this many depots apart.
    int groups_for(int depots) const;
    /// Whether a transportation problem around this many depots has every link.
    bool links_all(int depots) const;
    /// About `count` groups, less those without demand: the points of the transportation problem.
    std::vector<std::span<const int>> groups(const Demand& demand, int count) const;

    /// The problem for sets like the one that has these capacities, solved for that set unless the
    /// deadline passes. A group is linked to every site that is no farther than its fifth nearest
    /// depot, however many sites that makes, and to those around the depots that are cheapest for
    /// it at the prices of capacity. `prices` are a first guess at those.
    Transport transport(const Demand& demand, std::span<const double> capacities, int groups,
                        std::vector<double> prices = {}, const base::Deadline& deadline = {}) const;

private:
    const model::Problem& problem_;
    UnitCost unit_cost_;
    Clusters clusters_;
    PlaceIndex sites_;
};

}  // namespace depotwise::location
