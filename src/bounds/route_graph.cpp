#include "bounds/route_graph.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "bounds/tuning.hpp"

namespace depotwise::bounds {
namespace {

/// The range of a walk's values, in longest legs.
constexpr double legs_in_range = 8;
/// A leg this many times longer than most customers' shortest stands for no road.
constexpr double absurd_leg = 30;

/// Whether leaving out a stop never makes a route dearer.
bool has_no_shortcuts(const model::TravelCosts& travel) {
    return travel.keeps_triangle_inequality() && !travel.has_missing_arcs();
}

/// Whether a customer would fill no level.
std::vector<bool> small_ones(const Relaxation& relaxation, int levels) {
    std::vector<bool> small;
    for (const auto& customer : relaxation.customers)
        small.push_back(customer.nominal * levels < relaxation.capacity);
    return small;
}

void pass_through(std::vector<Fixed>& costs, std::size_t places, std::size_t via) {
    const std::vector<Fixed> from_via(&costs[via * places], &costs[via * places] + places);
    for (std::size_t from = 0; from < places; ++from) {
        Fixed* row = &costs[from * places];
        const Fixed to_via = from_via[from];
        for (std::size_t to = 0; to < places; ++to)
            row[to] = std::min(row[to], to_via + from_via[to]);
    }
}

}  // namespace

int RouteGraph::levels_for(const Relaxation& relaxation) {
    double total = 0;
    for (const auto& customer : relaxation.customers) total += customer.nominal;
    const double stops = relaxation.customer_count() / std::max(1.0, total / relaxation.capacity);
    const auto& rule = tuning.routes;
    const double share =
        std::clamp(std::sqrt(rule.customers_at_all_levels / relaxation.customer_count()),
                   rule.least_share_of_levels, 1.0);
    return static_cast<int>(std::max(
        rule.fewest_levels, share * std::min(rule.levels_per_stop * stops, rule.most_levels)));
}

double RouteGraph::setup_work(const model::Problem& problem, const Relaxation& relaxation) {
    const double arcs = std::pow(problem.depot_count() + problem.customer_count(), 2);
    const double passes =
        has_no_shortcuts(*problem.travel)
            ? 0
            : std::ranges::count(small_ones(relaxation, levels_for(relaxation)), true);
    return arcs * (40 + 0.5 * passes) / 3000;
}

RouteGraph::RouteGraph(const model::Problem& problem, const Relaxation& relaxation)
    : levels(levels_for(relaxation)) {
    const std::vector<bool> small = small_ones(relaxation, levels);
    for (int customer = 0; customer < relaxation.customer_count(); ++customer)
        (small[customer] ? small_customers : stops).push_back(customer);
    // A tag is a stop, or a level.
    tag_mask =
        static_cast<Fixed>(std::bit_ceil(std::max<unsigned>(stops.size(), 2 * levels) + 1)) - 1;
    choose_unit(problem, relaxation.travel_factor);

    const int sites = problem.depot_count();
    const std::size_t places = sites + problem.customer_count();
    std::vector<int> place_of(places);
    for (int index = 0; index < std::ssize(place_of); ++index)
        place_of[index] = index < sites ? index : problem.place_of(index - sites);
    const model::TravelCosts& travel = *problem.travel;
    std::vector<Fixed> costs(places * places);
    for (std::size_t from = 0; from < places; ++from) {
        for (std::size_t to = 0; to < from; ++to) {
            double cost = travel(place_of[from], place_of[to]);
            if (!travel.symmetric()) cost = std::min(cost, travel(place_of[to], place_of[from]));
            costs[from * places + to] = costs[to * places + from] =
                std::isinf(cost) ? fixed_limit : fixed(relaxation.travel_factor * cost);
        }
    }
    if (!has_no_shortcuts(travel)) {
        for (const int customer : small_customers) pass_through(costs, places, sites + customer);
    }
    for (int site = 0; site < sites; ++site)
        legs.emplace_back(costs.begin() + site * places + sites,
                          costs.begin() + (site + 1) * places);
    order_stops(costs, problem);
    find_neighbours();
}

Fixed RouteGraph::fixed(double cost, Fixed limit) const {
    return static_cast<Fixed>(std::floor(std::clamp<double>(cost / unit, -limit, limit))) &
           ~tag_mask;
}

void RouteGraph::choose_unit(const model::Problem& problem, double travel_factor) {
    std::vector<double> shortest;
    double longest = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer) {
        double least = model::infinity;
        for (int site = 0; site < problem.depot_count(); ++site) {
            const double leg =
                std::min(problem.outbound(site, customer), problem.inbound(customer, site));
            if (std::isinf(leg)) continue;
            longest = std::max(longest, leg);
            if (leg > 0) least = std::min(least, leg);
        }
        if (std::isfinite(least)) shortest.push_back(least);
    }
    std::ranges::sort(shortest);
    if (!shortest.empty()) longest = std::min(longest, absurd_leg * shortest[shortest.size() / 2]);
    if (std::isnormal(travel_factor * longest / fixed_limit)) reach = travel_factor * longest;
    unit = legs_in_range * reach / fixed_limit;
}

