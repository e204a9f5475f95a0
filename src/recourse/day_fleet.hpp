#pragma once

#include <functional>
#include <span>
#include <vector>

#include "recourse/least_travel.hpp"

namespace depotwise::recourse {

/// A limit, widened past the tolerance so that rounding in a sum cannot make a proof.
constexpr double widened(double limit) {
    return limit * (1 + 8 * model::tolerance);
}

/// Which rules a proof may use. Each holds the ones before it.
enum class Rules : char {
    none,
    /// The capacities of vehicles and depots, as if any vehicle could be anywhere at any time.
    loads,
    /// Also the types that a customer allows, and the roads.
    access,
    /// Also windows and the limits of a vehicle.
    clock
};

/// The vehicles of one type that a depot has, or may hire.
struct Squad {
    int depot = 0;
    int type = 0;
    int vehicles = 0;
};

/// Bounds on any trip of a squad that calls on an order.
struct Call {
    /// From the start of loading to the start of service, and from its end to the depot.
    double lead_in = 0;
    double lead_out = 0;
    double distance = 0;
    /// When service can begin.
    double earliest = 0;
    double latest = 0;
};

/// Some orders, and every squad that can take one of them.
struct Group {
    std::vector<int> orders;
    std::vector<int> squads;
};

/// What the proofs of failure know of a `model::day_problem`: its orders without a penalty, its
/// vehicles, and which can take which. Orders have the day's numbers.
class DayFleet {
public:
    DayFleet(const model::Problem& day, const LeastTravel& travel);

    const model::Problem& day() const { return day_; }
    const LeastTravel& travel() const { return travel_; }
    const std::vector<int>& orders() const { return orders_; }
    int squad_count() const { return static_cast<int>(squads_.size()); }
    const Squad& squad(int index) const { return squads_[index]; }
    const model::VehicleType& type_of(int squad) const { return day_.type(squads_[squad].type); }

    /// Whether one trip of a type holds an order.
    bool holds(int type, int order) const;
    /// Whether the squad's type is allowed, and there is a road.
    bool may_visit(int squad, int order) const;
    /// False only if these rules keep the order off every trip of the squad.
    bool can_take(int squad, int order, Rules rules) const {
        return kept_[order * squads_.size() + squad] >= rules;
    }
    Call call(int squad, int order) const;

    /// All orders, and those that are confined to some types, depots or part of the day.
    std::vector<Group> groups(Rules rules) const;
    /// The most of something that a group's vehicles have together, if each has `of_vehicle(squad)`
    /// and each depot allows `of_depot(depot)`. It heeds the limits on vehicles and on hire.
    double supply(const Group& group, const std::function<double(int)>& of_vehicle,
                  const std::function<double(int)>& of_depot = {}) const;

private:
    Rules rules_kept(int squad, int order) const;
    void add_stretches(std::vector<Group>& groups) const;

    const model::Problem& day_;
    const LeastTravel& travel_;
    std::vector<int> orders_;
    /// By depot.
    std::vector<Squad> squads_;
    std::vector<const LeastTravel::OfDepot*> ways_;
    std::vector<Rules> kept_;
};

/// At most `count` of the finite values, spread evenly over the distinct ones, in rising order.
std::vector<double> spread_of(std::vector<double> values, std::size_t count);

}  // namespace depotwise::recourse
