#include "fleet_routing/search_problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "fleet_routing/tuning.hpp"

namespace depotwise::fleet_routing {
namespace {

/// Finite, so that sums and differences of times need no care.
constexpr double never = 1e200;
constexpr double least_slack_step = 1e-3;
constexpr std::size_t most_orders_ranked = 600;

double loosened(double limit) {
    return std::min(never, limit * (1 + model::tolerance / 2));
}

}  // namespace

SearchProblem::SearchProblem(const model::Problem& problem, const Network& network)
    : problem(problem),
      network(network),
      loads(problem.load_count()),
      max_depots(problem.max_depots.value_or(problem.depot_count())) {
    model::require_support(model::Solver::fleet_search, problem);
    add_types();
    add_depots();
    add_orders();
    set_units();
    timed |= has_durations;
    has_releases &= timed;
    if (problem.gamma < static_cast<double>(active.size()) && has_deviations) gamma = problem.gamma;
    has_deviations &= problem.gamma > 0;
    const bool some_legs = problem.delays.legs < 2 * std::ssize(active);
    deviating_legs = some_legs ? problem.delays.legs : every_leg;
    if (problem.delays.slow() && timed) time_deviation = problem.delays.time;
    if (problem.delays.dear()) cost_deviation = problem.delays.cost;
    // The network's lists would hold too few of those that order on a sparse day.
    if (3 * active.size() < orders.size() && active.size() <= most_orders_ranked) {
        near_ = rank_active_orders();
        return;
    }
    near_ = list_neighbours(false);
    if (network.has_timely_neighbours()) timely_ = list_neighbours(true);
}

void SearchProblem::add_types() {
    for (int index = 0; index < problem.type_count(); ++index) {
        const model::VehicleType& type = problem.type(index);
        types.push_back({.cost = type.cost,
                         .cost_factor = type.cost_factor,
                         .cost_per_time = type.cost_per_time,
                         .time_factor = network.time_factor(problem, index),
                         .max_duration = loosened(type.max_duration),
                         .max_travel = loosened(type.max_distance / type.distance_per_cost),
                         .max_trips = type.max_trips,
                         .count = type.count,
                         .bit = std::uint64_t{1} << type.kind});
        for (int load = 0; load < loads; ++load)
            capacities_.push_back(loosened(type.capacity_of(load)));
        has_durations |= type.cost_per_time > 0 || std::isfinite(type.max_duration);
        has_trips |= type.max_trips > 1;
        all_types.push_back(index);
    }
    for (const int type : all_types) {
        std::ranges::copy_if(all_types, std::back_inserter(types[type].larger), [&](int other) {
            return !std::equal(capacity(other), capacity(other) + loads, capacity(type),
                               std::less_equal());
        });
    }
}

void SearchProblem::add_depots() {
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const model::Site& site = problem.depots[depot];
        const model::SiteTerms& terms = problem.terms_of_site(depot);
        depots.push_back({site.opening_cost, site.vehicle_cost, terms.handling_cost,
                          terms.window.earliest, loosened(terms.window.latest), terms.loading_time,
                          site.max_vehicles, site.forced_open});
        timed |= std::isfinite(terms.window.latest);
        for (int load = 0; load < loads; ++load) {
            depot_capacities_.push_back(loosened(problem.depot_capacity(depot, load)));
            has_depot_limits |= depot_capacities_.back() < never;
        }
        for (int type = 0; type < problem.type_count(); ++type)
            most_.push_back(problem.most_vehicles(depot, type));
    }
}

void SearchProblem::add_orders() {
    orders.reserve(problem.customers.size());
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        const model::Order& order = problem.customers[customer];
        const model::OrderTerms& terms = problem.terms_of_order(customer);
        orders.push_back({terms.window.earliest, loosened(terms.window.latest), order.service_time,
                          terms.release_time, terms.allowed,
                          network.number_of(problem.place_of(customer)),
                          order.visit == model::Visit::required, order.skip_cost, order.skip_slack,
                          problem.size_of(customer).worst});
        for (int load = 0; load < loads; ++load) {
            demands_.push_back(problem.demand(customer, load));
            has_deviations |= demands_.back().worst > demands_.back().nominal;
        }
        if (order.visit == model::Visit::never) continue;
        active.push_back(customer);
        timed |= std::isfinite(terms.window.latest);
        has_releases |= terms.release_time > 0;
        has_optional |= order.visit == model::Visit::optional;
    }
}

