#pragma once

#include <span>
#include <vector>

#include "routing/scaled_problem.hpp"

namespace depotwise::routing {

/// Vector code works on this many values at once, and may read that far past the end of an array.
inline constexpr int lanes = 8;

/// A route as the scan wants it: one array for each property of its stops.
/// Stop 0 and stop `size() + 1` are the depot.
class Route {
public:
    /// `legs`, if given, holds the cost of each arc in turn.
    void assign(const ScaledProblem& scaled, int depot, std::span<const int> places,
                const float* legs = nullptr);

    int depot() const { return places_[0]; }
    int size() const { return size_; }
    std::span<const int> customers() const {
        return {&places_[1], static_cast<std::size_t>(size_)};
    }
    const int* places() const { return places_.data(); }
    /// The cost from each stop to the next.
    const float* legs() const { return values_.data(); }
    const float* coordinates(int axis) const { return &values_[(axis + 1) * places_.size()]; }

    /// With customers by their own number.
    model::Route in_model(const Network& network) const;

    Load load;
    double travel = 0;
    double service = 0;
    /// Multiplies the penalty for its load above the vehicle's capacity. `assign` keeps it.
    float excess_weight = 1;
    /// Only under a budget of demand.
    Peaks peaks;

private:
    void apply_budget(const ScaledProblem& scaled, const DemandBudget& budget);

    int size_ = 0;
    std::vector<int> places_;
    std::vector<float> values_;
};

/// The cheapest way to serve a route's customers, in their cyclic order, from another depot.
struct Rerooting {
    /// The index among the customers of the one to visit first.
    int first = 0;
    double travel = 0;
};
Rerooting cheapest_rerooting(const Network& network, const Route& route, int depot);

}  // namespace depotwise::routing
