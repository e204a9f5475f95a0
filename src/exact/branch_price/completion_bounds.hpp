#pragma once

#include <cstdint>
#include <vector>

#include "exact/branch_price/kernels.hpp"
#include "exact/branch_price/reduced_arcs.hpp"

namespace depotwise::branch_price {

/// Lower bounds on the reduced cost of finishing a route, from relaxed routes that may visit a
/// customer more than once. They ignore durations and triples, which only add to the cost.
class Completion {
public:
    Completion(const Network& network, const Weights& weights)
        : network_(network), weights_(weights) {}

    /// From walks that never turn straight back. Returns a floor for all routes.
    Floor from_walks(const ReducedArcs& arcs, Meter& meter);
    /// From ng-routes, which remember near customers: slower, tighter, and valid only for routes
    /// below `threshold`. Both are worthless if the meter is spent.
    Floor from_ng_routes(const ReducedArcs& arcs, double threshold, Meter& meter);

    /// By next customer, for a route that has used up this weight.
    const double* after(int weight) const { return &rest_[weight * network_.stride]; }
    /// No less than `after`, as it also knows the customers visited. May stop at `enough`.
    double after(int weight, int next, const CustomerSet& visited, double enough) const;

private:
    /// An ng-path from a customer back to the depot.
    struct Tail {
        double cost = 0;
        std::uint16_t weight = 0;
        std::uint8_t customer = 0;
        std::uint8_t memory = 0;
    };

    void walk(const std::vector<double>& start, const std::vector<double>& arcs, Meter& meter);
    void tabulate_rest(const ReducedArcs& arcs, Meter& meter);
    Floor floor_with(const std::vector<double>& closing, const ReducedArcs& arcs) const;
    void grow_tails(const ReducedArcs& arcs, double threshold, Meter& meter);
    bool keep(const Tail& tail);
    bool dominated(const Tail& tail) const;

    const Network& network_;
    const Weights& weights_;
    /// By weight and customer: the cheapest path between the depot and the customer.
    std::vector<double> best_;
    std::vector<double> second_;
    std::vector<double> previous_;
    /// By the weight used so far and next customer.
    std::vector<double> rest_;
    std::vector<double> excess_price_;

    bool has_tails_ = false;
    std::vector<std::vector<Tail>> waiting_by_weight_;
    /// By customer, cheapest first.
    std::vector<std::vector<Tail>> tails_;
    /// By customer and memory: the cheapest tail so far that remembers no more.
    std::vector<double> cheapest_tail_;
};

}  // namespace depotwise::branch_price
