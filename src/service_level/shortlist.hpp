#pragma once

#include <functional>
#include <vector>

#include "service_level/cost_estimates.hpp"

namespace depotwise::service_level {

/// The designs that a search has found to keep its level, the cheapest first.
class Shortlist {
public:
    explicit Shortlist(CostEstimates& costs) : costs_(costs) {}

    bool empty() const { return found_.empty(); }
    bool holds(const model::Design& design) const;
    const model::Design& best() const { return found_.front().design; }
    /// Infinity while it is empty.
    double least_cost() const { return empty() ? model::infinity : found_.front().cost; }

    /// Prices the design, and leaves it out if the deadline comes first.
    void add(const model::Design& design, const Allowance& allowance);
    /// Calls `look_around` on its designs, the cheapest first, for as long as they are dearer than
    /// the best by at most `margin`, and until `patience` of them in turn have brought no gain.
    void explore(double margin, int patience, const Allowance& allowance,
                 const std::function<void(const model::Design&)>& look_around);
    /// Races the best few. It must not be empty.
    model::Design winner(const Allowance& allowance) const;

private:
    struct Found {
        model::Design design;
        double cost = 0;
        bool explored = false;
    };

    CostEstimates& costs_;
    std::vector<Found> found_;
};

}  // namespace depotwise::service_level
