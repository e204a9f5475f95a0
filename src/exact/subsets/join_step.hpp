#pragma once

#include <vector>

#include "exact/subsets/bounds.hpp"

namespace depotwise::subsets {

/// Cost plus slack at a price. Cheap plans have much slack and safe ones cost much, so this
/// bounds more tightly than the least cost and the least slack apart.
struct PricedBound {
    double price = 0;
    /// The least for each set at the depots that are still to come.
    SetCosts later;
};

/// Adds one depot to the best ways to deal with each set.
class JoinStep {
public:
    JoinStep(const Bounds& bounds, int index, const Fronts& earlier, const Fronts& own,
             const PricedBound& priced, const KnownScores& known);

    /// Leaves in the filter the labels of `set` that may be part of a frontier plan.
    void find(Set set, Workspace& work) const;

private:
    /// Lists the parts of `set` that the depot may take, without a look at any label.
    int promising_parts(Set set, const Tally& later, Set* parts) const;

    const Bounds& bounds_;
    int index_;
    const Fronts& earlier_;
    const Fronts& own_;
    const PricedBound& priced_;
    const KnownScores& known_;
    double priced_limit_;
    SetCosts earlier_priced_;
    SetCosts own_priced_;
    /// The sets that have labels in `earlier_`, in falling order.
    std::vector<Set> reached_;
};

}  // namespace depotwise::subsets
