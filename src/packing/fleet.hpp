#pragma once

#include <span>
#include <vector>

#include "model/plan.hpp"

namespace depotwise::packing {

/// What some depots can carry, whatever the routes. Depots whose own capacity cannot bind are
/// pooled and the others sorted, so designs that must fare alike have equal fleets.
class Fleet {
public:
    struct Depot {
        double capacity = model::infinity;
        int vehicles = 0;
        auto operator<=>(const Depot&) const = default;  // NOLINT(modernize-use-nullptr)
    };

    /// Each site with as many vehicles as it allows.
    Fleet(std::span<const model::Site> sites, double vehicle_capacity);
    /// These two throw InputError unless `Solver::packing_bounds` supports the problem.
    explicit Fleet(const model::Problem& problem);
    Fleet(const model::Problem& problem, const model::Design& design);

    double vehicle_capacity() const { return vehicle_capacity_; }
    /// Each has a vehicle.
    const std::vector<Depot>& depots() const { return depots_; }
    double deliverable() const;

    /// Whether no orders of this total and this largest size fit.
    bool surely_refuses(double total, double largest) const;
    /// Whether all such orders fit.
    bool surely_takes(double total, double largest) const;

    /// Without the capacity that these orders cannot use, since they are multiples of one size.
    Fleet usable_by(std::span<const double> orders) const;
    /// The depot of each vehicle that so many orders of this total could need.
    std::vector<int> vehicles_for(int orders, double total) const;
    /// Renumbers the depots of loaded vehicles as the sites that this fleet was made from.
    void restore_sites(model::Plan& loading) const;

private:
    double vehicle_capacity_;
    std::vector<Depot> depots_;
    /// The site of each depot but the pool, which comes last; then the pool's sites.
    std::vector<int> sites_;
    std::vector<int> pooled_sites_;
    std::vector<int> pooled_vehicles_;
};

}  // namespace depotwise::packing
