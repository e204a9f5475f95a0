#include "exact/subsets/depot_table.hpp"

namespace depotwise::subsets {

DepotTable::DepotTable(const Routes& routes, int depot, const Allowance& allowed, Crew& crew)
    : depot_(depot),
      capped_(fleet_is_capped(routes.problem(), depot)),
      fronts_(routes.problem().customer_count()) {
    const Fronts single = routes.from(depot, allowed.routes, crew);
    const int fleets = capped_ ? routes.problem().depots[depot].max_vehicles : 1;
    for (int fleet = 1; fleet <= fleets; ++fleet)
        add_fleet(routes, single, allowed.as_part, fleet == fleets, crew);
    open_depot(routes, allowed.as_whole, crew);
}

void DepotTable::add_fleet(const Routes& routes, const Fronts& single, const SetCosts& limits,
                           bool last, Crew& crew) {
    const model::Problem& problem = routes.problem();
    Fronts& fleet = fleets_.emplace_back(problem.customer_count());
    const int vehicles = static_cast<int>(fleets_.size());
    // A first vehicle reads its own table too, but only the empty set's label.
    const Fronts& fewer = vehicles > 1 ? fleets_[vehicles - 2] : fleet;
    const bool alone = capped_ && vehicles == 1;
    const double capacity =
        capped_ ? model::with_tolerance(vehicles * problem.vehicle.capacity) : model::infinity;
    const auto fits_vehicle = [&](Set route) {
        return model::fits(routes.load(route).nominal, problem.vehicle.capacity);
    };
    const auto split = [&](Set set, Workspace& work) {
        if (limits[set] < 0 || !model::fits(routes.load(set).nominal, capacity)) return;
        work.parts[0] = set;
        const int count = alone ? 1 : routes_of_leader(set, fits_vehicle, work.parts.data());
        work.screen.reset(limits[set], routes.load(set).worst - routes.load(set).nominal,
                          routes.measure() == SlackMeasure::flow);
        // Long routes come last in the list and tend to be best, so they go first.
        for (int index = count - 1; index >= 0; --index) {
            const Set route = work.parts[index];
            if (single.least_costs()[route] + fewer.least_costs()[set ^ route] > limits[set])
                continue;
            work.screen.add_sums(route, single[route], fewer[set ^ route]);
        }
        for (const Screen::Sum& sum : work.screen.survivors()) {
            const Tally tally =
                single[sum.part][sum.own].tally + fewer[set ^ sum.part][sum.rest].tally;
            work.filter.offer({tally, sum.part, sum.own, sum.rest});
        }
    };
    fleet.fill(0, 1, crew, [](Set, Workspace& work) { work.filter.offer({}); });
    // A set needs only sets of lower leaders, so those of one leader can be filled at once.
    const Set end = last ? fleet.set_count() : fleet.set_count() / 2;
    for (Set leader = 1; leader < end; leader *= 2) fleet.fill(leader, 2 * leader, crew, split);
}

void DepotTable::open_depot(const Routes& routes, const SetCosts& limits, Crew& crew) {
    const model::Site& site = routes.problem().depots[depot_];
    const auto open = [&](Set set, Workspace& work) {
        if (set == 0) return work.filter.offer({});
        if (limits[set] < 0) return;
        const double worst_load = routes.load(set).worst;
        std::uint32_t index = 0;
        for (const Label& label : fleets_.back()[set]) {
            Tally tally = label.tally;
            tally.cost += cost_to_open(site);
            if (routes.measure() == SlackMeasure::flow) {
                tally.inner_slack += model::excess(worst_load, site.capacity);
            } else {
                tally.slack = model::depot_shortfall(tally.slack, worst_load, site.capacity);
            }
            if (label.tally.cost <= limits[set]) work.filter.offer({tally, set, index});
            ++index;
        }
    };
    fronts_.fill(0, fronts_.set_count(), crew, open);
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
