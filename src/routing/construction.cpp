#include "routing/construction.hpp"

#include <numeric>
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "location/assignment.hpp"
#include "location/demand.hpp"
#include "routing/near_depots.hpp"

namespace depotwise::routing {
namespace {

/// Clarke and Wright's savings, on chains of customers that start as one customer each.
class Chains {
public:
    Chains(const ScaledProblem& scaled, const std::vector<int>& depot_of, double caution)
        : scaled_(scaled),
          depot_of_(depot_of),
          links_(depot_of.size(), {-1, -1}),
          ends_(depot_of.size()),
          caution_(caution),
          peaks_(scaled.budget ? depot_of.size() : 0) {
        for (const int place : scaled.active) {
            if (depot_of[place] < 0) continue;
            const model::Order& order = scaled.orders[place];
            ends_[place] = {place,
                            std::max(order.demand.nominal, location::cautious_load(order, caution)),
                            scaled.network.round_trip(depot_of[place], place), order.service_time};
            if (!scaled.budget) continue;
            ends_[place].load = order.demand.nominal;
            peaks_[place].add(scaled.deviation(place), *scaled.budget);
        }
    }

    void join_by_savings() {
        const Network& network = scaled_.network;
        std::vector<std::tuple<float, int, int>> savings;
        for (const int from : scaled_.active) {
            const int depot = depot_of_[from];
            const auto near = network.neighbours(from);
            for (const int to :
                 near.first(std::min(tuning.neighbourhood.savings_per_customer, near.size()))) {
                if (to == from || depot < 0 || depot_of_[to] != depot) continue;
                const float saving =
                    network.arc(from, depot) + network.arc(depot, to) - network.arc(from, to);
                if (saving + scaled_.sites[depot].vehicle_cost > 0)
                    savings.emplace_back(-saving, from, to);
            }
        }
        std::sort(savings.begin(), savings.end());
        for (const auto& [loss, from, to] : savings) join(from, to, loss);
    }

    model::Plan plan() const {
        model::Plan plan;
        const int depots = scaled_.network.depots();
        for (const int first : scaled_.active) {
            if (depot_of_[first] < 0 || free_link(first, 0) < 0) continue;
            if (scaled_.network.symmetric() && ends_[first].other < first) continue;
            plan.routes.push_back({depot_of_[first], {}});
            for (int place = first, before = -1; place >= 0;) {
                plan.routes.back().customers.push_back(place - depots);
                const auto& links = links_[place];
                before = std::exchange(place, links[0] == before ? links[1] : links[0]);
            }
        }
        return plan;
    }

private:
    /// Known at both ends of a chain.
    struct End {
        int other = -1;
        /// Under a budget of demand it is nominal, and `peaks_` has the rest.
        double load = 0;
        double travel = 0;
        double service = 0;
    };

    /// Link 0 leads back and link 1 onward. Where direction does not matter, either will do.
    int free_link(int place, int wanted) const {
        if (links_[place][wanted] < 0) return wanted;
        return scaled_.network.symmetric() && links_[place][1 - wanted] < 0 ? 1 - wanted : -1;
    }

    void join(int from, int to, double loss) {
        const int out = free_link(from, 1);
        const int in = free_link(to, 0);
        if (out < 0 || in < 0 || ends_[from].other == to) return;
        const double load = ends_[from].load + ends_[to].load;
        const double travel = ends_[from].travel + ends_[to].travel + loss;
        const double service = ends_[from].service + ends_[to].service;
        double surge = 0;
        if (const auto& budget = scaled_.budget) {
            joined_ = peaks_[from];
            joined_.add(peaks_[to], *budget);
            surge = caution_ * joined_.surge(*budget);
        }
        if (load + surge > scaled_.vehicle_capacity ||
            (scaled_.limits.excess(travel, service) > 0 && loss > -dearest_arc))
            return;
        links_[from][out] = to;
        links_[to][in] = from;
        const int head = ends_[from].other;
        const int tail = ends_[to].other;
        ends_[head] = {tail, load, travel, service};
        ends_[tail] = {head, load, travel, service};
        if (scaled_.budget) peaks_[head] = peaks_[tail] = joined_;
    }

