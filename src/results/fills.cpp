#include "results/fills.hpp"

#include <algorithm>
#include <cmath>

#include "model/fleet.hpp"

namespace depotwise::results {
namespace {

Fill carried_by(const Route& route, std::size_t load) {
    if (load == 0) return {route.load, route.worst_load};
    if (load >= route.loads.size() || load >= route.worst_loads.size())
        return {std::nan(""), std::nan("")};
    return {route.loads[load], route.worst_loads[load]};
}

}  // namespace

int type_driving(const Instance& instance, const Route& route) {
    const auto types = model::types_of(instance);
    if (types.size() == 1) return 0;
    const auto found = std::ranges::find(types, route.vehicle_type, &Vehicle::id);
    return found == types.end() ? -1 : static_cast<int>(found - types.begin());
}

std::vector<Fill> route_fills(const Instance& instance, const Route& route) {
    const int type = type_driving(instance, route);
    std::vector<Fill> fills;
    for (int load = 0; load < model::load_count(instance); ++load) {
        Fill& fill = fills.emplace_back(carried_by(route, load));
        if (type >= 0) fill.capacity = model::capacity_of(model::types_of(instance)[type], load);
    }
    return fills;
}

std::vector<Fill> depot_fills(const Instance& instance, const Depot& site, const Plan& plan,
                              const OpenDepot& depot) {
    std::vector<Fill> fills{{depot.load, depot.worst_load, model::capacity_of(site, 0)}};
    for (int load = 1; load < model::load_count(instance); ++load) {
        Fill& fill = fills.emplace_back(Fill{.capacity = model::capacity_of(site, load)});
        for (const Route& route : plan.routes) {
            if (route.depot != depot.id) continue;
            const Fill carried = carried_by(route, load);
            fill.load += carried.load;
            fill.worst_load += carried.worst_load;
        }
    }
    return fills;
}

std::vector<int> vehicles_by_type(const Instance& instance, const OpenDepot& depot) {
    const auto types = model::types_of(instance);
    if (types.size() == 1) return {depot.vehicles};
    std::vector<int> counts;
    for (const Vehicle& type : types) {
        const auto found = depot.fleet.find(type.id);
        counts.push_back(found == depot.fleet.end() ? 0 : found->second);
    }
    return counts;
}

std::vector<int> vehicles_by_type(const Instance& instance, const std::vector<OpenDepot>& depots) {
    std::vector<int> total(model::types_of(instance).size());
    for (const OpenDepot& depot : depots)
        std::ranges::transform(total, vehicles_by_type(instance, depot), total.begin(),
                               std::plus());
    return total;
}

}  // namespace depotwise::results
