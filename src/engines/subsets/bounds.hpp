#pragma once

#include <vector>

#include "engines/subsets/fronts.hpp"
#include "model/plan.hpp"

// What the join of depots discards labels by: a label is of no use if, with the least that the
// later depots must add, a plan that is known to exist beats it.
namespace depotwise::subsets {

/// The scores of plans that are known to exist.
class KnownScores {
public:
    void add(const Tally& plan);
    /// Adds the plans in which two depots share all customers.
    void add_pairs(const Fronts& one, const Fronts& other);

    /// A plan with at least this slack that costs more than this is beaten. The margin keeps
    /// the plan that set the limit, and those that tie with it.
    double cost_limit(double slack) const {
        double limit = model::infinity;
        for (const model::Score& score : scores_) {
            if (score.slack > slack) break;
            limit = score.cost;
        }
        return limit * (1 + 1e-11);
    }
    bool beat(const Tally& plan) const { return plan.cost > cost_limit(plan.larger_slack()); }

private:
    /// By rising slack and falling cost.
    std::vector<model::Score> scores_;
};

/// For each set, the least sum of `one` over a part of it and `other` over the rest.
std::vector<double> cheapest_splits(const std::vector<double>& one,
                                    const std::vector<double>& other, const Means& means);

}  // namespace depotwise::subsets
