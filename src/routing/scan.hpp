#pragma once

#include <array>
#include <limits>
#include <vector>

#include "routing/route.hpp"

// The inner loop of the search: the cheapest place for one customer among some arcs.
// It works in floats and only chooses; the patch then applies the choice exactly.
namespace depotwise::routing {

inline constexpr int most_slots = 2 * lanes;
inline constexpr int most_local_depots = lanes;

/// Arcs in no order, one row for each property. Unused entries up to the next multiple of
/// `lanes` have a leg of minus infinity.
class Arcs {
public:
    enum Number { from, to, slot, numbers };
    /// Each end has its x, y and z in turn.
    enum Value { leg, from_x, to_x = from_x + 3, values = to_x + 3 };

    /// The stride is an odd number of cache lines, which spreads the rows over the cache.
    explicit Arcs(int capacity)
        : stride_((capacity / 32 + 1) * 32 + 16),
          numbers_(numbers * stride_),
          values_(values * stride_) {}

    int* operator[](Number row) { return numbers_.data() + row * stride_; }
    const int* operator[](Number row) const { return numbers_.data() + row * stride_; }
    float* row(int value) { return values_.data() + value * stride_; }
    const float* row(int value) const { return values_.data() + value * stride_; }

    int count = 0;

private:
    std::size_t stride_;
    std::vector<int> numbers_;
    std::vector<float> values_;
};

/// What the routes and depots of those arcs can still take. A slot holds one route.
struct alignas(32) ResidualCapacity {
    /// Nominal load; negative for a route that is overloaded.
    std::array<float, most_slots> load{};
    /// `Route::excess_weight`.
    std::array<float, most_slots> excess_weight{};
    /// Worst load before the route overflows.
    std::array<float, most_slots> worst_load{};
    /// Of each of the `RouteLimits`.
    std::array<std::array<float, most_slots>, RouteLimits::count> spare{};
    /// The vehicle's cost, while the route is empty.
    std::array<float, most_slots> start_cost{};
    std::array<int, most_slots> depot{};

    std::array<float, most_local_depots> depot_load{};
    /// By how much each of the two terms of a depot's shortfall can grow before the shortfall does.
    std::array<float, most_local_depots> depot_route_excess{};
    std::array<float, most_local_depots> depot_worst_load{};

    /// Under a budget of demand: `Peaks::last` and `Peaks::last_but_one`.
    std::array<float, most_slots> last_peak{};
    std::array<float, most_slots> last_but_one_peak{};
};

struct Insertion {
    int place = 0;
    float load = 0;
    float worst_load = 0;
    /// What its service takes of each of the `RouteLimits`.
    std::array<float, RouteLimits::count> service{};
    /// Slack that may still be added at no price.
    float free_slack = 0;
    /// A price of zero turns its part of the scan off.
    float slack_penalty = 0;
    float depot_excess_penalty = 0;
    float limit_excess_penalty = 0;
    float vehicle_excess_penalty = 0;
    /// No route is overloaded by more than this.
    float most_vehicle_excess = 0;
    /// Added to each arc's cost in turn, to overlook a few at random.
    const float* blinks = nullptr;
    /// `DemandBudget::last_share`, or zero without a budget.
    float last_peak_share = 0;
    /// `Penalties::gap`.
    float gap_penalty = std::numeric_limits<float>::infinity();
};

struct Choice {
    /// -1 if no route has room.
    int arc = -1;
    float cost = 0;
};

using Scan = Choice (*)(const Network&, const Arcs&, const ResidualCapacity&, const Insertion&);

/// The quickest scan that this processor runs. All make the same choices, bit for bit.
/// Unless routes are `limited`, the insertion's `limit_excess_penalty` must be zero.
/// Its `last_peak_share` must be above zero if and only if demand is `budgeted`.
Scan fastest_scan(const Network& network, bool limited, bool budgeted);
Choice portable_scan(const Network& network, const Arcs& arcs, const ResidualCapacity& residual,
                     const Insertion& insertion);

}  // namespace depotwise::routing
