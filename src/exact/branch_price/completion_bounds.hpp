#pragma once

#include <vector>

#include "exact/branch_price/kernels.hpp"
#include "exact/branch_price/reduced_arcs.hpp"

namespace depotwise::branch_price {

/// Lower bounds on the reduced cost of finishing a route, from relaxed routes that may visit a
/// customer more than once. Walks ignore durations and triples, which only add to the cost.
class Completion {
public:
    Completion(const Network& network, const Weights& weights)
        : network_(network), weights_(weights) {}

    /// For this side of a route, from walks that never turn straight back. Returns a floor for
    /// all routes.
    Floor from_walks(const ReducedArcs& arcs, Side side, Meter& meter);
    /// From the least cost of a path by weight and end, and an extra cost by end.
    void from_paths(const std::vector<double>& cheapest, const std::vector<double>& extra,
                    const ReducedArcs& arcs, Meter& meter);

    /// By next customer, for a route that has used up this weight.
    const double* after(int weight) const { return &rest_[weight * network_.stride]; }

private:
    void walk(const std::vector<double>& start, const std::vector<double>& arcs, Meter& meter);
    void tabulate_rest(const ReducedArcs& arcs, Meter& meter);
    Floor floor_with(const std::vector<double>& closing, const ReducedArcs& arcs) const;

    const Network& network_;
    const Weights& weights_;
    /// By weight and customer: the cheapest path between the depot and the customer.
    std::vector<double> best_;
    std::vector<double> second_;
    std::vector<double> previous_;
    /// By the weight used so far and next customer.
    std::vector<double> rest_;
};

}  // namespace depotwise::branch_price
