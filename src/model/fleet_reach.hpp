#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::model {

/// What is proven to keep an order off every trip. Each site and type meets the rules in this
/// order, and the one that gets furthest tells the barrier.
struct Barrier {
    enum class Rule {
        /// No site may have a vehicle of a type that may visit.
        no_vehicle,
        vehicle_capacity,
        depot_capacity,
        no_road,
        max_distance,
        window,
        /// Only the wait for the order's release makes it late, at the customer or on return.
        release_time,
        depot_window,
        max_duration,
        none
    };
    Rule rule = Rule::no_vehicle;
    int depot = -1;
    int type = -1;
    /// For the capacities, which load.
    int load = 0;
    /// The least that the order needs, and the limit that this passes.
    double amount = 0;
    double limit = 0;

    bool blocks() const { return rule != Rule::none; }
};

/// By how much the barriers take every leg of the first stage to be slower.
double sure_slowdown(const Problem& problem);

/// Tests single orders under every rule, by the shortest and the quickest ways, which may pass
/// other customers. It keeps those ways, so make one for a first stage and all its days. Threads
/// may share it.
class FleetReach {
public:
    explicit FleetReach(const Problem& first_stage);

    /// `problem` is the first stage or one of its days. With `Load::worst`, the capacities must
    /// hold the worst demand. Nothing blocks in a problem that `Solver::enumeration` does not
    /// support, since the tests hold the barriers to that engine.
    Barrier barrier_to(const Problem& problem, int customer,
                       double Load::*demand = &Load::nominal) const;

private:
    /// To and from each of the instance's customers.
    struct Ways {
        std::vector<double> cost_out;
        std::vector<double> cost_back;
        /// Empty without a matrix of times.
        std::vector<double> time_out;
        std::vector<double> time_back;
    };

    const Ways& ways_of(int depot) const;

    std::shared_ptr<const TravelCosts> travel_;
    int depots_;
    /// For each site, or in a large problem one for the nearest of all.
    mutable std::vector<Ways> ways_;
    mutable std::vector<std::once_flag> made_;
};

}  // namespace depotwise::model
