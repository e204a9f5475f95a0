#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

#include "routing/route.hpp"
#include "routing/tuning.hpp"

namespace depotwise::routing {

/// Without a branch, unlike `model::excess`; the capacities of ScaledProblem hold the tolerance
/// already.
inline double above(double amount, double limit) {
    const double over = amount - limit;
#if defined(__SSE2__)
    // GCC turns the plain form into a branch, which overloads make hard to predict.
    return _mm_cvtsd_f64(_mm_max_sd(_mm_set1_pd(over), _mm_setzero_pd()));
#else
    return over > 0 ? over : 0;
#endif
}

/// What the search pays for each unit by which a solution misses its target or breaks a soft rule.
struct Penalties {
    double slack_target = model::infinity;
    /// For slack above the target.
    double slack = 0;
    /// For nominal load above a depot's capacity.
    double depot_excess = 0;
    /// For what `RouteLimits::excess` gives.
    double limit_excess = 0;
    /// For nominal load above a vehicle's capacity.
    double vehicle_excess = 0;
    /// What a step takes an arc across a gap in the roads to cost, if less than its stand-in.
    double gap = model::infinity;

    double of_slack(double amount) const { return slack * above(amount, slack_target); }
};

/// Penalties to start from: high enough that a first solution nearly keeps the rules.
inline Penalties initial_penalties(double slack_target) {
    return {.slack_target = slack_target,
            .slack = tuning.penalties.first,
            .depot_excess = tuning.penalties.first,
            .limit_excess = tuning.penalties.first,
            .vehicle_excess = tuning.penalties.first_for_vehicles};
}

struct DepotState {
    Load load;
    /// The sum of its routes' worst loads above the vehicle's capacity.
    double route_excess = 0;
    int vehicles = 0;
    /// Routes may start here, and the opening cost is paid.
    bool open = false;

    /// Adds a route with this load, or with a sign of -1 takes it away.
    void count_route(const Load& carried, double vehicle_capacity, int sign) {
        load += {sign * carried.nominal, sign * carried.worst};
        route_excess += sign * above(carried.worst, vehicle_capacity);
        vehicles += sign;
    }
    /// `model::depot_shortfall`, for a capacity that holds the tolerance.
    double shortfall(double capacity) const {
        return std::max(route_excess, load.worst - capacity);
    }
};

/// The search's working plan. Fleet limits always hold; capacities, route limits, roads and
/// required visits may not, at a price.
class Solution {
public:
    /// `Visit::route` of a customer on no route, and of one that this solution does not deal with.
    static constexpr int absent = -1;
    static constexpr int elsewhere = -2;
    struct Visit {
        int route = elsewhere;
        /// Its stop on the route, or its index in `unassigned()`.
        int stop = 0;
    };

    /// No routes, with these and the forced depots open.
    Solution(const ScaledProblem& scaled, std::span<const int> open_depots);

    const ScaledProblem& scaled() const { return *scaled_; }
    int route_count() const { return route_count_; }
    const Route& route(int index) const { return routes_[index]; }
    const Visit& visit(int place) const { return visits_[place]; }
    const DepotState& depot(int site) const { return depots_[site]; }
    const std::vector<int>& open_depots() const { return open_depots_; }
    /// Tells sets of open depots apart.
    std::uint64_t depot_key() const { return depot_key_; }
    /// The customers that it deals with, and those of them on no route.
    const std::vector<int>& customers() const { return customers_; }
    const std::vector<int>& unassigned() const { return unassigned_; }

    /// Puts a route in place of route `index`, or adds it if that is -1. A route without customers
    /// stays until `drop_empty_routes`. Customers that lose their route must get another or be
    /// passed to `leave_out`.
    void set_route(int index, int depot, std::span<const int> places, const float* legs = nullptr);
    void leave_out(int place);
    void drop_empty_routes();
    void set_excess_weight(int index, float weight) { routes_[index].excess_weight = weight; }
    void set_open(int site, bool open);
    /// The search adds no route beyond this many.
    int most_routes() const { return most_routes_; }
    void set_most_routes(int count) { most_routes_ = count; }

    double slack() const { return slack_; }
    bool depot_overloaded() const { return depot_excess_ > 0; }
    bool vehicle_overloaded() const { return vehicle_excess_ > 0; }
    bool over_limit() const { return routes_over_limit_ > 0; }
    bool crosses_gap() const { return routes_across_gaps_ > 0; }
    bool feasible() const {
        return !depot_overloaded() && !vehicle_overloaded() && !over_limit() &&
               broken_routes_ + missing_ == 0;
    }
    /// The model's cost and slack, in the search's units.
    model::Score score() const { return {cost_ - idle_opening_, slack_}; }
    double objective(const Penalties& penalties) const;
    model::Plan plan() const;
    /// Sums everything anew, since costs that pass through huge values lose digits.
    void refresh();

    /// One of several parts that can be changed apart: it holds the given routes and unassigned
    /// customers, and `shares[site]` of each depot's spare capacity. `spare_vehicles` are its to
    /// use.
    Solution part(std::span<const int> routes, std::span<const int> unassigned,
                  std::span<const double> shares, std::span<const int> spare_vehicles) const;
    /// Replaces all routes by those of the parts.
    void join(std::span<const Solution> parts);

    /// Whether its cost, slack and violations are those that the model's evaluator finds. It is for
    /// assertions, and does not hold of a `part`.
    bool agrees_with_evaluator() const;

private:
    Solution(const ScaledProblem& scaled, int places);
    void count_route(const Route& route, int sign);
    bool agrees_with_evaluator(const Route& route) const;
    void count_unassigned(int place, int sign);
    void take_unassigned(int place);

    const ScaledProblem* scaled_;
    /// Those past `route_count_` are kept for their memory.
    std::vector<Route> routes_;
    int route_count_ = 0;
    int most_routes_ = model::unlimited_vehicles;
    std::vector<Visit> visits_;
    std::vector<DepotState> depots_;
    std::vector<int> open_depots_;
    std::uint64_t depot_key_ = 0;
    std::vector<int> customers_;
    std::vector<int> unassigned_;

    double cost_ = 0;
    /// The part of `cost_` for open depots without a route, which a plan would not pay.
    double idle_opening_ = 0;
    double slack_ = 0;
    double depot_excess_ = 0;
    double limit_excess_ = 0;
    double vehicle_excess_ = 0;
    int routes_over_limit_ = 0;
    int broken_routes_ = 0;
    int routes_across_gaps_ = 0;
    /// Required customers on no route.
    int missing_ = 0;
};

}  // namespace depotwise::routing