void SearchProblem::set_units() {
    const double count = std::max<double>(1, active.size());
    double size = 0;
    for (int load = 0; load < loads; ++load) {
        double total = 0;
        for (const int order : active) total += demand(order)[load].worst;
        slack_weights.push_back(problem.load_weight(load));
        excess_weights.push_back(total > 0 ? count / total : 0);
        size += slack_weights.back() * total;
    }
    if (size > 0) size_unit = size / count;
    slack_step = least_slack_step * size_unit;

    double per_arc = 0;
    double time_factor = 0;
    double dearest_vehicle = 0;
    for (const Type& type : types) {
        per_arc += type.cost_factor * network.typical_arc() +
                   type.cost_per_time * type.time_factor * network.typical_time();
        time_factor += type.time_factor;
        dearest_vehicle = std::max(dearest_vehicle, type.cost);
    }
    const auto type_count = static_cast<double>(types.size());
    double dearest_depot = 0;
    for (const Depot& depot : depots)
        dearest_depot = std::max(dearest_depot, depot.opening_cost + depot.vehicle_cost);
    const double fixed = dearest_vehicle + dearest_depot;
    // Where driving is free, or nearly, the vehicles set the scale.
    cost_unit = std::max(per_arc / type_count, 1e-5 * fixed);
    if (cost_unit <= 0) cost_unit = 1;
    excess_unit = {1, network.typical_time() * time_factor / type_count, network.typical_arc(), 1,
                   1};
    dearest_step = fixed + cost_unit * 4 * std::sqrt(count);
    for (const int order : active) dearest_step = std::max(dearest_step, orders[order].skip_cost);
}

SearchProblem::Lists SearchProblem::rank_active_orders() const {
    Lists lists{.ends = std::vector<int>(orders.size() + 1)};
    const int width = std::min<int>(active.size(), tuning.neighbourhood.neighbours / 2);
    std::vector<std::pair<double, int>> ranked;
    for (const int order : active) {
        ranked.clear();
        for (const int other : active)
            ranked.emplace_back(
                other == order ? -1 : network.arc(orders[order].place, orders[other].place), other);
        std::partial_sort(ranked.begin(), ranked.begin() + width, ranked.end());
        for (int rank = 0; rank < width; ++rank) lists.entries.push_back(ranked[rank].second);
        lists.ends[order + 1] = width;
    }
    std::partial_sum(lists.ends.begin(), lists.ends.end(), lists.ends.begin());
    return lists;
}

SearchProblem::Lists SearchProblem::list_neighbours(bool timely) const {
    // The parts of a cut order follow each other, after all whole customers.
    std::vector<int> first_part(orders.size(), -1);
    for (int order = problem.customer_count(); order-- > 0 && problem.whole_of(order) != order;)
        first_part[problem.whole_of(order)] = order;
    std::vector<char> is_active(orders.size());
    for (const int order : active) is_active[order] = 1;

    Lists lists{.ends = {0}};
    std::vector<int>& entries = lists.entries;
    entries.reserve(active.size() * std::min<std::size_t>(active.size(), 80));
    for (int order = 0; order < std::ssize(orders); ++order) {
        if (is_active[order] != 0) {
            entries.push_back(order);
            const int whole = problem.whole_of(order);
            for (const int other :
                 timely ? network.timely_neighbours(whole) : network.neighbours(whole)) {
                if (other != order && is_active[other] != 0) entries.push_back(other);
                for (int part = first_part[other];
                     part >= 0 && part < std::ssize(orders) && problem.whole_of(part) == other &&
                     std::ssize(entries) - lists.ends.back() < 2 * tuning.neighbourhood.neighbours;
                     ++part) {
                    if (part != order) entries.push_back(part);
                }
            }
        }
        lists.ends.push_back(static_cast<int>(entries.size()));
    }
    return lists;
}

}  // namespace depotwise::fleet_routing
