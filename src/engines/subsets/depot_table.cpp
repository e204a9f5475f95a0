#include "engines/subsets/depot_table.hpp"

namespace depotwise::subsets {

DepotTable::DepotTable(const Routes& routes, int depot, const Means& means)
    : depot_(depot),
      capped_(fleet_is_capped(routes.problem(), depot)),
      fronts_(routes.problem().customer_count()) {
    const Fronts single = routes.from(depot, means);
    const int fleets = capped_ ? routes.problem().depots[depot].max_vehicles : 1;
    for (int fleet = 1; fleet <= fleets; ++fleet) add_fleet(routes, single, fleet == fleets, means);
    open_depot(routes, means);
}

void DepotTable::add_fleet(const Routes& routes, const Fronts& single, bool last,
                           const Means& means) {
    const model::Problem& problem = routes.problem();
    const model::Site& site = problem.depots[depot_];
    Fronts& fleet = fleets_.emplace_back(problem.customer_count());
    const int vehicles = static_cast<int>(fleets_.size());
    // A first vehicle reads its own table too, but only the empty set's label.
    const Fronts& fewer = vehicles > 1 ? fleets_[vehicles - 2] : fleet;
    const bool alone = capped_ && vehicles == 1;
    const double fleet_capacity = model::with_tolerance(vehicles * problem.vehicle_capacity);
    const double capacity = capped_ ? std::min(site.capacity, fleet_capacity) : site.capacity;
    const auto fits_vehicle = [&](Set route) {
        return model::fits(routes.load(route).nominal, problem.vehicle_capacity);
    };
    const auto split = [&](Set set, Sieve& sieve, Set* found) {
        if (!model::fits(routes.load(set).nominal, capacity)) return;
        found[0] = set;
        const int count = alone ? 1 : routes_of_leader(set, fits_vehicle, found);
        // Long routes come last in the list and tend to be best, so they go first.
        for (int index = count - 1; index >= 0; --index) {
            const Set route = found[index];
            if (sieve.covers(single.ideal(route) + fewer.ideal(set ^ route))) continue;
            sieve.offer_sums(route, single[route], fewer[set ^ route],
                             [](const Tally&) { return true; });
        }
    };
    fleet.fill(0, 1, means, [](Set, Sieve& sieve, Set*) { sieve.offer({}); });
    // A set needs only sets of lower leaders, so those of one leader can be filled at once.
    const Set end = last ? fleet.set_count() : fleet.set_count() / 2;
    for (Set leader = 1; leader < end; leader *= 2) fleet.fill(leader, 2 * leader, means, split);
}

void DepotTable::open_depot(const Routes& routes, const Means& means) {
    const model::Site& site = routes.problem().depots[depot_];
    const auto open = [&](Set set, Sieve& sieve, Set*) {
        if (set == 0) return sieve.offer({});
        const double worst_load = routes.load(set).worst;
        std::uint32_t index = 0;
        for (const Label& label : fleets_.back()[set]) {
            Tally tally = label.tally;
            if (!site.forced_open) tally.cost += site.opening_cost;
            if (routes.measure() == SlackMeasure::flow) {
                tally.inner_slack += model::excess(worst_load, site.capacity);
            } else {
                tally.slack = model::depot_shortfall(tally.slack, worst_load, site.capacity);
            }
            sieve.offer({tally, set, index++});
        }
    };
    fronts_.fill(0, fronts_.set_count(), means, open);
}

void DepotTable::add_routes(const Routes& routes, Set set, std::uint32_t label,
                            model::Plan& plan) const {
    label = fronts_[set][label].own;
    for (auto fleet = fleets_.rbegin(); set != 0; fleet += capped_ ? 1 : 0) {
        const Label& split = (*fleet)[set][label];
        plan.routes.push_back(routes.route(depot_, split.part, split.own));
        set ^= split.part;
        label = split.rest;
    }
}

}  // namespace depotwise::subsets
