#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "fleet_routing/network.hpp"

namespace depotwise::fleet_routing {

using model::Load;

/// The limits that the search may pass at a price.
enum Limit { vehicle_load, time_limit, distance_limit, missing_road, depot_load, limit_count };
using ByLimit = std::array<double, limit_count>;

/// A problem laid out for the search, in the user's units. Every limit includes half of the model's
/// tolerance, so that what passes here passes the audit too.
struct SearchProblem {
    struct Order {
        double earliest = 0;
        double latest = 0;
        double service = 0;
        double release = 0;
        /// The `bit` of each type that may visit.
        std::uint64_t allowed = 0;
        int place = 0;
        bool required = false;
        double skip_cost = 0;
        double skip_slack = 0;
        double size = 0;
    };
    struct Type {
        double cost = 0;
        double cost_factor = 1;
        double cost_per_time = 0;
        double time_factor = 1;
        double max_duration = 0;
        /// In the unit of the arcs.
        double max_travel = 0;
        int max_trips = 1;
        int count = 0;
        std::uint64_t bit = 0;
        /// The types that hold more of some load.
        std::vector<int> larger;
    };
    struct Depot {
        double opening_cost = 0;
        double vehicle_cost = 0;
        double handling_cost = 0;
        double opens = 0;
        double closes = 0;
        double loading_time = 0;
        int max_vehicles = 0;
        bool forced = false;
    };

    /// Throws InputError if the search does not support the problem.
    SearchProblem(const model::Problem& problem, const Network& network);

    const Load* demand(int order) const { return &demands_[std::size_t{1} * order * loads]; }
    const double* capacity(int type) const { return &capacities_[std::size_t{1} * type * loads]; }
    const double* depot_capacity(int depot) const {
        return &depot_capacities_[std::size_t{1} * depot * loads];
    }
    int most_vehicles(int depot, int type) const { return most_[depot * types.size() + type]; }
    /// The order itself, and then the nearest others that are `active`.
    std::span<const int> neighbours(int order) const { return near_.of(order); }
    std::span<const int> timely_neighbours(int order) const {
        return (timely_.ends.empty() ? near_ : timely_).of(order);
    }

    const model::Problem& problem;
    const Network& network;
    std::vector<Order> orders;
    std::vector<Type> types;
    std::vector<Depot> depots;
    /// The orders that may be visited.
    std::vector<int> active;
    std::vector<int> all_types;
    int loads = 1;
    int max_depots = 0;
    /// For each load: the size of one unit, and one over its mean order.
    std::vector<double> slack_weights;
    std::vector<double> excess_weights;

    /// What a typical arc costs, and the size of a mean order.
    double cost_unit = 1;
    double size_unit = 1;
    /// What a typical amount of excess is, in the unit in which tours count it.
    ByLimit excess_unit{};
    /// About what the dearest vehicle costs with a trip, at the dearest depot.
    double dearest_step = 1;
    /// The least difference between two slacks that is worth pursuing.
    double slack_step = 0;

    /// The budgets of uncertainty. A deviation is zero where it makes no difference.
    static constexpr int every_leg = std::numeric_limits<int>::max();
    double gamma = model::infinity;
    double time_deviation = 0;
    double cost_deviation = 0;
    int deviating_legs = every_leg;

    /// Whether a tour can be late, and whether its duration is limited or paid for.
    bool timed = false;
    bool has_durations = false;
    bool has_releases = false;
    bool has_trips = false;
    bool has_optional = false;
    bool has_deviations = false;
    bool has_depot_limits = false;

private:
    struct Lists {
        std::span<const int> of(int order) const {
            return {entries.data() + ends[order], entries.data() + ends[order + 1]};
        }
        std::vector<int> entries;
        std::vector<int> ends;
    };

    void add_types();
    void add_depots();
    void add_orders();
    void set_units();
    Lists rank_active_orders() const;
    Lists list_neighbours(bool timely) const;

    std::vector<Load> demands_;
    std::vector<double> capacities_;
    std::vector<double> depot_capacities_;
    std::vector<int> most_;
    Lists near_;
    Lists timely_;
};

}  // namespace depotwise::fleet_routing
