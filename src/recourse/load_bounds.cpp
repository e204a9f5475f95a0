#include <algorithm>
#include <cmath>
#include <numeric>

#include "recourse/fleet_bounds.hpp"

namespace depotwise::recourse {
namespace {

constexpr std::size_t most_size_classes = 24;

/// The most trips of one vehicle of the squad that carry any of these orders.
double most_trips(const DayFleet& fleet, int squad, const std::vector<int>& orders, Rules rules) {
    const model::VehicleType& type = fleet.type_of(squad);
    if (rules != Rules::clock || type.max_trips == 1) return type.max_trips;
    Call least{model::infinity, model::infinity, model::infinity, model::infinity, 0};
    double shortest = model::infinity;
    for (const int order : orders) {
        if (!fleet.can_take(squad, order, rules)) continue;
        const Call call = fleet.call(squad, order);
        const double leaving = fleet.day().customers[order].service_time + call.lead_out;
        least = {std::min(least.lead_in, call.lead_in), std::min(least.lead_out, leaving),
                 std::min(least.distance, call.distance), std::min(least.earliest, call.earliest),
                 std::max(least.latest, call.latest)};
        shortest = std::min(shortest, call.lead_in + leaving);
    }
    if (std::isinf(shortest)) return 0;
    const auto times = [](double room, double step) {
        return step > 0 ? std::floor(widened(room) / step) : model::infinity;
    };
    return std::min({1.0 * type.max_trips, times(type.max_duration, shortest),
                     times(type.max_distance, least.distance),
                     1 + times(least.latest - least.earliest, least.lead_out + least.lead_in)});
}

}  // namespace

bool too_much_load(const DayFleet& fleet, const Group& group, Rules rules) {
    const model::Problem& day = fleet.day();
    std::vector<double> trips(fleet.squad_count());
    for (const int squad : group.squads)
        trips[squad] = most_trips(fleet, squad, group.orders, rules);
    for (int load = 0; load < day.load_count(); ++load) {
        // The sums of the orders from the smallest up.
        std::vector<double> sums{0};
        for (const int order : group.orders) sums.push_back(day.demand(order, load).nominal);
        std::ranges::sort(sums);
        std::partial_sum(sums.begin(), sums.end(), sums.begin());
        // `held` says how much of the measure fits a capacity.
        const auto exceeds = [&](double needed, const auto& held) {
            const auto of_vehicle = [&](int squad) {
                return trips[squad] * held(fleet.type_of(squad).capacity_of(load));
            };
            const auto of_depot = [&](int depot) { return held(day.depot_capacity(depot, load)); };
            return needed > widened(fleet.supply(group, of_vehicle, of_depot));
        };
        if (exceeds(sums.back(), [&](double capacity) { return std::min(capacity, sums.back()); }))
            return true;
        // The places for the orders from some size up; all sizes among the largest few.
        const std::size_t count = group.orders.size();
        for (std::size_t large = 1; large <= count; large += 1 + large / most_size_classes * 4) {
            const auto first = sums.end() - 1 - static_cast<std::ptrdiff_t>(large);
            const auto places = [&](double capacity) {
                const auto past = std::upper_bound(first, sums.end(), widened(*first + capacity));
                return static_cast<double>(past - first - 1);
            };
            if (exceeds(static_cast<double>(large), places)) return true;
        }
    }
    return false;
}

}  // namespace depotwise::recourse
