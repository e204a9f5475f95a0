#pragma once

#include <span>

#include "model/problem.hpp"

namespace depotwise::branch_price {

/// The largest decimal of at most six places that divides all finite values, or 0 if none does.
double common_step(std::span<const double> values);

/// How close two costs or two slacks can be and still differ. Data on a decimal grid lets a
/// proof skip all that lies between two of its points.
class Resolution {
public:
    explicit Resolution(const model::Problem& problem);

    /// No plan that is clearly cheaper than `cost` costs more than this.
    double cost_below(double cost) const;
    /// The least cost that a plan can have, given that it is at least `bound`.
    double cost_from(double bound) const;
    /// The limit that admits the slacks below a positive `slack`.
    double slack_below(double slack) const;
    /// The limit that admits `slack` itself.
    double slack_up_to(double slack) const;
    /// More than any plan costs.
    double cost_ceiling() const { return cost_ceiling_; }

private:
    double cost_step_ = 0;
    double slack_step_ = 0;
    double total_worst_ = 0;
    double cost_ceiling_ = 0;
};

}  // namespace depotwise::branch_price
