#include "routing/components.hpp"

#include <numeric>

#include "location/demand.hpp"
#include "routing/tuning.hpp"

namespace depotwise::routing {
namespace {

class DisjointSets {
public:
    explicit DisjointSets(int count) : parent_(location::places_between(0, count)) {}

    int find(int member) {
        while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
        return member;
    }
    void unite(int one, int other) {
        const int root = find(other);
        parent_[find(one)] = root;
    }

private:
    std::vector<int> parent_;
};

class Territories {
public:
    explicit Territories(const Solution& solution)
        : solution_(solution),
          scaled_(solution.scaled()),
          depots_(*scaled_.problem.travel, solution.open_depots()),
          home_(scaled_.orders.size(), -1),
          members_(scaled_.sites.size()),
          sets_(scaled_.network.depots()) {
        for (const int place : scaled_.active) {
            depots_.nearest(place, {&home_[place], 1});
            members_[home_[place]].push_back(place);
        }
        join_neighbours();
        join_helpers();
        for (const int site : solution.open_depots()) join_rivals(site);
    }

    std::vector<Component> components() {
        std::vector<Component> components;
        std::vector<int> number(scaled_.sites.size(), -1);
        for (const int place : scaled_.active) {
            int& own = number[sets_.find(home_[place])];
            if (own < 0) {
                own = static_cast<int>(components.size());
                components.emplace_back();
            }
            components[own].customers.push_back(place - scaled_.network.depots());
        }
        if (components.size() < 2) return {};
        const location::PlaceIndex customers(*scaled_.problem.travel, scaled_.active);
        for (int site = 0; site < scaled_.network.depots(); ++site) {
            int own = number[sets_.find(site)];
            if (int nearest = 0; own < 0) {
                customers.nearest(site, {&nearest, 1});
                own = number[sets_.find(home_[nearest])];
            }
            components[own].sites.push_back(site);
        }
        for (Component& component : components) std::ranges::sort(component.customers);
        return components;
    }

private:
    void join_neighbours() {
        for (const int place : scaled_.active) {
            const auto near = scaled_.network.neighbours(place);
            for (const int other :
                 near.first(std::min(tuning.components.binding_neighbours, near.size()))) {
                if (home_[other] >= 0) sets_.unite(home_[place], home_[other]);
            }
        }
    }

    void join_helpers() {
        for (int index = 0; index < solution_.route_count(); ++index) {
            const Route& route = solution_.route(index);
            if (route.load.worst >= scaled_.vehicle_capacity / 2)
                sets_.unite(route.depot(), home_[route.customers()[route.size() / 2]]);
        }
    }

    void join_rivals(int site) {
        const std::vector<int>& members = members_[site];
        if (members.empty()) return;
        double load = 0;
        for (const int place : members) load += scaled_.orders[place].demand.worst;
        const double trips_per_member =
            std::max(1.0, load / scaled_.vehicle_capacity) / static_cast<double>(members.size());
        const auto travel_from = [&](int depot) {
            double total = 0;
            for (const int place : members)
                total += std::min(scaled_.network.round_trip(depot, place), dearest_arc);
            return total * trips_per_member;
        };
        const double own = travel_from(site);
        std::vector<int> rivals(std::min(tuning.components.rival_depots, depots_.size()));
        depots_.nearest(members.front(), rivals);
        for (const int rival : rivals) {
            if (travel_from(rival) - own <=
                tuning.components.reach_in_own_costs * (scaled_.sites[site].opening_cost + own))
                sets_.unite(site, rival);
        }
    }

    const Solution& solution_;
    const ScaledProblem& scaled_;
    const location::PlaceIndex depots_;
    /// By place, the nearest open depot; and by site, the places that have it as theirs.
    std::vector<int> home_;
    std::vector<std::vector<int>> members_;
    DisjointSets sets_;
};

}  // namespace

std::vector<Component> components_of(const Solution& solution, double caution) {
    if (solution.open_depots().size() < 2) return {};
    std::vector<Component> components = Territories(solution).components();
    const model::Problem& problem = solution.scaled().problem;
    const double peak_share = location::peak_share(problem);
    const auto self_sufficient = [&](const Component& component) {
        double capacity = 0;
        for (const int site : component.sites)
            capacity += model::deliverable(problem.depots[site], problem.vehicle.capacity);
        double load = 0;
        for (const int customer : component.customers)
            load += location::cautious_load(problem.customers[customer], caution, peak_share);
        return model::fits(load, capacity);
    };
    if (!std::ranges::all_of(components, self_sufficient)) components.clear();
    return components;
}

}  // namespace depotwise::routing
