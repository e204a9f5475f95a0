#pragma once

#include <optional>
#include <span>
#include <vector>

#include "exact/branch_price/cuts.hpp"

namespace depotwise::branch_price {

/// A way to part a node's plans in two: those with at most `at_most` of something, and the rest.
struct Split {
    enum class Kind { fleet, depot_fleet, visit, assignment, cluster, pair, route };

    Restrictions applied(Restrictions rules, bool more) const;
    /// What the master has to add, where the rules cannot say it.
    std::optional<Cut> row(bool more, Cut::Kind counting) const;

    Kind kind = Kind::fleet;
    int depot = 0;
    int customer = 0;
    int other_customer = 0;
    int at_most = 0;
    /// How far the solution is from either side, up to 0.5.
    double fraction = 0;
    Column route;
    /// The customers whose visiting routes are counted: those of `depot`, or of all if it is -1.
    CustomerSet cluster;
};

/// The splits that cut a solution off: by kind, and within a kind the most even first.
std::vector<Split> fractional_splits(const Scope& scope, const Restrictions& rules,
                                     std::span<const Share> solution);

/// The same for the routes that visit a cluster, the most promising first. Where pricing can
/// count only `entries`, there is no upper limit but zero.
std::vector<Split> cluster_splits(std::span<const Cluster> clusters, const Restrictions& rules,
                                  std::span<const Share> solution, Cut::Kind counting, int most);

/// For a solution that looks whole but settles nothing, as it may break a limit by less than the
/// LP can see: a split that fixes more of it, so that exact counting can decide. None if the rules
/// allow only this plan.
std::optional<Split> whole_split(const Scope& scope, const Restrictions& rules,
                                 std::span<const Column> routes);

/// Routes without common customers, taken greedily by value.
std::vector<Column> rounded(std::vector<Share> solution);

}  // namespace depotwise::branch_price
