#include "fleet_routing/depot_sets.hpp"

#include <algorithm>
#include <cmath>

#include "fleet_routing/tour.hpp"
#include "location/depot_set_search.hpp"

namespace depotwise::fleet_routing {
namespace {

constexpr int orders_tried_for_fleet = 200;
/// Windows make the way from one stop to the next longer than that to a neighbour.
constexpr double legs_per_timed_stop = 1.5;

/// The size of the most that capacities hold of the problem's usual mix of loads.
double size_held(const SearchProblem& problem, const double* capacities) {
    double orders = model::infinity;
    for (int load = 0; load < problem.loads; ++load) {
        if (problem.excess_weights[load] > 0)
            orders = std::min(orders, capacities[load] * problem.excess_weights[load]);
    }
    return std::min(orders, 4.0 * static_cast<double>(problem.active.size())) * problem.size_unit;
}

}  // namespace

DepotSets::DepotSets(const SearchProblem& problem)
    : problem_(problem),
      base_([&] {
          for (int type = 0; type < std::ssize(problem.types); ++type)
              trip_sizes_.push_back(size_held(problem, problem.capacity(type)));
          for (const int index : problem.active) {
              const SearchProblem::Order& order = problem.orders[index];
              mean_service_ += order.service / static_cast<double>(problem.active.size());
              hours_ = {std::min(hours_.earliest, order.earliest),
                        std::max(hours_.latest, order.latest + order.service)};
          }
          return in_base_terms();
      }()),
      estimate_(base_, [this](int site, int order) { return unit_cost(site, order); }) {
    for (int site = 0; site < std::ssize(problem.depots); ++site) {
        const SearchProblem::Depot& depot = problem.depots[site];
        if (depot.max_vehicles == 0) continue;
        usable_.push_back(site);
        any_choice_ |= !depot.forced &&
                       (depot.opening_cost > 0 || problem.max_depots < std::ssize(problem.depots));
    }
}

DepotSets::Workday DepotSets::workday(int site, int index, int type) const {
    const SearchProblem::Order& order = problem_.orders[index];
    const SearchProblem::Type& vehicle = problem_.types[type];
    const SearchProblem::Depot& depot = problem_.depots[site];
    const Network& network = problem_.network;
    if ((order.allowed & vehicle.bit) == 0 || problem_.most_vehicles(site, type) == 0) return {};
    double travel = network.arc(site, order.place) + network.arc(order.place, site);
    double out = depot.loading_time + vehicle.time_factor * network.time(site, order.place);
    double back = vehicle.time_factor * network.time(order.place, site);
    if (travel > 1e5 * network.typical_arc() ||
        network.is_missing(network.arc(site, order.place)) +
                network.is_missing(network.arc(order.place, site)) >
            0) {
        // There may be a way past other customers.
        const double legs = 2 * std::sqrt(static_cast<double>(problem_.active.size()));
        travel = std::min(travel, 2 * legs * network.typical_arc());
        out = back = 0;
    }
    const double begin = std::max(order.earliest, std::max(depot.opens, order.release) + out);
    if (begin > order.latest || begin + order.service + back > depot.closes ||
        out + order.service + back > vehicle.max_duration || travel > vehicle.max_travel)
        return {};

    const double legs = problem_.timed ? legs_per_timed_stop : 1;
    const double stop_travel = legs * network.typical_arc();
    const double stop_time = mean_service_ + legs * vehicle.time_factor * network.typical_time();
    const double hours =
        std::min(vehicle.max_duration, std::min(depot.closes, hours_.latest + back) -
                                           std::max(depot.opens, hours_.earliest - out));
    const double stops_per_trip = trip_sizes_[type] / problem_.size_unit;
    const double most_stops = static_cast<double>(problem_.active.size());
    Workday best;
    for (int trips = 1; trips <= vehicle.max_trips; trips += 1 + trips / 4) {
        const double stops =
            std::min({trips * stops_per_trip, most_stops,
                      std::max(trips == 1 ? 1.0 : 0.0,
                               std::min((hours - trips * (out + back)) / stop_time,
                                        (vehicle.max_travel - trips * travel) / stop_travel))});
        if (stops * problem_.size_unit <= best.size) break;
        const Workday day{stops * problem_.size_unit,
                          depot.vehicle_cost + vehicle.cost +
                              vehicle.cost_factor * (trips * travel + stops * stop_travel) +
                              vehicle.cost_per_time * (trips * (out + back) + stops * stop_time)};
        if (trips > 1 && day.cost * best.size > best.cost * day.size * (1 + 1e-9)) break;
        best = day;
    }
    return best;
}

double DepotSets::unit_cost(int site, int order) const {
    double least = model::infinity;
    for (int type = 0; type < std::ssize(problem_.types); ++type) {
        const Workday day = workday(site, order, type);
        if (day.size > 0) least = std::min(least, day.cost / day.size);
    }
    const double size = problem_.orders[order].size;
    return least +
           (size > 0 ? problem_.depots[site].handling_cost * problem_.demand(order)->nominal / size
                     : 0);
}

double DepotSets::deliverable(int site) const {
    double by_vehicles = 0;
    double largest = 0;
    const std::size_t stride = 1 + problem_.active.size() / orders_tried_for_fleet;
    for (int type = 0; type < std::ssize(problem_.types); ++type) {
        double size = 0;
        for (std::size_t rank = 0; rank < problem_.active.size(); rank += stride)
            size = std::max(size, workday(site, problem_.active[rank], type).size);
        size = std::max(size, problem_.size_unit);
        by_vehicles += size * problem_.most_vehicles(site, type);
        if (problem_.most_vehicles(site, type) > 0) largest = std::max(largest, size);
    }
    return std::min({by_vehicles, largest * problem_.depots[site].max_vehicles,
                     size_held(problem_, problem_.depot_capacity(site))});
}

model::Problem DepotSets::in_base_terms() const {
    const model::Problem& whole = problem_.problem;
    model::Problem base;
    base.travel = whole.travel;
    base.max_depots = whole.max_depots;
    base.gamma = whole.gamma;
    base.depots = whole.depots;
    for (int site = 0; site < whole.depot_count(); ++site) {
        base.depots[site].capacity = deliverable(site);
        if (base.depots[site].max_vehicles > 0)
            base.depots[site].max_vehicles = model::unlimited_vehicles;
    }
    for (int index = 0; index < whole.customer_count(); ++index) {
        model::Order order = whole.customers[index];
        order.demand = whole.size_of(index);
        if (whole.whole_of(index) == index) {
            base.customers.push_back(order);
            continue;
        }
        model::Order& sum = base.customers[whole.whole_of(index)];
        sum.demand += order.demand;
        sum.skip_cost += order.skip_cost;
        sum.skip_slack += order.skip_slack;
    }
    base.vehicle.capacity = std::ranges::max(trip_sizes_);
    for (const model::Order& order : base.customers)
        base.vehicle.capacity = std::max(base.vehicle.capacity, order.demand.worst);
    base.vehicle.capacity = std::max(base.vehicle.capacity, problem_.size_unit);
    return base;
}

/// The estimate looks at a sample of each group, and can miss an order that no depot reaches.
void DepotSets::extend_to_reach_all(std::vector<int>& depots) const {
    for (const int order : problem_.active) {
        const auto reaches = [&](int site) { return std::isfinite(unit_cost(site, order)); };
        if (std::ssize(depots) >= problem_.max_depots) return;
        if (!problem_.orders[order].required || std::ranges::any_of(depots, reaches)) continue;
        std::vector<int> sites = usable_;
        std::erase_if(sites, std::not_fn(reaches));
        if (sites.empty()) continue;
        const int site =
            std::ranges::min(sites, {}, [&](int one) { return problem_.depots[one].opening_cost; });
        depots.insert(std::ranges::upper_bound(depots, site), site);
    }
}

std::vector<int> DepotSets::around(std::vector<int> depots, base::Random& random) const {
    std::vector<int> closed = usable_;
    std::erase_if(closed, [&](int site) { return std::ranges::binary_search(depots, site); });
    const int move = random.below(5);
    const bool adds = depots.empty() || (move == 0 && std::ssize(depots) < problem_.max_depots);
    const bool drops = !adds && move == 1 && depots.size() > 1;
    int reach = static_cast<int>(closed.size());
    if (!adds) {
        const auto leaving = depots.begin() + random.below(static_cast<int>(depots.size()));
        std::ranges::stable_sort(closed, {},
                                 [&](int site) { return problem_.network.arc(*leaving, site); });
        reach = 1 + random.below(1 + random.below(reach));
        if (drops || !closed.empty()) depots.erase(leaving);
    }
    if (drops || closed.empty()) return depots;
    const int site = closed[random.below(reach)];
    depots.insert(std::ranges::upper_bound(depots, site), site);
    return depots;
}

std::vector<std::vector<int>> DepotSets::promising(double slack_target, int count,
                                                   const base::Effort& effort, std::uint64_t seed,
                                                   int threads) const {
    const double at_stake = location::at_stake(base_);
    const double caution = at_stake > 0 ? std::clamp(1 - slack_target / at_stake, 0.0, 1.0) : 0;
    const location::Demand demand = location::demand_at(base_, caution);
    std::vector<std::vector<int>> sets;
    for (auto& ranked : location::best_sets(estimate_, demand,
                                            {count, effort.iteration_limit(), effort.deadline(),
                                             effort.deadline().untimed(), seed, threads})) {
        extend_to_reach_all(ranked.depots);
        sets.push_back(std::move(ranked.depots));
    }
    return sets;
}

}  // namespace depotwise::fleet_routing
