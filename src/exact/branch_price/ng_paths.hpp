#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "exact/branch_price/kernels.hpp"
#include "exact/branch_price/meter.hpp"
#include "exact/branch_price/reduced_arcs.hpp"

namespace depotwise::branch_price {

/// What a path has used of a vehicle. Amounts that cannot matter are left at zero.
struct Resources {
    model::Load load;
    double travel = 0;
    double service = 0;
};

/// The ng-paths between one depot and its customers, as far as none dominates another.
///
/// One dominates another of the same end if it is no heavier, uses no more resources, remembers
/// no other customer, and is no dearer even if it has to pay for each triple that only it has
/// open. Whatever completes the other then completes it, at no more cost.
class NgPaths {
public:
    struct Path {
        double cost = 0;
        int weight = 0;
        /// The customers that may not come next.
        CustomerSet memory;
        TripleSet open;
        Resources used;
    };
    /// A path by its end, and its place among those that end there.
    struct Place {
        int customer = -1;
        int index = 0;
    };
    /// By weight and end, the cost from which a path is of no use.
    using Ceiling = std::function<double(int weight, int customer)>;
    /// A customer lies in the near half of a path if the middle of its weight does. Any route
    /// falls into a near half from either side.
    enum class Half { near, far };

    NgPaths(const Network& network, const Scope& scope);

    /// Forgets all paths. Heads lead away from the depot, and tails back to it.
    void start(const ReducedArcs& arcs, const std::vector<CustomerSet>& neighbours, Side side);
    /// Adds the paths that end in this half, the near one first. A quick pass keeps only a path
    /// that is cheaper than all lighter ones. False if time or room ran out.
    bool grow(Half half, const Ceiling& ceiling, bool quick, Meter& meter);

    bool in_near_half(int weight, int customer) const {
        return 2 * weight - scope_.weights.of[customer] <= scope_.weights.limit;
    }
    int count() const { return count_; }
    int count_at(int customer) const { return static_cast<int>(keys_[customer].size()); }
    const Path& at(Place place) const { return labels_[place.customer][place.index].path; }
    /// Appends its customers, from its end to the depot.
    void trace(Place place, std::u8string& order) const;
    /// By weight and end, the least cost of a path.
    const std::vector<double>& cheapest() const { return cheapest_; }
    /// What is used once a path has driven on to a customer, but not yet served it.
    Resources driven(Resources used, double travel) const {
        if (limited_) used.travel += travel;
        return used;
    }

    /// Calls `visit(cost, weight, index)` for each path to `customer` that makes a route cheaper
    /// than `below` with `other`, which comes from the opposite side and has paid for the arc
    /// between them. `visit` may lower `below`. Returns the number of paths looked at.
    template <typename Visit>
    int join(const Path& other, int customer, const double& below, Visit visit) const;

private:
    /// What a scan needs to pass over most paths.
    struct Key {
        double cost = 0;
        /// Of this path and all before it.
        double least_cost = 0;
        std::uint64_t folded_memory = 0;
        TripleSet open;
    };
    struct Label {
        Path path;
        Place before;
    };

    int cell(int weight, int customer) const { return weight * network_.stride + customer; }
    bool feasible(const Resources& used) const {
        return used.load.nominal <= scope_.route_limit.nominal &&
               used.load.worst <= scope_.route_limit.worst &&
               (!limited_ || scope_.problem.vehicle.within_limits(used.travel, used.service));
    }
    void fill_cell(int weight, int customer, double ceiling, bool quick);
    void offer(const Path& from, Place place, int customer, double arc, double& ceiling,
               bool quick);
    bool dominates(int index, const Path& path, int customer);
    bool dominated(const Path& path, int customer, int first);
    void keep(const Label& label, int customer);

    const Network& network_;
    const Scope& scope_;
    const bool limited_;
    /// By customer.
    std::vector<Resources> demands_;

    const ReducedArcs* arcs_ = nullptr;
    const std::vector<CustomerSet>* neighbours_ = nullptr;
    Side side_ = Side::head;
    /// By end, in order of weight and then of cost.
    std::vector<std::vector<Key>> keys_;
    std::vector<std::vector<Label>> labels_;
    std::vector<std::vector<PathBlock>> blocks_;
    /// By weight and end: how many paths are no heavier.
    std::vector<int> ends_;
    std::vector<double> cheapest_;
    int count_ = 0;
    Work work_ = 0;
    std::vector<Label> offers_;
    std::vector<std::pair<double, int>> ranked_;
};

template <typename Visit>
int NgPaths::join(const Path& other, int customer, const double& below, Visit visit) const {
    const Key* keys = keys_[customer].data();
    const std::uint64_t folded = other.memory.folded();
    const int end = ends_[cell(scope_.weights.limit - other.weight, customer)];
    int index = end - 1;
    for (; index >= 0 && other.cost + keys[index].least_cost < below; --index) {
        const Key& key = keys[index];
        double cost = other.cost + key.cost;
        if (cost >= below) continue;
        const Path& path = labels_[customer][index].path;
        if ((key.folded_memory & folded) != 0 &&
            (network_.size <= 64 || path.memory.meets(other.memory))) {
            continue;
        }
        cost += arcs_->tolls.price_of(key.open & other.open);
        if (cost >= below) continue;
        const Resources used{path.used.load + other.used.load, path.used.travel + other.used.travel,
                             path.used.service + other.used.service};
        cost += arcs_->per_excess * model::excess(used.load.worst, scope_.problem.vehicle.capacity);
        if (cost < below && feasible(used)) visit(cost, other.weight + path.weight, index);
    }
    return end - index;
}

}  // namespace depotwise::branch_price
