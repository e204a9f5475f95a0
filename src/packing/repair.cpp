#include "packing/repair.hpp"

#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "packing/exchange.hpp"
#include "packing/route_exchange.hpp"

namespace depotwise::packing {
namespace {

/// Costs are in typical arcs, and loads in mean orders.
struct Tuning {
    /// How many vehicles around an overloaded one each pass looks at.
    std::array<std::size_t, 7> reaches{9, 9, 40, 40, 200, 200, 1000};
    /// A pass compares the exchanges with so many partners, and tries so many to find them.
    int partners_compared = 3;
    int partners_tried = 24;
    /// The least share of its overload that an exchange must take off a vehicle.
    double least_relief = 0.15;
    /// Added to each detour, so that among free exchanges the largest relief wins.
    double cost_of_exchange = 0.3;
    /// The annealing that follows: its steps, its temperature, and the price of overload.
    int steps = 6000;
    int steps_per_strained_vehicle = 30;
    double temperature = 0.7;
    double first_price = 30;
    double last_price = 9000;
    double chance_of_far_partner = 0.25;
    int patience_anywhere = 2000;
};
constexpr Tuning tuning;

Loading fleet_for(const model::Problem& problem, std::span<const double> sizes,
                  const model::Plan& routes) {
    std::vector<int> depot_of;
    std::vector<int> used(problem.depots.size());
    for (const auto& route : routes.routes) {
        depot_of.push_back(route.depot);
        ++used[route.depot];
    }
    const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    std::vector<double> capacities;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const model::Site& site = problem.depots[depot];
        const double useful = 2 * std::min(total, site.capacity) / problem.vehicle.capacity + 2;
        const double spare = std::min<double>(site.max_vehicles - used[depot], useful);
        depot_of.insert(depot_of.end(), static_cast<std::size_t>(std::max(0.0, spare)), depot);
        capacities.push_back(site.capacity);
    }
    return {sizes, problem.vehicle.capacity, capacities, depot_of};
}

class Repair {
public:
    Repair(const model::Problem& problem, std::span<const double> sizes, const model::Plan& routes,
           const Vicinity& vicinity, std::uint64_t seed)
        : problem_(problem),
          vicinity_(vicinity),
          detours_(problem, vicinity.typical_arc),
          loading_(fleet_for(problem, sizes, routes)),
          random_(seed),
          map_(problem, vicinity, loading_),
          exchanges_(loading_, detours_, random_),
          seen_at_(loading_.vehicles()) {
        const auto count = std::ranges::count_if(sizes, [](double size) { return size > 0; });
        mean_order_ = std::accumulate(sizes.begin(), sizes.end(), 0.0) /
                      static_cast<double>(std::max<std::ptrdiff_t>(count, 1));
        model::Route kept;
        for (int vehicle = 0; vehicle < std::ssize(routes.routes); ++vehicle) {
            kept = routes.routes[vehicle];
            std::erase_if(kept.customers, [&](int order) { return sizes[order] == 0; });
            assign(vehicle, kept);
        }
    }

    Repaired run(Resort resort, const base::Deadline& deadline) {
        if (loading_.vehicles() == 0) return {mean_order_ == 0};
        for (int order = 0; order < problem_.customer_count(); ++order) {
            if (map_.vehicle_of(order) < 0 && loading_.size(order) > 0) seat(order);
        }
        for (const std::size_t reach : tuning.reaches) {
            if (deadline.passed()) break;
            for (const int vehicle : loading_.strained()) {
                while (loading_.is_strained(vehicle) && relieve(vehicle, reach)) {
                }
            }
        }
        if (anneal(deadline)) return {true, std::move(loading_).plan()};
        if (resort == Resort::anywhere) {
            Loading mixed = loading_;
            if (exchange_until_fit(mixed, tuning.patience_anywhere, random_, deadline))
                return {true, sequenced(std::move(mixed).plan())};
        }
        return {false, std::move(loading_).plan()};
    }

private:
    void assign(int vehicle, const model::Route& route) {
        loading_.assign(vehicle, route.customers);
        for (const int order : route.customers) map_.record(order, vehicle);
    }

    /// Puts an order on a vehicle of its neighbours, or on a spare one.
    void seat(int order) {
        int chosen = -1;
        Detours::Insertion best;
        ++now_;
        const auto offer = [&](int vehicle) {
            if (vehicle < 0 || std::exchange(seen_at_[vehicle], now_) == now_) return false;
            Detours::Insertion own = detours_.cheapest_insertion(loading_.vehicle(vehicle), order);
            own.cost += std::max(0.0, loading_.size(order) - loading_.room(vehicle)) *
                        tuning.first_price / mean_order_;
            if (own.cost < best.cost) std::tie(best, chosen) = std::pair(own, vehicle);
            return true;
        };
        std::size_t offered = 0;
        for (const int place : vicinity_.neighbours(order)) {
            if (!offer(map_.vehicle_at(place))) continue;
            offer(map_.spare_at(loading_.vehicle(map_.vehicle_at(place)).depot));
            if (++offered == VehicleMap::most_adjacent / 2) break;
        }
        if (chosen < 0 || loading_.room(chosen) < 0) {
            for (int depot = 0; depot < problem_.depot_count(); ++depot)
                offer(map_.spare_at(depot));
            offer(random_.below(loading_.vehicles()));
        }
        loading_.insert(chosen, best.position, order);
        map_.record(order, chosen);
    }

    void commit(int vehicle, int partner) {
        assign(vehicle, exchanges_.drafted()[0]);
        assign(partner, exchanges_.drafted()[1]);
    }

