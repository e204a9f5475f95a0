#pragma once

#include <memory>
#include <vector>

#include "bounds/ascent.hpp"

namespace depotwise::bounds {

/// Raises one bound by branching on whether a site is used, and then on its vehicles.
class FleetTree {
public:
    /// `root` has reached `bound` at this loading, which must outlive the tree.
    FleetTree(const Loading& loading, double goal, const Ascent& root, double bound);

    /// Splits the node of least bound, or else climbs further from it.
    void grow(Pass& pass, Allowance& allowance);

    double bound() const { return nodes_.front().bound; }
    /// The share of the goal that the bound is short of. Zero once the tree has ceased to gain.
    double promise() const;
    std::size_t size() const { return nodes_.size(); }

private:
    struct Node {
        double bound = 0;
        std::unique_ptr<Ascent> ascent;
        bool operator<(const Node& other) const { return bound > other.bound; }
    };

    void climb_and_add(Node node, Pass& pass, Allowance& allowance);

    const Loading& loading_;
    double goal_;
    /// A heap.
    std::vector<Node> nodes_;
    int turns_without_gain_ = 0;
};

}  // namespace depotwise::bounds
