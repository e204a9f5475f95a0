#include "service_level/purchase.hpp"

#include <algorithm>

#include "service_level/route_book.hpp"

namespace depotwise::service_level {
namespace {

/// A vehicle that is bought for a rare day is paid on about this many others.
constexpr double sparing_factor = 20;

/// The day's problem with one more type for each of the instance's, at the end.
model::Problem with_vehicles_for_sale(const DayBudget& day_budget, const PurchaseOrder& order) {
    const model::Problem& problem = day_budget.problem();
    model::Problem day = day_budget.day_problem(order.owned, order.today);
    const int day_types = day.type_count();
    day.site_terms.resize(day.depots.size());
    std::vector<int> open;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const int owned = model::vehicles_at(problem, order.owned, depot);
        std::vector<int>& fleet = day.site_terms[depot].fleet;
        if (fleet.empty()) fleet.push_back(std::max(owned, 0));
        fleet.resize(day_types + problem.type_count(),
                     owned == model::closed ? 0 : model::unlimited_vehicles);
        if (owned == model::closed) continue;
        open.push_back(depot);
        day.depots[depot].max_vehicles = problem.depots[depot].max_vehicles;
        // Only this tells the sites' prices apart, but it would charge an owned vehicle too.
        if (!order.sparing && !day.may_hire)
            day.depots[depot].vehicle_cost = problem.depots[depot].vehicle_cost;
    }
    if (order.sparing) {
        for (model::VehicleType& type : day.other_types) type.cost /= sparing_factor;
    }
    for (int kind = 0; kind < problem.type_count(); ++kind) {
        model::VehicleType type = problem.type(kind);
        for (const int depot : open) {
            type.cost += (problem.depots[depot].vehicle_cost - day.depots[depot].vehicle_cost) /
                         static_cast<double>(open.size());
            if (type.count != model::unlimited_vehicles)
                type.count -= order.owned[model::entry_of(problem, depot, kind)];
        }
        type.count = std::max(type.count, 0);
        if (order.sparing) type.cost *= sparing_factor;
        day.other_types.push_back(std::move(type));
    }
    return day;
}

}  // namespace

Purchase purchase(const DayBudget& day_budget, const PurchaseOrder& order,
                  const base::Deadline& deadline) {
    const model::Problem& problem = day_budget.problem();
    const model::Problem day = with_vehicles_for_sale(day_budget, order);
    model::ScoredPlan best =
        day_budget.search(day, refitted(order.start, day), order.effort, deadline);
    model::Design bare = order.owned;
    for (int& vehicles : bare) vehicles = std::min(vehicles, 0);
    Purchase made{bare, bare, {}, best.score};
    made.score.cost += model::fixed_cost(problem, bare);
    for (const auto trips : model::vehicles_in(best.plan)) {
        const model::Route& first = trips.front();
        if (day.type(first.type).hired) continue;
        const int entry = model::entry_of(problem, first.depot, day.type(first.type).kind);
        ++made.driving[entry];
        if (first.type >= problem.type_count()) ++made.bought[entry];
    }
    for (const int left : model::unvisited(day, best.plan)) {
        if (day.customers[left].skip_slack > 0) made.unserved.push_back(day.whole_of(left));
    }
    made.plan = by_kind(std::move(best.plan), day);
    return made;
}

}  // namespace depotwise::service_level
