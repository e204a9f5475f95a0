#pragma once

#include <optional>
#include <span>
#include <vector>

// Two ways to load orders, sorted from large to small, onto vehicles that draw on their depots.
namespace depotwise::planning::service {

struct Holds {
    double vehicle_capacity = 0;
    /// Each depot's capacity.
    std::vector<double> stocks;
    /// Each vehicle's depot; the vehicles of a depot follow each other. Never empty.
    std::vector<int> depot_of;
};

/// Tries every loading, starting with first fit. Nothing if it takes more than `steps` placements.
std::optional<bool> load_by_trial(const Holds& holds, std::span<const double> orders, int steps);

/// Spreads the orders evenly and exchanges them until nothing is overloaded. False proves nothing.
bool load_by_exchange(const Holds& holds, std::span<const double> orders);

}  // namespace depotwise::planning::service
