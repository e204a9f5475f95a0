#pragma once

#include <optional>
#include <queue>
#include <vector>

#include "exact/branch_price/meter.hpp"
#include "exact/branch_price/network.hpp"

namespace depotwise::branch_price {

/// Whether that is certain without looking at the arcs.
bool keeps_triangle_inequality(const model::TravelCosts& travel);

/// Distances from which bounds and guesses on travel follow without any LP.
struct Geometry {
    explicit Geometry(const model::Problem& problem);

    /// By site and customer: the shortest way there and back, through any customers.
    std::vector<std::vector<double>> round_trips;
    /// By customer: the mean of its two cheapest arcs.
    std::vector<double> detours;
};

/// A guess at each customer's dual when these sites are open.
std::vector<double> guess_duals(const Scope& scope, const Geometry& geometry,
                                const std::vector<int>& sites);

/// Hands out every set of open depots that could do, in order of a cheap bound on its cost.
/// It decides on one site at a time, so that it never has to list the sets that are too dear.
class DepotSets {
public:
    DepotSets(const Scope& scope, const Geometry& geometry);

    /// On all the sets still to come; infinity if there are none.
    double bound() const { return queue_.empty() ? model::infinity : queue_.top().bound; }
    /// Takes one step, and returns a set, sorted, if one is ready. Its bound is the one before.
    std::optional<std::vector<int>> step(double cost_limit, Meter& meter);
    std::size_t bytes() const { return queue_.size() * (sizeof(Choice) + 64); }

private:
    /// The sets that open these of the first `decided` sites in `order_`.
    struct Choice {
        double bound = 0;
        int decided = 0;
        std::vector<int> open;
        bool operator<(const Choice& other) const { return bound > other.bound; }
    };

    double reach(int site) const;
    double least_opening(const Choice& choice) const;
    double least_operating(const Choice& choice) const;

    const Scope& scope_;
    const Geometry& geometry_;
    /// The sites that may open or not, by rising cost for each unit that they can carry.
    std::vector<int> order_;
    /// By number decided and customer: the shortest round trip from an undecided site.
    std::vector<std::vector<double>> undecided_trips_;
    std::priority_queue<Choice> queue_;
};

}  // namespace depotwise::branch_price
