#include "bounds/route_prices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "bounds/tuning.hpp"

namespace depotwise::bounds {
namespace {

/// More than the relative error of the few steps that are taken in single precision.
constexpr double float_error = 1e-6;

/// For each cluster, the cheapest arc that leaves it.
std::vector<double> ways_out(const RouteGraph& graph) {
    std::vector<double> ways(graph.clusters.size(), graph.reach);
    for (int index = static_cast<int>(ways.size()) - 1; index >= 0; --index) {
        const Hierarchy::Cluster& own = graph.clusters[index];
        if (own.parent < 0) continue;
        const Hierarchy::Cluster& whole = graph.clusters[own.parent];
        const bool first = own.begin == whole.begin;
        for (int from = own.begin; from < own.end; ++from) {
            const Fixed* row = &graph.arcs[graph.arc_index(from, 0)];
            const Fixed least = first ? *std::min_element(row + whole.middle, row + whole.end)
                                      : *std::min_element(row + whole.begin, row + whole.middle);
            ways[index] = std::min(ways[index], graph.unit * least);
        }
    }
    return ways;
}

}  // namespace

void Multiplier::step(double subgradient, double size) {
    const auto& rule = tuning.prices;
    mean += (1 - rule.momentum) * (subgradient - mean);
    mean_square += (1 - rule.memory) * (subgradient * subgradient - mean_square);
    value += size * mean / (std::sqrt(mean_square) + rule.noise);
}

RoutePrices::RoutePrices(const Relaxation& relaxation, const RouteGraph& graph)
    : relaxation_(relaxation),
      graph_(graph),
      site_in_lane_(relaxation.sites.size()),
      lane_of_site_(relaxation.sites.size()),
      walks_((relaxation.sites.size() + sites_at_once - 1) / sites_at_once),
      stop_prices_(graph.stops.size()),
      site_prices_(relaxation.sites.size(), stop_prices_),
      route_prices_(relaxation.sites.size()),
      cut_prices_(graph.clusters.size()),
      cut_scales_(ways_out(graph)) {
    std::vector<std::ptrdiff_t> nearest_stop;
    for (const std::vector<Fixed>& legs : graph.legs) {
        nearest_stop.push_back(std::ranges::min_element(
                                   graph.stops, {}, [&](int customer) { return legs[customer]; }) -
                               graph.stops.begin());
    }
    std::iota(site_in_lane_.begin(), site_in_lane_.end(), 0);
    std::ranges::stable_sort(site_in_lane_, {}, [&](int site) { return nearest_stop[site]; });
    for (int lane = 0; lane < relaxation.site_count(); ++lane)
        lane_of_site_[site_in_lane_[lane]] = lane;

    for (int stop = 0; stop < graph.stop_count(); ++stop)
        stop_prices_[stop].value = tuning.prices.first_price * graph.spacings[stop];
}

/// With more vehicles than full routes need, the far routes are full, and the near ones just fill
/// their vehicles at worst. The prices are those at which the route in between could be either.
void RoutePrices::guess_route_prices(const Loading& loading, std::span<const int> likely_sites) {
    std::vector<std::pair<double, int>> legs;
    double levels = 0;
    usual_leg_ = 0;
    for (int stop = 0; stop < graph_.stop_count(); ++stop) {
        double leg = graph_.reach;
        for (const int site : likely_sites)
            leg = std::min(leg, graph_.unit * graph_.legs[site][graph_.stops[stop]]);
        legs.emplace_back(leg, grid_->weights[stop]);
        levels += grid_->weights[stop];
        usual_leg_ += leg / graph_.stop_count();
    }
    std::ranges::sort(legs);
    const double capacity = relaxation_.capacity;
    const double routes = std::ceil(loading.room_needed / capacity);
    const double filled = capacity / grid_->worst_per_level;
    const double span = 1 - filled / grid_->levels;
    double worst = 0;
    for (const auto& customer : relaxation_.customers) worst += customer.worst;
    const double spare_share = (loading.slack + routes * capacity - worst) / (routes * capacity);
    const double tightness = std::min(1.0, span / tuning.prices.full_span) *
                             (1 - spare_share / tuning.prices.loose_share);
    double turning_leg = 0;
    double extra_routes = routes - levels / grid_->levels;
    for (auto next = legs.begin(); next != legs.end() && extra_routes > 0 && span > 0; ++next) {
        turning_leg = next->first;
        extra_routes -= next->second * span / filled;
    }
    const double bonus =
        span > 0 && tightness > 0
            ? 2 * tightness * std::min(turning_leg, tuning.prices.most_turn * usual_leg_)
            : 0;
    const double route_price = -tuning.prices.bonus * bonus;
    const double underfill_price = tuning.prices.under * bonus / capacity;
    const double change = route_price - std::exchange(guessed_route_price_, route_price);
    for (Multiplier& price : route_prices_) price.value += change;
    underfill_price_.value +=
        underfill_price - std::exchange(guessed_underfill_price_, underfill_price);
    underfill_price_.value = std::max(0.0, underfill_price_.value);
}

void RoutePrices::aim(const Loading& loading, std::span<const int> likely_sites) {
    grid_.emplace(relaxation_, graph_, loading);
    guess_route_prices(loading, likely_sites);
    stop_scales_.clear();
    for (int stop = 0; stop < graph_.stop_count(); ++stop) {
        const double radial = 2 * usual_leg_ * grid_->weights[stop] / grid_->levels;
        stop_scales_.push_back(graph_.spacings[stop] + tuning.prices.radial_scale * radial);
    }
    slack_ = loading.slack;
    covered_.assign(relaxation_.customers.size(), 0);
    for (int stop = 0; stop < graph_.stop_count(); ++stop) {
        const int customer = graph_.stops[stop];
        covered_[customer] = std::min(relaxation_.customers[customer].worst,
                                      grid_->worst_per_level * grid_->weights[stop]);
    }
    entries_.clear();
    cluster_levels_.clear();
    for (const Hierarchy::Cluster& cluster : graph_.clusters) {
        model::Load required;
        for (int stop = cluster.begin; stop < cluster.end; ++stop) {
            const Relaxation::Customer& customer = relaxation_.customers[graph_.stops[stop]];
            if (!customer.optional) required += {customer.nominal, customer.worst};
        }
        const auto weights = grid_->weights.begin();
        cluster_levels_.push_back(std::reduce(weights + cluster.begin, weights + cluster.end));
        entries_.push_back(required.nominal > 0 && cluster.parent >= 0
                               ? loading.fewest_routes(required.nominal, required.worst)
                               : 0);
    }
}

double RoutePrices::radial_price(int site, int stop) const {
    const double leg = std::min(graph_.reach, graph_.unit * graph_.legs[site][graph_.stops[stop]]);
    const auto per_level = [&](int level) { return (2 * leg + load_term(site, level)) / level; };
    return grid_->weights[stop] *
           std::min(per_level(grid_->levels), per_level(grid_->filled_level));
}

double RoutePrices::underfill(int level) const {
    return std::max(0.0, relaxation_.capacity - grid_->worst_per_level * level);
}

double RoutePrices::load_term(int site, int level) const {
    return route_prices_[site].value + underfill_price_.value * underfill(level);
}

/// No walk stands for a route of small customers alone, so each of them pays for what it may gain.
double RoutePrices::small_visit(int site, int customer) const {
    return std::min(0.0, 2 * graph_.unit * graph_.legs[site][customer] + load_term(site, 0));
}

/// A route's entries into a cluster are its visits there less its arcs within. So each stop earns
/// the price of all its clusters, and each arc gives back that of all the clusters that hold it.
void RoutePrices::price_cuts(Tariff& tariff) {
    std::vector<Fixed> totals(graph_.clusters.size());
    std::vector<double> per_level(totals.size());
    tariff.constant = 0;
    for (int index = static_cast<int>(totals.size()) - 1; index >= 0; --index) {
        const int parent = graph_.clusters[index].parent;
        const Fixed above = parent < 0 ? 0 : totals[parent];
        const Fixed price = graph_.fixed(cut_prices_[index].value, fixed_limit / 2 - above);
        totals[index] = above + price;
        tariff.constant += graph_.unit * price * entries_[index];
        per_level[index] = (parent < 0 ? 0 : per_level[parent]) +
                           graph_.unit * price * entries_[index] / cluster_levels_[index];
    }
    entry_rewards_.assign(graph_.stops.size(), 0);
    cut_offsets_.assign(graph_.stops.size(), 0);
    for (int stop = 0; stop < graph_.stop_count() && !totals.empty(); ++stop) {
        const int cluster = graph_.cluster_of_stop[stop];
        entry_rewards_[stop] = totals[cluster];
        cut_offsets_[stop] =
            graph_.unit * totals[cluster] - per_level[cluster] * grid_->weights[stop];
    }
    arcs_.assign(graph_, totals);
}

double RoutePrices::price_sites(int group, const base::Deadline& deadline, Tariff& tariff) {
    const int stops = graph_.stop_count();
    const int lanes = std::min(sites_at_once, relaxation_.site_count() - group * sites_at_once);
    WalkTerms terms{arcs_,
                    grid_->weights,
                    grid_->levels,
                    std::vector<PerSite<Fixed>>(stops),
                    std::vector<PerSite<Fixed>>(stops),
                    std::vector<PerSite<float>>(grid_->levels + 1)};
    for (int lane = 0; lane < sites_at_once; ++lane) {
        // Spare lanes repeat a site, so that they cause no scans of their own.
        const int site = site_in_lane_[group * sites_at_once + lane % lanes];
        for (int stop = 0; stop < stops; ++stop) {
            const double price = radial_price(site, stop) + stop_prices_[stop].value +
                                 site_prices_[site][stop].value + cut_offsets_[stop];
            terms.legs[stop][lane] = graph_.legs[site][graph_.stops[stop]];
            terms.prices[stop][lane] = graph_.fixed(price, fixed_limit / 2);
        }
        for (int level = 0; level <= grid_->levels; ++level) {
            const double term = load_term(site, level) / graph_.unit;
            terms.load_terms[level][lane] =
                static_cast<float>(term - float_error * (std::abs(term) + 4.0 * fixed_limit));
        }
    }
    Walks& walks = walks_[group];
    const double work = walks.solve(graph_, terms, deadline);
    if (std::isinf(work)) return work;
    for (int lane = 0; lane < lanes; ++lane) {
        const int site = site_in_lane_[group * sites_at_once + lane];
        std::vector<double>& visits = tariff.visits[site];
        for (const int customer : graph_.small_customers)
            visits[customer] = small_visit(site, customer);
        for (int stop = 0; stop < stops; ++stop) {
            // Out of range, all that is sure is that travel costs nothing less than nothing.
            const double price =
                walks.in_range(lane)
                    ? graph_.unit * (terms.prices[stop][lane] +
                                     walks.least_ratio(lane, stop) * grid_->weights[stop])
                    : std::min(0.0, route_prices_[site].value);
            const int customer = graph_.stops[stop];
            visits[customer] = price - graph_.unit * entry_rewards_[stop] +
                               underfill_price_.value * covered_[customer];
        }
    }
    return work;
}

bool RoutePrices::make_tariff(Tariff& tariff, int threads, Allowance& allowance) {
    tariff.visits.resize(relaxation_.sites.size(), std::vector<double>(covered_.size()));
    tariff.slack_price = underfill_price_.value;
    tariff.vehicles.clear();
    for (int site = 0; site < relaxation_.site_count(); ++site) {
        const double most =
            relaxation_.sites[site].vehicle_cost - underfill_price_.value * relaxation_.capacity;
        route_prices_[site].value = std::min(route_prices_[site].value, most);
        tariff.vehicles.push_back(most - route_prices_[site].value);
    }
    price_cuts(tariff);
    std::vector<double> work(walks_.size());
    base::parallel_for(static_cast<int>(walks_.size()), threads, [&](int group, int) {
        work[group] = price_sites(group, allowance.deadline(), tariff);
    });
    const double all = std::reduce(work.begin(), work.end());
    if (std::isinf(all)) return false;
    allowance.spend(all / std::min<double>(threads, work.size()) +
                    static_cast<double>(graph_.arcs.size()) / 2000);
    return true;
}

void RoutePrices::improve_site(int site, const Purchases& bought, double step, Traffic& traffic) {
    const Walks& walks = walks_[lane_of_site_[site] / sites_at_once];
    const int lane = lane_of_site_[site] % sites_at_once;
    const int stops = graph_.stop_count();
    if (!walks.in_range(lane)) {
        for (int stop = 0; stop < stops; ++stop) {
            Multiplier& own = site_prices_[site][stop];
            own.value = (own.value - stop_prices_[stop].value) / 2;
        }
        return;
    }
    if (bought.openings[site] < tuning.prices.least_share) return;
    std::vector<double> shortages(stops);
    std::vector<int> walk;
    double routes = 0;
    for (int stop = 0; stop < stops; ++stop) {
        const double share = bought.visits[site][graph_.stops[stop]];
        if (share < tuning.prices.least_share) continue;
        const int level = walks.level(lane, stop);
        const double flow = share * grid_->weights[stop] / level;
        shortages[stop] += share;
        routes += flow;
        traffic.underfill += flow * underfill(level) + share * covered_[graph_.stops[stop]];
        walks.trace(lane, stop, grid_->weights, walk);
        traffic.steps += static_cast<double>(walk.size());
        for (std::size_t index = 0; index < walk.size(); ++index) {
            shortages[walk[index]] -= flow;
            traffic.visits[walk[index]] += flow;
            if (index == 0) continue;
            const std::size_t arc = graph_.arc_index(walk[index - 1], walk[index]);
            traffic.inner_arcs[graph_.cluster_of_arc[arc]] += flow;
        }
    }
    for (const int customer : graph_.small_customers) {
        if (small_visit(site, customer) == 0) continue;
        routes += bought.visits[site][customer];
        traffic.underfill += bought.visits[site][customer] * underfill(0);
    }
    for (int stop = 0; stop < stops; ++stop) {
        traffic.shortages[stop] += shortages[stop];
        site_prices_[site][stop].step(shortages[stop],
                                      step * tuning.prices.site_step * stop_scales_[stop]);
    }
    // Once the routes bear all of a vehicle's cost, their own number is what counts.
    const bool free_vehicles =
        route_prices_[site].value + underfill_price_.value * relaxation_.capacity >=
        relaxation_.sites[site].vehicle_cost * (1 - model::tolerance);
    const double vehicles = bought.vehicles[site];
    traffic.underfill -=
        relaxation_.capacity * (free_vehicles ? std::max(vehicles, routes) : vehicles);
    route_prices_[site].step(routes - vehicles, step * tuning.prices.route_step * usual_leg_);
    traffic.extra_routes += free_vehicles ? std::min(0.0, routes - vehicles) : routes - vehicles;
    traffic.steps += stops;
}

void RoutePrices::improve_cuts(Traffic& traffic, double step) {
    std::vector<double> entries(graph_.clusters.size());
    for (int stop = 0; stop < graph_.stop_count() && !entries.empty(); ++stop)
        entries[graph_.cluster_of_stop[stop]] += traffic.visits[stop];
    for (std::size_t index = 0; index < entries.size(); ++index) {
        entries[index] -= traffic.inner_arcs[index];
        if (const int parent = graph_.clusters[index].parent; parent >= 0)
            entries[parent] += entries[index];
        Multiplier& price = cut_prices_[index];
        price.step(entries_[index] - entries[index],
                   step * tuning.prices.cut_step * cut_scales_[index]);
        price.value = std::max(0.0, price.value);
    }
}

void RoutePrices::improve(const Purchases& bought, double step, Allowance& allowance) {
    const std::vector<double> zeros(graph_.stops.size());
    Traffic traffic{zeros, zeros, zeros};
    for (int site = 0; site < relaxation_.site_count(); ++site)
        improve_site(site, bought, step, traffic);
    for (int stop = 0; stop < graph_.stop_count(); ++stop) {
        stop_prices_[stop].step(traffic.shortages[stop],
                                step * tuning.prices.shared_step * stop_scales_[stop]);
    }
    improve_cuts(traffic, step);
    common_route_price_.step(traffic.extra_routes,
                             step * tuning.prices.common_route_step * usual_leg_);
    for (Multiplier& price : route_prices_) price.value += common_route_price_.value;
    common_route_price_.value = 0;
    underfill_price_.step(
        (traffic.underfill + bought.skipped_slack - slack_) / relaxation_.capacity,
        step * tuning.prices.underfill_step * usual_leg_ / relaxation_.capacity);
    underfill_price_.value = std::max(0.0, underfill_price_.value);
    allowance.spend(traffic.steps / 200);
}

}  // namespace depotwise::bounds
