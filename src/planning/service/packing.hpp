#pragma once

#include <vector>

#include "model/problem.hpp"

namespace depotwise::planning::service {

/// What a design can carry, whatever the routes. Depots whose own capacity cannot bind are pooled,
/// so designs that differ only in where such vehicles stand have equal fleets.
class Fleet {
public:
    Fleet(const model::Problem& problem, const model::Design& design);

    double deliverable() const { return deliverable_; }
    /// Equal for fleets that take the same orders.
    std::vector<double> signature() const;

    /// Whether no orders of this total and this largest size fit.
    bool surely_refuses(double total, double largest) const;
    /// Whether all such orders fit.
    bool surely_takes(double total, double largest) const;
    /// True only if a way was found to load the orders unsplit. For a dozen orders it is exact.
    bool takes(std::vector<double> orders) const;

private:
    /// Depots and the vehicle capacity alone.
    model::Problem holds_;
    double deliverable_ = 0;
};

}  // namespace depotwise::planning::service
