#pragma once

#include <algorithm>
#include <vector>

#include "model/problem.hpp"

namespace depotwise::location {

/// The length above which an arc is out of all proportion to a short one, and stands for no road.
/// The floor is for a short one that is only rounding noise.
inline double no_road_above(double short_arc) {
    return std::max(1e9, 1e12 * short_arc);
}

/// About what a unit of a customer's demand costs from a site, without any route: its share of a
/// vehicle and of a trip there and back, if vehicles leave as full as their limits allow. Travel
/// between customers is left out, since the choice of depots hardly changes it.
class DeliveryCost {
public:
    /// With `count_vehicles` false, fleets are paid for already.
    explicit DeliveryCost(const model::Problem& problem, bool count_vehicles = true);

    /// Infinity if the customer is too far for a vehicle's limits.
    double operator()(int site, int customer) const;

    /// About what a vehicle from the site can deliver around this customer; zero if it is too far.
    double vehicle_load(int site, int customer) const {
        return load_on_trip(round_trip(site, customer), customer);
    }
    /// About how many stops its limits allow there, whatever it holds.
    double most_stops(int site, int customer) const {
        return stops_within_limits(round_trip(site, customer), customer);
    }

    double mean_order() const { return mean_order_; }

private:
    double round_trip(int site, int customer) const;
    double load_on_trip(double trip, int customer) const;
    double stops_within_limits(double trip, int customer) const;
    void measure_typical_arc();
    void find_detours();

    const model::Problem& problem_;
    bool count_vehicles_;
    double mean_order_ = 1;
    double fullest_load_ = 1;
    /// A stop and the drive to the next.
    model::Usage per_stop_;
    /// Between neighbouring customers. Only measured where roads or limits call for it.
    double typical_arc_ = model::infinity;
    /// Where direct roads are missing: for each customer, some neighbours to go past.
    std::vector<int> detours_;
};

/// The mean worst order of the customers that have one, within a vehicle's capacity.
double mean_order(const model::Problem& problem);

}  // namespace depotwise::location
