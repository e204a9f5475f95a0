#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "depotwise/instance.hpp"
#include "model/features.hpp"
#include "model/segments.hpp"
#include "model/tolerance.hpp"
#include "model/travel_costs.hpp"
#include "model/vehicle.hpp"

namespace depotwise::model {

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

/// What the fleet model adds to a site. It is kept apart, so that the base model pays nothing.
struct SiteTerms {
    /// Empty: all are unlimited.
    std::vector<double> other_capacities;
    double handling_cost = 0;
    Window window;
    double loading_time = 0;
    /// The most vehicles of each type. Empty: only `max_vehicles` and the types' counts hold.
    std::vector<int> fleet;
};

/// What it adds to an order.
struct OrderTerms {
    std::vector<Load> other_loads;
    Window window;
    double release_time = 0;
    /// A bit for each `VehicleType::kind` that may visit.
    std::uint64_t allowed = ~std::uint64_t{0};
    /// Of a cut order: its share, and for all parts but the first, the customer that it belongs to.
    /// Those further parts come after all of the instance's customers.
    double share = 1;
    int part_of = -1;
};

inline const SiteTerms usual_site_terms;
inline const OrderTerms usual_order_terms;

/// Up to `legs` legs of one vehicle take longer and cost more by these shares.
struct Delays {
    double time = 0;
    double cost = 0;
    int legs = std::numeric_limits<int>::max();

    bool slow() const { return legs > 0 && time > 0; }
    bool dear() const { return legs > 0 && cost > 0; }
};

/// What holds for a problem as a whole. Its parts and its days keep all of this.
struct CommonRules {
    /// The first type, which is the only one in the base model.
    VehicleType vehicle;
    std::vector<VehicleType> other_types;
    /// For each load, the size of one unit. Empty with one load.
    std::vector<double> load_weights;
    std::optional<int> max_depots;
    /// Whether days may hire vehicles, and whether they and the first stage cut large orders.
    bool may_hire = false;
    bool splits_orders = false;
    /// How many orders of one trip peak at once.
    double gamma = infinity;
    Delays delays;
    /// What a day's traffic multiplies every driving time by. The types' `time_per_cost` has it.
    double slowdown = 1;
    /// Beside those that `features.cpp` lists, so that the gate can be tried with any feature.
    std::span<const Feature> extra_features;

    int type_count() const { return 1 + static_cast<int>(other_types.size()); }
    const VehicleType& type(int index) const {
        return index == 0 ? vehicle : other_types[index - 1];
    }
    int load_count() const { return std::max(1, static_cast<int>(load_weights.size())); }
    /// The size of an amount, in which slack and unserved demand are told, is its weighted sum.
    double load_weight(int load) const { return load_weights.empty() ? 1 : load_weights[load]; }
};

/// What the engines solve, for either stage. Depots and customers are each numbered from 0.
/// It is cheap to copy: copies share their travel costs.
struct Problem : CommonRules {
    std::vector<Site> depots;
    std::vector<Order> customers;
    std::shared_ptr<const TravelCosts> travel;
    /// Each is empty, or has an entry for every site or customer.
    std::vector<SiteTerms> site_terms;
    std::vector<OrderTerms> order_terms;

    const SiteTerms& terms_of_site(int depot) const {
        return site_terms.empty() ? usual_site_terms : site_terms[depot];
    }
    const OrderTerms& terms_of_order(int customer) const {
        return order_terms.empty() ? usual_order_terms : order_terms[customer];
    }
    const Load& demand(int customer, int load) const {
        return load == 0 ? customers[customer].demand : order_terms[customer].other_loads[load - 1];
    }
    /// The size of an order, at nominal and at worst demand.
    Load size_of(int customer) const;
    double depot_capacity(int depot, int load) const;
    bool allows(int customer, int type_index) const {
        return (terms_of_order(customer).allowed & std::uint64_t{1} << type(type_index).kind) != 0;
    }
    double vehicle_cost(int depot, int type_index) const {
        return depots[depot].vehicle_cost + type(type_index).cost;
    }
    /// The most vehicles of a type that a site may have, if it has no others and no other has any.
    int most_vehicles(int depot, int type_index) const;
    /// Between two places. Infinity if there is no road.
    double travel_time(int type_index, int from, int to) const {
        return travel->has_times() ? slowdown * travel->time(from, to)
                                   : (*travel)(from, to) * type(type_index).time_per_cost;
    }

    int depot_count() const { return static_cast<int>(depots.size()); }
    int customer_count() const { return static_cast<int>(customers.size()); }
    /// A customer's number in `travel`. A depot's is its own.
    int place_of(int customer) const { return depot_count() + whole_of(customer); }
    /// The instance's customer that an order, or a part of one, belongs to.
    int whole_of(int customer) const {
        if (order_terms.empty() || order_terms[customer].part_of < 0) return customer;
        return order_terms[customer].part_of;
    }

    double outbound(int depot, int customer) const { return (*travel)(depot, place_of(customer)); }
    double inbound(int customer, int depot) const { return (*travel)(place_of(customer), depot); }
    double between(int from, int to) const { return (*travel)(place_of(from), place_of(to)); }

    /// The first load of one trip.
    Load load_of(std::span<const int> visited) const;
    /// Whether any plan can have slack.
    bool uncertain() const;
};

/// The most that a site can deliver, by its capacity and its fleet.
double deliverable(const Site& site, double vehicle_capacity);
double deliverable(const Problem& problem);

/// The open depots and their fleets. For each site in turn it holds an entry for each type: the
/// vehicles, or `closed` for all types of a closed site.
using Design = std::vector<int>;
inline constexpr int closed = -1;

/// Where a design holds a site's vehicles of a type.
inline int entry_of(const CommonRules& rules, int depot, int type) {
    return depot * rules.type_count() + type;
}
/// Of all types together, or `closed`.
int vehicles_at(const CommonRules& rules, const Design& design, int depot);
/// Sets a site's vehicles of a type, and opens it.
void set_vehicles(const CommonRules& rules, Design& design, int depot, int type, int vehicles);
/// Opening and vehicle costs.
double fixed_cost(const Problem& problem, const Design& design);

/// The first stage. Throws InputError if the instance is not valid.
Problem first_stage_problem(const Instance& instance);

/// The second stage: opening and vehicle costs sunk, fleets capped, no deviation. Slack then
/// stands for unserved demand, so the day's answer is the safe end of this problem's frontier.
/// Its types are the first stage's, and then one more for each that can be hired. Orders are cut
/// anew, so only the instance's own customers have the same numbers as in the first stage.
Problem day_problem(const Instance& instance, const Problem& first_stage, const Design& design,
                    std::span<const double> demands, double traffic = 0);

}  // namespace depotwise::model
