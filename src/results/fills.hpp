#pragma once

#include <vector>

#include "depotwise/result.hpp"
#include "model/tolerance.hpp"

// How full a plan's trips and depots are, in each load.
namespace depotwise::results {

struct Fill {
    double load = 0;
    double worst_load = 0;
    double capacity = model::infinity;

    double overflow() const { return model::excess(worst_load, capacity); }
};

/// The number of the route's type, or -1 if the instance has none of that id.
int type_driving(const Instance& instance, const Route& route);

/// An entry for each load. A load that the route does not give is NaN.
std::vector<Fill> route_fills(const Instance& instance, const Route& route);
/// `site` is the depot in the instance.
std::vector<Fill> depot_fills(const Instance& instance, const Depot& site, const Plan& plan,
                              const OpenDepot& depot);

/// The share of a stop's order that the route carries.
inline double share_at(const Route& route, std::size_t stop) {
    return stop < route.shares.size() ? route.shares[stop] : 1;
}

/// For each of the instance's types, how many the depot has.
std::vector<int> vehicles_by_type(const Instance& instance, const OpenDepot& depot);
std::vector<int> vehicles_by_type(const Instance& instance, const std::vector<OpenDepot>& depots);

}  // namespace depotwise::results
