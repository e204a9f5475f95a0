#pragma once

#include "routing/solution.hpp"

namespace depotwise::routing {

/// Gives each route a penalty of its own for overload, as a weight on the common one. Room is worth
/// far more on a remote route than beside the depot, so one penalty that holds the first would
/// freeze the second.
class ExcessWeights {
public:
    /// For a run of so many steps for each customer, whose penalties adapt at the rate `pull`.
    ExcessWeights(double steps_per_customer, double pull);

    /// Sets each in proportion to what its route costs for a unit of capacity.
    void start(Solution& solution, double common_penalty) const;
    /// Each rises while its route is overloaded, and falls while it is not. The share of the time
    /// that a route may be overloaded shrinks as the run goes on.
    void adapt(Solution& solution, double common_penalty, double progress,
               double temperature) const;
    static void clear(Solution& solution);

private:
    Tuning::Weights::Start start_;
    double pull_;
};

}  // namespace depotwise::routing
