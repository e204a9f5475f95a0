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
            if (reach[customer].possible()) sets[customer] |= DepotSet{1} << depot;
        }
    }
    return sets;
}

/// The least that each stop adds to any route: its service, and half of its two arcs.
std::vector<model::Usage> least_stop_usages(const model::Problem& day) {
    std::vector<model::Usage> usages;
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
        usages.push_back(day.vehicle.usage(both / 2, day.customers[customer].service_time));
    }
    return usages;
}

/// The other halves: of the arcs that leave and enter the depot.
double least_depot_travel(const model::Problem& day, int depot) {
    double out = model::infinity;
    double in = model::infinity;
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        out = std::min(out, day.outbound(depot, customer));
        in = std::min(in, day.inbound(customer, depot));
    }
    return (out + in) / 2;
}

/// Packs the orders that only these depots reach, by load and then by each of the vehicle's limits.
bool overwhelm(const model::Problem& day, DepotSet depots, const std::vector<DepotSet>& reach,
               const std::vector<model::Usage>& stops) {
    std::vector<int> confined;
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        if (required(day.customers[customer]) && (reach[customer] & ~depots) == 0)
            confined.push_back(customer);
    }
    std::vector<model::Site> sites;
    double at_depot = model::infinity;
    for (int depot = 0; depot < day.depot_count(); ++depot) {
        if (!has(depots, depot)) continue;
        sites.push_back(day.depots[depot]);
        at_depot = std::min(at_depot, least_depot_travel(day, depot));
    }
    const auto too_much = [&](double room, const auto& size_of) {
        std::vector<double> sizes(confined.size());
        std::ranges::transform(confined, sizes.begin(), size_of);
        return packing::cannot_fit({sites, room}, sizes);
    };
    if (too_much(day.vehicle.capacity,
                 [&](int customer) { return day.customers[customer].demand.nominal; }))
        return true;
    for (auto& site : sites) site.capacity = model::infinity;
    const model::Usage fixed = day.vehicle.usage(at_depot, 0);
    return std::ranges::any_of(model::vehicle_limits, [&](const model::VehicleLimit& limit) {
        const double room = model::with_tolerance(day.vehicle.*limit.most) - fixed.*limit.amount;
        return std::isfinite(room) && room > 0 &&
               too_much(room, [&](int customer) { return stops[customer].*limit.amount; });
    });
}

bool any_out_of_reach(const model::Problem& day) {
    const std::vector<model::Reach> reach = model::reach_of_customers(day);
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        if (required(day.customers[customer]) && !reach[customer].possible()) return true;
    }
    return false;
}

}  // namespace

bool cannot_be_routed(const model::Problem& whole_day) {
    if (!model::supports(model::Solver::route_bounds, whole_day) ||
        !model::supports(model::Solver::packing_bounds, whole_day))
        return false;
    // Routes cannot pass by customers that have no order.
    const model::Problem day = model::compact(whole_day).problem;
    const double arcs = std::pow(day.customer_count(), 2);
    const bool metric = day.travel->keeps_triangle_inequality();
    if ((metric || arcs <= most_arcs_read) && any_out_of_reach(day)) return true;
    if (day.depot_count() > most_depots_in_a_set ||
        arcs * (metric ? 1 : day.depot_count()) > most_arcs_read)
        return false;

    const std::vector<DepotSet> reach = depots_in_reach(day);
    const std::vector<model::Usage> stops = least_stop_usages(day);
    std::set<DepotSet> sets{~DepotSet{0}};
    for (const DepotSet depots : reach) {
        if (sets.size() < most_depot_sets) sets.insert(depots);
    }
    return std::ranges::any_of(
        sets, [&](DepotSet depots) { return overwhelm(day, depots, reach, stops); });
}

}  // namespace depotwise::recourse
