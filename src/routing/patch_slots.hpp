#pragma once

#include <array>

#include "routing/scan.hpp"
#include "routing/solution.hpp"

namespace depotwise::routing {

/// The accounts of a patch: the loads of its routes and their depots, the room that the scan may
/// use, and how the objective would change. It restates Solution's sums as differences, and
/// `RuinRecreate::step` asserts that the two agree. It is all inline, for the inner loop.
class PatchSlots {
public:
    /// It holds one route.
    struct Slot {
        /// In the solution, or -1.
        int route;
        /// Among the patch's own depots.
        int depot;
        int size;
        bool touched;
        Load load;
        /// Kept up to date only where routes are limited.
        double travel;
        double service;
    };

    explicit PatchSlots(const ScaledProblem& scaled) : scaled_(scaled) {}

    void begin(const Solution& solution, const Penalties& penalties);

    int count() const { return count_; }
    int free_slots() const { return most_slots - count_; }
    int free_depots() const { return most_local_depots - depot_count_; }
    const Slot& operator[](int slot) const { return slots_[slot]; }
    int site_of(int slot) const { return depots_[slots_[slot].depot].site; }
    const ResidualCapacity& residual() const { return residual_; }

    // Each returns the slot, or -1 if there is no room.
    /// The scan sees the route after `publish` or `change`.
    int open(int index, const Route& route);
    /// It takes one of the depot's vehicles, whether or not it gets customers.
    int open_empty(int site);

    void publish(int slot);
    void publish_peaks(int slot, const Peaks& peaks, const DemandBudget& budget) {
        residual_.last_peak[slot] = static_cast<float>(peaks.last(budget));
        residual_.last_but_one_peak[slot] = static_cast<float>(peaks.last_but_one(budget));
    }
    /// By these differences.
    void change(int slot, const Load& load, double travel, double service, int customers);
    /// One more customer is left out, or with a sign of -1 one less.
    void count_unassigned(const model::Order& order, int sign) {
        cost_ += sign * order.skip_cost;
        slack_ += sign * order.skip_slack;
    }

    bool slack_priced() const { return slack_priced_; }
    /// Of the whole solution.
    double slack() const { return slack_; }
    double cost_change() const { return cost_; }
    double objective_change() const {
        return cost_ + penalties_->of_slack(slack_) + penalties_->depot_excess * depot_excess_ +
               penalties_->limit_excess * limit_excess_ +
               penalties_->vehicle_excess * vehicle_excess_ - slack_price_before_;
    }

private:
    struct LocalDepot : DepotState {
        int site;
        double capacity;
        double vehicle_cost;
    };

    /// For a further slot; -1 if there is no room for either.
    int local_depot(int site);
    void publish_depot(int depot);

    const ScaledProblem& scaled_;
    const Solution* solution_ = nullptr;
    const Penalties* penalties_ = nullptr;
    bool slack_priced_ = false;

    ResidualCapacity residual_;
    std::array<Slot, most_slots> slots_{};
    int count_ = 0;
    std::array<LocalDepot, most_local_depots> depots_{};
    int depot_count_ = 0;

