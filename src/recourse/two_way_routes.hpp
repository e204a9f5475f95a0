#pragma once

#include <span>
#include <vector>

#include "recourse/day_arcs.hpp"
#include "routing/solution.hpp"

namespace depotwise::recourse {

/// The routes of a day's vehicles, each written out forward and backward with running sums. So any
/// string of stops, in either direction, is a stretch of an array, and four can be read at once.
/// Vehicles and depots may be overloaded, and routes too long.
class TwoWayRoutes {
public:
    /// A stop in one of the two readings of its route.
    struct Cursor {
        int vehicle = 0;
        int index = 0;
    };
    struct Vehicle {
        int depot = 0;
        int size = 0;
        double load = 0;
        double travel = 0;
        double service = 0;
        /// Load above the capacity, negative if there is room; and `RouteLimits::excess`.
        float overload = 0;
        float overtime = 0;
    };
    struct Depot {
        double load = 0;
        float overload = 0;
    };

    /// `start` must keep the fleet limits. The orders that it leaves out stay out.
    TwoWayRoutes(const routing::Solution& start, const DayArcs& arcs);

    const routing::ScaledProblem& scaled() const { return scaled_; }
    const DayArcs& arcs() const { return arcs_; }
    const std::vector<Vehicle>& vehicles() const { return vehicles_; }
    const std::vector<Depot>& depots() const { return depots_; }
    /// The most stops that a route may have.
    int longest() const { return longest_; }
    double travel() const { return travel_; }
    bool feasible() const { return violations_ == 0; }

    /// Where a reading leaves the depot.
    int start_of(int vehicle, bool backward) const {
        return (2 * vehicle + (backward ? 1 : 0)) * stride_;
    }
    Cursor depot_of(int vehicle, bool backward) const {
        return {vehicle, start_of(vehicle, backward)};
    }
    /// The vehicle is -1 for an order on no route.
    Cursor find(int place, bool backward) const { return cursors_[2 * place + (backward ? 1 : 0)]; }

    /// Gives a vehicle these stops, which are listed backward or not.
    void assign(int vehicle, bool backward, std::span<const int> stops);
    /// Goes back to an earlier copy of `places`.
    void restore(std::span<const int> copy);
    model::Plan plan() const;

    // By index. Sums run from the start of the reading up to and including the stop.
    std::vector<int> places;
    std::vector<float> loads;
    std::vector<float> services;
    /// Travel as the route is driven, and as it would be if it were driven the other way.
    std::vector<float> driven;
    std::vector<float> turned;

private:
    const routing::ScaledProblem& scaled_;
    const DayArcs& arcs_;
    int longest_ = 0;
    int stride_ = 0;
    std::vector<Vehicle> vehicles_;
    std::vector<Depot> depots_;
    std::vector<Cursor> cursors_;
    double travel_ = 0;
    int violations_ = 0;
};

}  // namespace depotwise::recourse
