#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace depotwise::routing {

/// A budget Γ above zero: a route's `count` largest deviations peak, the last of them in part.
struct DemandBudget {
    explicit DemandBudget(double gamma)
        : count(static_cast<std::size_t>(std::ceil(gamma))),
          last_share(gamma - static_cast<double>(count - 1)) {}

    std::size_t count;
    double last_share;
};

/// The deviations of one route that peak under a budget. It restates `model::load_of`.
class Peaks {
public:
    void clear() {
        largest_.clear();
        sum_ = 0;
    }

    void add(double deviation, const DemandBudget& budget) {
        const bool full = largest_.size() == budget.count;
        if (full && deviation <= largest_.back()) return;
        sum_ += deviation;
        for (double& peak : largest_) {
            const double smaller = std::min(peak, deviation);
            peak = std::max(peak, deviation);
            deviation = smaller;
        }
        if (full) {
            sum_ -= deviation;
        } else {
            largest_.push_back(deviation);
        }
    }
    void add(const Peaks& others, const DemandBudget& budget) {
        for (const double deviation : others.largest_) add(deviation, budget);
    }

    /// The route's worst load less its nominal load.
    double surge(const DemandBudget& budget) const {
        // Adding and removing this rounds the product to the grid of ScaledProblem's loads.
        constexpr double to_grid = 0x1p18;
        return sum_ - (((1 - budget.last_share) * last(budget) + to_grid) - to_grid);
    }

    /// A further deviation adds `last_share` of what it has above the one, and the remaining share
    /// of what it has above the other.
    double last(const DemandBudget& budget) const { return at(budget.count - 1); }
    double last_but_one(const DemandBudget& budget) const {
        return budget.count > 1 ? at(budget.count - 2) : std::numeric_limits<double>::infinity();
    }

private:
    double at(std::size_t rank) const { return rank < largest_.size() ? largest_[rank] : 0; }

    /// In falling order.
    std::vector<double> largest_;
    double sum_ = 0;
};

}  // namespace depotwise::routing
