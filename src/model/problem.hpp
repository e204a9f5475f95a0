#pragma once

#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "depotwise/instance.hpp"
#include "model/features.hpp"
#include "model/segments.hpp"
#include "model/tolerance.hpp"
#include "model/travel_costs.hpp"
#include "model/vehicle.hpp"

namespace depotwise::model {

inline constexpr int unlimited_vehicles = std::numeric_limits<int>::max();

struct Site {
    double opening_cost = 0;
    double vehicle_cost = 0;
    double capacity = infinity;
    int max_vehicles = unlimited_vehicles;
    bool forced_open = false;
};

enum class Visit {
    required,
    /// May be left out, at its `skip_cost` and `skip_slack`.
    optional,
    /// Has no order on this day. Only the search takes these; see `compact` for the others.
    never
};

struct Order {
    Load demand;
    double service_time = 0;
    Visit visit = Visit::required;
    double skip_cost = 0;
    double skip_slack = 0;
};

/// What holds for a problem as a whole. Its parts and its days keep all of this.
struct CommonRules {
    VehicleType vehicle;
    /// Beside those that `features.cpp` lists, so that the gate can be tried with any feature.
    std::span<const Feature> extra_features;
};

/// What the engines solve, for either stage. Depots and customers are each numbered from 0.
/// It is cheap to copy: copies share their travel costs.
struct Problem : CommonRules {
    std::vector<Site> depots;
    std::vector<Order> customers;
    std::shared_ptr<const TravelCosts> travel;

    int depot_count() const { return static_cast<int>(depots.size()); }
    int customer_count() const { return static_cast<int>(customers.size()); }
    /// A customer's number in `travel`. A depot's is its own.
    int place_of(int customer) const { return depot_count() + customer; }

    double outbound(int depot, int customer) const { return (*travel)(depot, place_of(customer)); }
    double inbound(int customer, int depot) const { return (*travel)(place_of(customer), depot); }
    double between(int from, int to) const { return (*travel)(place_of(from), place_of(to)); }

    Load load_of(std::span<const int> visited) const;
    /// Whether any plan can have slack.
    bool uncertain() const;
};

/// The most that a site can deliver, by its capacity and its fleet.
double deliverable(const Site& site, double vehicle_capacity);
double deliverable(const Problem& problem);

/// The open depots and their fleets. It holds an entry for each site: `closed`, or the vehicles.
using Design = std::vector<int>;
inline constexpr int closed = -1;

/// The first stage. Throws InputError if the instance is not valid.
Problem first_stage_problem(const Instance& instance);

/// The second stage: opening and vehicle costs sunk, fleets capped, no deviation. Slack then
/// stands for unserved demand, so the day's answer is the safe end of this problem's frontier.
Problem day_problem(const Instance& instance, const Problem& first_stage, const Design& design,
                    std::span<const double> demands);

}  // namespace depotwise::model