    /// Changes, but for `slack_`.
    double cost_ = 0;
    double depot_excess_ = 0;
    double limit_excess_ = 0;
    double vehicle_excess_ = 0;
    double slack_ = 0;
    double slack_price_before_ = 0;
};

inline void PatchSlots::begin(const Solution& solution, const Penalties& penalties) {
    solution_ = &solution;
    penalties_ = &penalties;
    slack_priced_ = penalties.slack_target < model::infinity;
    count_ = depot_count_ = 0;
    cost_ = depot_excess_ = limit_excess_ = vehicle_excess_ = 0;
    slack_ = solution.slack();
    slack_price_before_ = penalties.of_slack(slack_);
}

inline void PatchSlots::publish_depot(int depot) {
    const LocalDepot& state = depots_[depot];
    residual_.depot_load[depot] = static_cast<float>(above(state.capacity, state.load.nominal));
    if (!slack_priced_) return;
    const double shortfall = state.shortfall(state.capacity);
    residual_.depot_route_excess[depot] = static_cast<float>(shortfall - state.route_excess);
    residual_.depot_worst_load[depot] =
        static_cast<float>(shortfall + state.capacity - state.load.worst);
}

[[gnu::always_inline]] inline void PatchSlots::publish(int slot) {
    const Slot& state = slots_[slot];
    residual_.load[slot] = static_cast<float>(scaled_.vehicle_capacity - state.load.nominal);
    residual_.start_cost[slot] =
        state.size == 0 ? static_cast<float>(depots_[state.depot].vehicle_cost) : 0;
    if (slack_priced_) {
        residual_.worst_load[slot] =
            static_cast<float>(above(scaled_.vehicle_capacity, state.load.worst));
    }
    if (!scaled_.limits.any()) return;
#pragma GCC unroll 4
    for (int limit = 0; limit < RouteLimits::count; ++limit) {
        residual_.spare[limit][slot] =
            static_cast<float>(above(scaled_.limits.spare(limit, state.travel, state.service), 0));
    }
}

inline int PatchSlots::local_depot(int site) {
    if (count_ == most_slots) return -1;
    for (int depot = 0; depot < depot_count_; ++depot) {
        if (depots_[depot].site == site) return depot;
    }
    if (depot_count_ == most_local_depots) return -1;
    const model::Site& scaled = scaled_.sites[site];
    depots_[depot_count_] = {solution_->depot(site), site, scaled.capacity, scaled.vehicle_cost};
    publish_depot(depot_count_);
    return depot_count_++;
}

inline int PatchSlots::open(int index, const Route& route) {
    const int depot = local_depot(route.depot());
    if (depot < 0) return -1;
    slots_[count_] = {index, depot, route.size(), false, route.load, route.travel, route.service};
    residual_.depot[count_] = depot;
    residual_.excess_weight[count_] = route.excess_weight;
    return count_++;
}

inline int PatchSlots::open_empty(int site) {
    const int most_vehicles = scaled_.sites[site].max_vehicles;
    if (solution_->depot(site).vehicles >= most_vehicles) return -1;
    const int depot = local_depot(site);
    if (depot < 0 || depots_[depot].vehicles == most_vehicles) return -1;
    ++depots_[depot].vehicles;
    slots_[count_] = {-1, depot, 0, false, {}, 0, 0};
    residual_.depot[count_] = depot;
    residual_.excess_weight[count_] = 1;
    publish(count_);
    return count_++;
}

[[gnu::always_inline]] inline void PatchSlots::change(int slot, const Load& load, double travel,
                                                      double service, int customers) {
    Slot& route = slots_[slot];
    LocalDepot& depot = depots_[route.depot];
    const int vehicles =
        static_cast<int>(route.size == 0) - static_cast<int>(route.size + customers == 0);
    cost_ += travel + vehicles * depot.vehicle_cost;
    depot_excess_ += above(depot.load.nominal + load.nominal, depot.capacity) -
                     above(depot.load.nominal, depot.capacity);
    vehicle_excess_ += residual_.excess_weight[slot] *
                       (above(route.load.nominal + load.nominal, scaled_.vehicle_capacity) -
                        above(route.load.nominal, scaled_.vehicle_capacity));
    if (slack_priced_) {
        const double before = depot.shortfall(depot.capacity);
        depot.route_excess += above(route.load.worst + load.worst, scaled_.vehicle_capacity) -
                              above(route.load.worst, scaled_.vehicle_capacity);
        depot.load.worst += load.worst;
        slack_ += depot.shortfall(depot.capacity) - before;
    }
    depot.load.nominal += load.nominal;
    if (scaled_.limits.any()) {
        limit_excess_ -= scaled_.limits.excess(route.travel, route.service);
        route.travel += travel;
        route.service += service;
        limit_excess_ += scaled_.limits.excess(route.travel, route.service);
    }
    route.load += load;
    route.size += customers;
    route.touched = true;
    publish(slot);
    publish_depot(route.depot);
}

}  // namespace depotwise::routing
