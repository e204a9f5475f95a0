#include "recourse/route_bounds.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>

#include "model/compact.hpp"
#include "model/reach.hpp"
#include "packing/pack.hpp"

namespace depotwise::recourse {
namespace {

using DepotSet = std::uint64_t;
constexpr int most_depots_in_a_set = 64;
constexpr std::size_t most_depot_sets = 64;
/// What is quadratic in the orders is done up to about this many arcs.
constexpr double most_arcs_read = 2e7;

bool required(const model::Order& order) {
    return order.skip_slack > 0;
}

bool has(DepotSet depots, int depot) {
    return (depots >> depot & 1) != 0;
}

/// For each customer, the depots from which a route may hold it.
std::vector<DepotSet> depots_in_reach(const model::Problem& day) {
    std::vector<DepotSet> sets(day.customers.size());
    model::Problem alone = day;
    for (int depot = 0; depot < day.depot_count(); ++depot) {
        for (auto& site : alone.depots) site.max_vehicles = 0;
        alone.depots[depot] = day.depots[depot];
        const std::vector<model::Reach> reach = model::reach_of_customers(alone);
        for (int customer = 0; customer < day.customer_count(); ++customer) {
            if (reach[customer] == model::Reach::possible) sets[customer] |= DepotSet{1} << depot;
        }
    }
    return sets;
}

/// The least time that each stop adds to any route: its service, and half of its two arcs.
std::vector<double> least_stop_times(const model::Problem& day) {
    std::vector<double> times;
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        double in = model::infinity;
        double out = model::infinity;
        for (int depot = 0; depot < day.depot_count(); ++depot) {
            in = std::min(in, day.outbound(depot, customer));
            out = std::min(out, day.inbound(customer, depot));
        }
        // No other customer comes both before and after it.
        double both = in + out;
        for (int other = 0; other < day.customer_count(); ++other) {
            if (other == customer) continue;
            const double from = day.between(other, customer);
            const double to = day.between(customer, other);
            both = std::min({both, from + out, in + to});
            in = std::min(in, from);
            out = std::min(out, to);
        }
        times.push_back(day.duration(both / 2, day.customers[customer].service_time));
    }
    return times;
}

/// The other halves: of the arcs that leave and enter the depot.
double least_depot_time(const model::Problem& day, int depot) {
    double out = model::infinity;
    double in = model::infinity;
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        out = std::min(out, day.outbound(depot, customer));
        in = std::min(in, day.inbound(customer, depot));
    }
    return day.duration((out + in) / 2, 0);
}

/// Packs the orders that only these depots reach, by load and then by time.
bool overwhelm(const model::Problem& day, DepotSet depots, const std::vector<DepotSet>& reach,
               const std::vector<double>& stop_times) {
    std::vector<double> loads;
    std::vector<double> times;
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        if (!required(day.customers[customer]) || (reach[customer] & ~depots) != 0) continue;
        loads.push_back(day.customers[customer].demand.nominal);
        times.push_back(stop_times[customer]);
    }
    std::vector<model::Site> sites;
    double at_depot = model::infinity;
    for (int depot = 0; depot < day.depot_count(); ++depot) {
        if (!has(depots, depot)) continue;
        sites.push_back(day.depots[depot]);
        at_depot = std::min(at_depot, least_depot_time(day, depot));
    }
    if (packing::cannot_fit({sites, day.vehicle_capacity}, loads)) return true;
    const double shift = model::with_tolerance(day.max_duration) - at_depot;
    if (!std::isfinite(shift) || shift <= 0) return false;
    for (auto& site : sites) site.capacity = model::infinity;
    return packing::cannot_fit({sites, shift}, times);
}

bool any_out_of_reach(const model::Problem& day) {
    const std::vector<model::Reach> reach = model::reach_of_customers(day);
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        if (required(day.customers[customer]) && reach[customer] != model::Reach::possible)
            return true;
    }
    return false;
}

}  // namespace

bool cannot_be_routed(const model::Problem& whole_day) {
    // Routes cannot pass by customers that have no order.
    const model::Problem day = model::compact(whole_day).problem;
    const double arcs = std::pow(day.customer_count(), 2);
    const bool metric = day.travel->keeps_triangle_inequality();
    if ((metric || arcs <= most_arcs_read) && any_out_of_reach(day)) return true;
    if (day.depot_count() > most_depots_in_a_set ||
        arcs * (metric ? 1 : day.depot_count()) > most_arcs_read)
        return false;

    const std::vector<DepotSet> reach = depots_in_reach(day);
    const std::vector<double> stop_times = least_stop_times(day);
    std::set<DepotSet> sets{~DepotSet{0}};
    for (const DepotSet depots : reach) {
        if (sets.size() < most_depot_sets) sets.insert(depots);
    }
    return std::ranges::any_of(
        sets, [&](DepotSet depots) { return overwhelm(day, depots, reach, stop_times); });
}

}  // namespace depotwise::recourse
