#pragma once

#include <span>
#include <vector>

#include "model/plan.hpp"

// The evaluator's part for uncertain travel. Each takes one vehicle's trips.
namespace depotwise::model {

/// How late a vehicle can be, for each number of slow legs so far (Agra and others, 2013).
class DelayedClock {
public:
    DelayedClock(const Delays& delays, std::span<const Route> trips, double start);

    void drive(double time);
    void work(double time);
    void wait_until(double time);
    double latest() const { return by_slow_legs_.back(); }

private:
    double deviation_;
    /// One entry if no leg is slow, or every leg.
    std::vector<double> by_slow_legs_;
};

/// The last moment to begin the first loading that keeps every window, whichever legs are slow.
double latest_safe_start(const Problem& problem, std::span<const Route> trips);

/// For each trip, the travel that `cost_deviation` adds for its part of the vehicle's longest legs.
std::vector<double> travel_surcharges(const Problem& problem, std::span<const Route> trips);

}  // namespace depotwise::model
