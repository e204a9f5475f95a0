#include "routing/relief.hpp"

namespace depotwise::routing {
namespace {

struct Shortage {
    int place;
    double load;
};

std::vector<Shortage> shortages_of(const Solution& solution, bool by_worst) {
    const ScaledProblem& scaled = solution.scaled();
    const auto counted = by_worst ? &Load::worst : &Load::nominal;
    std::vector<Shortage> shortages;
    for (int index = 0; index < solution.route_count(); ++index) {
        const Route& route = solution.route(index);
        const DepotState& depot = solution.depot(route.depot());
        const model::Site& site = scaled.sites[route.depot()];
        const double load = route.load.*counted;
        double excess = above(depot.load.*counted, site.capacity) / depot.vehicles;
        if (depot.vehicles >= site.max_vehicles) {
            const double over_limit = scaled.limits.excess(route.travel, route.service);
            excess = std::max(excess, above(load, scaled.vehicle_capacity));
            if (over_limit > 0)
                excess = std::max(excess, load * over_limit / (route.travel + route.service));
        }
        if (excess > 0) shortages.push_back({route.customers().front(), excess});
    }
    for (const int place : solution.unassigned()) {
        const model::Order& order = scaled.orders[place];
        if (order.visit == model::Visit::required || (by_worst && order.skip_slack > 0))
            shortages.push_back({place, order.demand.*counted});
    }
    return shortages;
}

/// What a vehicle carries in this solution, which a route's limits may hold well below its
/// capacity.
double usual_load(const Solution& solution) {
    double load = solution.scaled().vehicle_capacity;
    for (int index = 0; index < solution.route_count(); ++index)
        load += std::min(solution.route(index).load.worst, solution.scaled().vehicle_capacity);
    return load / (solution.route_count() + 1);
}

bool reaches(const ScaledProblem& scaled, int site, int place) {
    return !scaled.problem.vehicle.limited() ||
           scaled.limits.excess(scaled.network.round_trip(site, place),
                                scaled.orders[place].service_time) <= 0;
}

/// The cheapest for what it can take, among the closed sites nearest to a place; or -1.
int relief_site(const Solution& solution, int place, double shortage, double vehicle_load) {
    const ScaledProblem& scaled = solution.scaled();
    const auto taken = [&](int site) {
        return std::min(shortage, model::deliverable(scaled.sites[site], vehicle_load));
    };
    std::vector<int> sites = scaled.network.sites_near(place, scaled.network.depots());
    std::erase_if(sites, [&](int site) {
        return solution.depot(site).open || !reaches(scaled, site, place) ||
               model::deliverable(scaled.sites[site], vehicle_load) <= 0;
    });
    if (sites.empty()) return -1;
    sites.resize(std::min(sites.size(), tuning.relocation.depots_per_route));
    return std::ranges::min(sites, {}, [&](int site) {
        return scaled.sites[site].opening_cost / std::max(1.0, taken(site));
    });
}

double total_of(const std::vector<Shortage>& shortages) {
    double total = 0;
    for (const Shortage& shortage : shortages) total += shortage.load;
    return total;
}

}  // namespace

double shortage_of(const Solution& solution, bool by_worst) {
    return total_of(shortages_of(solution, by_worst));
}

bool open_relief_depots(Solution& solution, bool by_worst) {
    const ScaledProblem& scaled = solution.scaled();
    const double vehicle_load = usual_load(solution);
    std::vector<Shortage> shortages = shortages_of(solution, by_worst);
    bool opened = false;
    // Where nothing can help, there may be far more shortages than sites.
    for (int tries = scaled.network.depots(); !shortages.empty() && tries > 0; --tries) {
        const auto largest = std::ranges::max_element(shortages, {}, &Shortage::load);
        const int site = relief_site(solution, largest->place, total_of(shortages), vehicle_load);
        if (site < 0) {
            shortages.erase(largest);
            continue;
        }
        solution.set_open(site, true);
        opened = true;
        std::ranges::stable_sort(shortages, {}, [&](const Shortage& shortage) {
            return scaled.network.arc(site, shortage.place);
        });
        double room = model::deliverable(scaled.sites[site], vehicle_load);
        for (Shortage& shortage : shortages) {
            const double taken =
                reaches(scaled, site, shortage.place) ? std::min(room, shortage.load) : 0;
            shortage.load -= taken;
            room -= taken;
        }
        std::erase_if(shortages, [](const Shortage& shortage) { return shortage.load <= 0; });
    }
    return opened;
}

}  // namespace depotwise::routing