    /// Makes the exchange of least detour for its relief, among the nearest vehicles with room.
    bool relieve(int vehicle, std::size_t reach) {
        const int depot = loading_.vehicle(vehicle).depot;
        const double least = tuning.least_relief * std::min(-loading_.room(vehicle), mean_order_);
        const auto score = [](double detour, double relief) {
            return (detour + tuning.cost_of_exchange) / relief;
        };
        RouteExchange best;
        int compared = 0;
        int tried = 0;
        queue_.assign(1, vehicle);
        seen_at_[vehicle] = ++now_;
        const auto visit = [&](int other) {
            if (other < 0 || std::exchange(seen_at_[other], now_) == now_) return;
            queue_.push_back(other);
            const bool at_home = loading_.vehicle(other).depot == depot;
            const bool stock_is_no_bar = at_home || loading_.depot_room(depot) < 0;
            if (at_home && loading_.vehicle_room(vehicle) >= 0) return;
            if (loading_.vehicle_room(other) < least && (at_home || !stock_is_no_bar)) return;
            if (!at_home && loading_.depot_room(loading_.vehicle(other).depot) < least) return;
            if (compared >= tuning.partners_compared) return;
            ++tried;
            const bool with_pairs = reach > tuning.reaches.front();
            compared += exchanges_.compare(vehicle, other, least, with_pairs, score, best) ? 1 : 0;
        };
        for (std::size_t next = 0; next < queue_.size() && queue_.size() < reach; ++next) {
            if (compared > 0 || tried >= tuning.partners_tried) break;
            const int centre = queue_[next];
            visit(map_.spare_at(loading_.vehicle(centre).depot));
            for (const int other : map_.adjacent_to(centre, random_)) visit(other);
        }
        if (best.partner < 0 || !exchanges_.draft(vehicle, best)) return false;
        commit(vehicle, best.partner);
        return true;
    }

    int random_partner(int vehicle) {
        if (random_.chance(tuning.chance_of_far_partner)) return random_.below(loading_.vehicles());
        const std::vector<int>& near = map_.adjacent_to(vehicle, random_);
        return near[random_.below(static_cast<int>(near.size()))];
    }

    /// For what is left: overload may move on, and gets ever dearer.
    bool anneal(const base::Deadline& deadline) {
        constexpr int steps_between_clocks = 256;
        std::vector<int> strained = loading_.strained();
        const int steps =
            tuning.steps + tuning.steps_per_strained_vehicle * static_cast<int>(strained.size());
        for (int step = 0; step < steps; ++step) {
            if (strained.empty()) strained = loading_.strained();
            if (strained.empty()) return true;
            if (step % steps_between_clocks == 0 && deadline.passed()) break;
            const int pick = random_.below(static_cast<int>(strained.size()));
            const int vehicle = strained[pick];
            if (!loading_.is_strained(vehicle)) {
                strained[pick] = strained.back();
                strained.pop_back();
                continue;
            }
            const int partner = random_partner(vehicle);
            const bool was_strained = loading_.is_strained(partner);
            const double rise =
                std::pow(tuning.last_price / tuning.first_price, 1.0 * step / steps);
            if (partner != vehicle) try_step(vehicle, partner, rise * tuning.first_price);
            if (!was_strained && loading_.is_strained(partner)) strained.push_back(partner);
        }
        return loading_.strained().empty();
    }

    void try_step(int vehicle, int partner, double price_of_mean_order) {
        const double price = price_of_mean_order / mean_order_;
        const double allowed = -tuning.temperature * std::log(1 - random_.unit());
        const auto score = [price](double detour, double relief) {
            return detour - price * relief;
        };
        RouteExchange best;
        exchanges_.compare(vehicle, partner, -allowed / price, true, score, best);
        if (best.partner < 0 || !exchanges_.draft(vehicle, best)) return;
        const double detour =
            detours_.travel(exchanges_.drafted()[0]) + detours_.travel(exchanges_.drafted()[1]) -
            detours_.travel(loading_.vehicle(vehicle)) - detours_.travel(loading_.vehicle(partner));
        if (score(detour, best.relief) <= allowed) commit(vehicle, partner);
    }

    /// Gives the orders that have changed vehicle their cheapest place on it.
    model::Plan sequenced(model::Plan plan) const {
        for (auto& route : plan.routes) {
            const int first = map_.vehicle_of(route.customers.front());
            const auto arrived = std::ranges::find_if(
                route.customers, [&](int order) { return map_.vehicle_of(order) != first; });
            const std::vector<int> arrivals(arrived, route.customers.end());
            route.customers.erase(arrived, route.customers.end());
            for (const int order : arrivals) detours_.insert(route, order);
        }
        return plan;
    }

    const model::Problem& problem_;
    const Vicinity& vicinity_;
    const Detours detours_;
    Loading loading_;
    base::Random random_;
    double mean_order_ = 0;
    VehicleMap map_;
    RouteExchanges exchanges_;
    /// For each vehicle, the last look around that met it.
    std::vector<int> seen_at_;
    int now_ = 0;
    /// Kept for its memory.
    std::vector<int> queue_;
};

}  // namespace

Repaired repair(const model::Problem& problem, std::span<const double> sizes,
                const model::Plan& routes, const Vicinity& vicinity, Resort resort,
                std::uint64_t seed, const base::Deadline& deadline) {
    return Repair(problem, sizes, routes, vicinity, seed).run(resort, deadline);
}

}  // namespace depotwise::packing