void RouteGraph::order_stops(const std::vector<Fixed>& costs, const model::Problem& problem) {
    const std::size_t sites = problem.depot_count();
    const std::size_t places = sites + problem.customer_count();
    const auto among_stops = [&](auto& matrix) {
        matrix.reserve(stops.size() * stops.size());
        for (const int from : stops) {
            for (const int to : stops)
                matrix.push_back(costs[(sites + from) * places + sites + to]);
        }
    };
    std::vector<float> distances;
    among_stops(distances);
    Hierarchy hierarchy = cluster(std::move(distances), stop_count());
    for (int& stop : hierarchy.order) stop = stops[stop];
    stops = std::move(hierarchy.order);
    clusters = std::move(hierarchy.clusters);
    among_stops(arcs);

    cluster_of_arc.resize(arcs.size());
    cluster_of_stop.assign(stops.size(), -1);
    for (int index = 0; index < std::ssize(clusters); ++index) {
        const auto [begin, middle, end, parent] = clusters[index];
        if (middle - begin == 1) cluster_of_stop[begin] = index;
        if (end - middle == 1) cluster_of_stop[middle] = index;
        for (int from = begin; from < middle; ++from) {
            for (int to = middle; to < end; ++to)
                cluster_of_arc[arc_index(from, to)] = cluster_of_arc[arc_index(to, from)] = index;
        }
    }
}

void RouteGraph::find_neighbours() {
    constexpr int arcs_in_spacing = 3;
    const int count = std::min(tuning.routes.neighbours, stop_count() - 1);
    neighbours.resize(stops.size());
    std::vector<int> others;
    for (int stop = 0; stop < stop_count(); ++stop) {
        others.resize(stops.size());
        std::iota(others.begin(), others.end(), 0);
        others.erase(others.begin() + stop);
        const Fixed* row = &arcs[arc_index(stop, 0)];
        std::partial_sort(others.begin(), others.begin() + count, others.end(), [&](int a, int b) {
            return std::pair(row[a], a) < std::pair(row[b], b);
        });
        double spacing = 0;
        for (int rank = 0; rank < count; ++rank) {
            neighbours[stop].push_back(others[rank]);
            neighbours[others[rank]].push_back(stop);
            if (rank < arcs_in_spacing) spacing += std::min(reach, unit * row[others[rank]]);
        }
        spacings.push_back(spacing / arcs_in_spacing);
        Fixed cheapest = count > 0 ? row[others.front()] : fixed_limit;
        for (const std::vector<Fixed>& own : legs) cheapest = std::min(cheapest, own[stops[stop]]);
        cheapest_ways.push_back(unit * cheapest);
    }
    for (std::vector<int>& list : neighbours) {
        std::ranges::sort(list);
        list.erase(std::unique(list.begin(), list.end()), list.end());
    }
}

}  // namespace depotwise::bounds