    const ScaledProblem& scaled_;
    const std::vector<int>& depot_of_;
    std::vector<std::array<int, 2>> links_;
    std::vector<End> ends_;
    const double caution_;
    /// Beside `ends_`, under a budget of demand.
    std::vector<Peaks> peaks_;
    Peaks joined_;
};

/// Serves the customers from the open depot that is cheapest among those with room, if any.
void add_displaced_route(Solution& solution, NearDepots& near, std::vector<int>& places) {
    const ScaledProblem& scaled = solution.scaled();
    Route route;
    route.assign(scaled, 0, places);
    int best_site = -1;
    Rerooting best{0, model::infinity};
    for (const int site : near.of(places[places.size() / 2])) {
        const DepotState& depot = solution.depot(site);
        if (depot.vehicles >= scaled.sites[site].max_vehicles) continue;
        Rerooting option = cheapest_rerooting(scaled.network, route, site);
        option.travel +=
            2 * above(depot.load.nominal + route.load.nominal, scaled.sites[site].capacity);
        if (option.travel < best.travel) std::tie(best, best_site) = std::pair(option, site);
    }
    if (best_site < 0) return;
    std::rotate(places.begin(), places.begin() + best.first, places.end());
    solution.set_route(-1, best_site, places);
}

}  // namespace

Solution construct(const ScaledProblem& scaled, std::span<const int> depots, double caution) {
    std::vector<int> depot_of = location::assign_customers(scaled.problem, depots, caution);
    depot_of.insert(depot_of.begin(), scaled.sites.size(), -1);
    Chains chains(scaled, depot_of, caution);
    chains.join_by_savings();
    model::Plan plan = chains.plan();
    // Where fleets are capped, the longest routes get the vehicles. Chance decides among equals,
    // or those without would all lie in one corner.
    base::Random(plan.routes.size()).shuffle(plan.routes);
    std::stable_sort(plan.routes.begin(), plan.routes.end(), [](const auto& a, const auto& b) {
        return a.customers.size() > b.customers.size();
    });
    return adopt(scaled, depots, plan);
}

Solution adopt(const ScaledProblem& scaled, std::span<const int> depots, const model::Plan& plan) {
    Solution solution(scaled, depots);
    std::vector<char> taken(scaled.orders.size());
    std::vector<std::vector<int>> displaced;
    std::vector<int> places;
    for (const auto& route : plan.routes) {
        places.clear();
        double load = 0;
        for (const int customer : route.customers) {
            const int place = scaled.problem.place_of(customer);
            const model::Order& order = scaled.orders[place];
            if (order.visit == model::Visit::never || taken[place] != 0) continue;
            if (load + order.demand.nominal > scaled.vehicle_capacity) continue;
            load += order.demand.nominal;
            taken[place] = 1;
            places.push_back(place);
        }
        const DepotState& depot = solution.depot(route.depot);
        if (depot.open && depot.vehicles < scaled.sites[route.depot].max_vehicles) {
            solution.set_route(-1, route.depot, places);
        } else if (!places.empty()) {
            displaced.push_back(places);
        }
    }
    NearDepots near(scaled);
    if (!displaced.empty()) near.follow(solution);
    for (auto& route : displaced) add_displaced_route(solution, near, route);
    return solution;
}

Solution restore(const ScaledProblem& scaled, std::span<const int> depots,
                 const model::Plan& plan) {
    Solution solution(scaled, depots);
    for (model::Route route : plan.routes) {
        for (int& customer : route.customers) customer = scaled.problem.place_of(customer);
        solution.set_route(-1, route.depot, route.customers);
    }
    return solution;
}

void limit_routes(Solution& solution, int most, double caution) {
    const auto cautious = [&](const Load& load) {
        return std::lerp(load.nominal, load.worst, caution);
    };
    double total = 0;
    for (int index = 0; index < solution.route_count(); ++index)
        total += cautious(solution.route(index).load);
    for (const int place : solution.unassigned()) {
        const model::Order& order = solution.scaled().orders[place];
        if (order.visit == model::Visit::required) total += cautious(order.demand);
    }
    while (solution.route_count() > std::max(1, most) &&
           total <= (solution.route_count() - 1) * solution.scaled().vehicle_capacity) {
        int lightest = 0;
        for (int index = 1; index < solution.route_count(); ++index) {
            if (solution.route(index).load.worst < solution.route(lightest).load.worst)
                lightest = index;
        }
        for (const int place : solution.route(lightest).customers()) solution.leave_out(place);
        solution.set_route(lightest, solution.route(lightest).depot(), {});
        solution.drop_empty_routes();
    }
    solution.set_most_routes(std::max({1, most, solution.route_count()}));
}

void shed_until_feasible(Solution& solution) {
    const ScaledProblem& scaled = solution.scaled();
    for (int index = 0; index < solution.route_count() && !solution.feasible(); ++index) {
        const Route& route = solution.route(index);
        const int site = route.depot();
        const auto depot_excess = [&] {
            return std::max(solution.depot(site).load.nominal - scaled.sites[site].capacity,
                            route.load.nominal - scaled.vehicle_capacity);
        };
        const auto undrivable = [&] {
            return route.travel >= missing_arc ||
                   scaled.limits.excess(route.travel, route.service) > 0;
        };
        while (route.size() > 0 && (depot_excess() > 0 || undrivable())) {
            std::vector<int> places(route.customers().begin(), route.customers().end());
            // The least order that ends the overload, or else the largest.
            const auto loss = [&](int place) {
                const double load = scaled.orders[place].demand.nominal;
                return std::pair(load < depot_excess(), std::abs(load - depot_excess()));
            };
            const auto shed =
                undrivable() ? places.end() - 1
                             : std::min_element(places.begin(), places.end(),
                                                [&](int a, int b) { return loss(a) < loss(b); });
            solution.leave_out(*shed);
            places.erase(shed);
            solution.set_route(index, site, places);
        }
    }
    solution.drop_empty_routes();
    solution.refresh();
}

}  // namespace depotwise::routing
