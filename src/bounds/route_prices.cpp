#include "bounds/route_prices.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"

namespace depotwise::bounds {
namespace {

/// More than the relative error of the few steps that are taken in single precision.
constexpr double float_error = 1e-6;

}  // namespace

RoutePrices::RoutePrices(const Relaxation& relaxation, const RouteGraph& graph)
    : relaxation_(relaxation),
      graph_(graph),
      site_order_(relaxation.sites.size()),
      stop_prices_(graph.stops.size()),
      site_prices_(relaxation.sites.size(), stop_prices_),
      route_prices_(relaxation.sites.size()),
      limit_prices_(relaxation.limits.size()),
      cuts_(relaxation, graph) {
    std::vector<std::ptrdiff_t> nearest_stop;
    nearest_stop.reserve(graph.legs.size());
    for (const std::vector<Fixed>& legs : graph.legs) {
        const auto leg_to = [&](int customer) { return legs[customer]; };
        nearest_stop.push_back(std::ranges::min_element(graph.stops, {}, leg_to) -
                               graph.stops.begin());
    }
    std::iota(site_order_.begin(), site_order_.end(), 0);
    std::ranges::stable_sort(site_order_, {}, [&](int site) { return nearest_stop[site]; });
    for (int stop = 0; stop < graph.stop_count(); ++stop)
        stop_prices_[stop].value = tuning.prices.first_price * graph.spacings[stop];
}

/// With more vehicles than full routes need, the far routes are full, and the near ones just fill
/// their vehicles at worst. The bonus is the cost of the route in between, which could be either.
void RoutePrices::guess_route_prices(const Loading& loading, std::span<const int> likely_sites) {
    const auto& rule = tuning.prices;
    std::vector<std::pair<double, int>> legs;
    usual_leg_ = 0;
    for (int stop = 0; stop < graph_.stop_count(); ++stop) {
        double leg = graph_.reach;
        for (const int site : likely_sites)
            leg = std::min(leg, graph_.unit * graph_.legs[site][graph_.stops[stop]]);
        legs.emplace_back(leg, grid_->weights[stop]);
        usual_leg_ += leg / graph_.stop_count();
    }
    std::ranges::sort(legs);
    const double capacity = relaxation_.capacity;
    const double routes = std::max(1.0, std::ceil(loading.room_needed / capacity));
    const double span = 1 - 1.0 * grid_->filled_level / grid_->levels;
    double turning_leg = 0;
    double extra_routes =
        routes - std::reduce(grid_->weights.begin(), grid_->weights.end(), 0.0) / grid_->levels;
    for (auto next = legs.begin(); next != legs.end() && extra_routes > 0; ++next) {
        turning_leg = std::min(next->first, rule.furthest_turn * usual_leg_);
        extra_routes -= next->second * span / grid_->filled_level;
    }
    // All that holds only if the limit on slack leaves hardly any vehicle unfilled.
    double unfilled = loading.slack + routes * capacity;
    for (const auto& customer : relaxation_.customers) unfilled -= customer.worst;
    const double tightness =
        std::clamp(1 - unfilled / (rule.loose_share * routes * capacity), 0.0, 1.0);
    const double bonus = 2 * turning_leg * tightness * std::min(1.0, span / rule.full_span);
    const double change = bonus - std::exchange(guessed_bonus_, bonus);
    for (Multiplier& price : route_prices_) price.value -= change;
    underfill_price_.value = std::max(0.0, underfill_price_.value + change / capacity);
}

void RoutePrices::aim(const Loading& loading, std::span<const int> likely_sites) {
    grid_.emplace(relaxation_, graph_, loading);
    slack_ = loading.slack;
    cuts_.aim(loading, grid_->weights);
    guess_route_prices(loading, likely_sites);
    stop_scales_.clear();
    covered_.assign(relaxation_.customers.size(), 0);
    for (int stop = 0; stop < graph_.stop_count(); ++stop) {
        const int customer = graph_.stops[stop];
        const int weight = grid_->weights[stop];
        covered_[customer] =
            std::min(relaxation_.customers[customer].worst, grid_->worst_per_level * weight);
        const double radial = 2 * usual_leg_ * weight / grid_->levels;
        stop_scales_.push_back(graph_.spacings[stop] + tuning.prices.radial_scale * radial);
    }
}

/// The stop's share of a route there and back, at the better of two loads.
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

/// Prices on the limits make all travel dearer alike. So the other multipliers are kept in units
/// of travel, and the tariff is scaled at the end.
double RoutePrices::travel_weight() const {
    double weight = 1;
    for (std::size_t index = 0; index < limit_prices_.size(); ++index)
        weight += limit_prices_[index].value * relaxation_.limits[index].per_travel;
    return weight;
}

double RoutePrices::vehicle_cost(int site) const {
    double cost = relaxation_.sites[site].vehicle_cost;
    for (const Multiplier& price : limit_prices_) cost -= price.value;
    return cost / travel_weight();
}

void RoutePrices::add_limits(std::span<const int> sites, Tariff& tariff) const {
    const double weight = travel_weight();
    double per_service = 0;
    for (std::size_t index = 0; index < limit_prices_.size(); ++index)
        per_service += limit_prices_[index].value * relaxation_.limits[index].per_service;
    tariff.constant *= weight;
    tariff.slack_price *= weight;
    for (const int site : sites) {
        tariff.vehicles[site] *= weight;
        for (int customer = 0; customer < relaxation_.customer_count(); ++customer) {
            double& visit = tariff.visits[site][customer];
            visit = weight * visit + per_service * relaxation_.customers[customer].service_time;
        }
    }
}

WalkTerms RoutePrices::terms_for(const Pass& pass, std::span<const int> sites) const {
    const std::vector<PerSite<Fixed>> by_stop(graph_.stops.size());
    WalkTerms terms{pass.arcs, grid_->weights, grid_->levels,
                    by_stop,   by_stop,        std::vector<PerSite<float>>(grid_->levels + 1)};
    for (int lane = 0; lane < sites_at_once; ++lane) {
        // Spare lanes repeat a site, so that they cause no scans of their own.
        const int site = sites[lane % sites.size()];
        for (int stop = 0; stop < graph_.stop_count(); ++stop) {
            // The worth of a usual walk stays the same as the cuts' prices change.
            const double for_cuts = graph_.unit * pass.cuts.rewards[stop] -
                                    pass.cuts.rewards_per_level[stop] * grid_->weights[stop];
            const double price = radial_price(site, stop) + stop_prices_[stop].value +
                                 site_prices_[site][stop].value + for_cuts;
            terms.legs[stop][lane] = graph_.legs[site][graph_.stops[stop]];
            terms.prices[stop][lane] = graph_.fixed(price, fixed_limit / 2);
        }
        for (int level = 0; level <= grid_->levels; ++level) {
            const double term = load_term(site, level) / graph_.unit;
            terms.load_terms[level][lane] =
                static_cast<float>(term - float_error * (std::abs(term) + 4.0 * fixed_limit));
        }
    }
    return terms;
}

/// A route's worth is shared among its stops by their levels, and each is charged the least share
/// that it has in any walk.
double RoutePrices::price_sites(Pass& pass, int group, const base::Deadline& deadline,
                                Tariff& tariff) const {
    auto sites = std::span(pass.sites).subspan(group * sites_at_once);
    sites = sites.first(std::min<std::size_t>(sites.size(), sites_at_once));
    const WalkTerms terms = terms_for(pass, sites);
    Walks& walks = pass.walks[group];
    const double work = walks.solve(graph_, terms, deadline);
    if (std::isinf(work)) return work;
    for (int lane = 0; lane < std::ssize(sites); ++lane) {
        const int site = sites[lane];
        std::vector<double>& visits = tariff.visits[site];
        for (const int customer : graph_.small_customers)
            visits[customer] = small_visit(site, customer);
        for (int stop = 0; stop < graph_.stop_count(); ++stop) {
            const double share = 1.0 * walks.least_ratio(lane, stop) * grid_->weights[stop];
            // Out of range, all that is sure is that no arc costs less than nothing.
            const double price = walks.in_range(lane)
                                     ? graph_.unit * (terms.prices[stop][lane] + share)
                                     : std::min(0.0, route_prices_[site].value);
            const int customer = graph_.stops[stop];
            visits[customer] = price - graph_.unit * pass.cuts.rewards[stop] +
                               underfill_price_.value * covered_[customer];
        }
    }
    return work;
}

bool RoutePrices::make_tariff(std::span<const FleetRange> fleets, Pass& pass, Tariff& tariff,
                              Allowance& allowance) {
    tariff.visits.resize(relaxation_.sites.size(), std::vector<double>(covered_.size()));
    tariff.vehicles.resize(relaxation_.sites.size());
    tariff.slack_price = underfill_price_.value;
    pass.sites.clear();
    for (const int site : site_order_) {
        const double most = vehicle_cost(site) - underfill_price_.value * relaxation_.capacity;
        route_prices_[site].value = std::min(route_prices_[site].value, most);
        tariff.vehicles[site] = most - route_prices_[site].value;
        if (fleets[site].most > 0) pass.sites.push_back(site);
    }
    cuts_.price(pass.cuts);
    tariff.constant = pass.cuts.constant;
    pass.arcs.assign(graph_, pass.cuts.arcs);
    const int groups = (static_cast<int>(pass.sites.size()) + sites_at_once - 1) / sites_at_once;
    pass.walks.resize(std::max<std::size_t>(pass.walks.size(), groups));
    std::vector<double> work(groups);
    base::parallel_for(groups, pass.threads, [&](int group, int) {
        work[group] = price_sites(pass, group, allowance.deadline(), tariff);
    });
    const double all = std::reduce(work.begin(), work.end());
    if (std::isinf(all)) return false;
    add_limits(pass.sites, tariff);
    allowance.spend(all / std::clamp(groups, 1, pass.threads) +
                    static_cast<double>(graph_.arcs.size()) / 1500);
    return true;
}

void RoutePrices::improve_site(int site, const Walks& walks, int lane, const Purchases& bought,
                               double step, Traffic& traffic, Mismatch& mismatch) {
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
        mismatch.slack += flow * underfill(level) + share * covered_[graph_.stops[stop]];
        walks.trace(lane, stop, grid_->weights, walk);
        for (const int end : {walk.front(), walk.back()})
            mismatch.travel += flow * graph_.unit * graph_.legs[site][graph_.stops[end]];
        for (std::size_t index = 0; index < walk.size(); ++index) {
            shortages[walk[index]] -= flow;
            traffic.visits[walk[index]] += flow;
            if (index > 0) traffic.arcs.push_back({walk[index - 1], walk[index], flow});
        }
    }
    for (const int customer : graph_.small_customers) {
        if (small_visit(site, customer) == 0) continue;
        routes += bought.visits[site][customer];
        mismatch.slack += bought.visits[site][customer] * underfill(0);
    }
    for (int stop = 0; stop < stops; ++stop) {
        mismatch.visits[stop] += shortages[stop];
        site_prices_[site][stop].step(shortages[stop],
                                      step * tuning.prices.site_step * stop_scales_[stop]);
    }
    // Once the routes bear all of a vehicle's cost, their own number is what counts.
    const double borne = route_prices_[site].value + underfill_price_.value * relaxation_.capacity;
    const bool all_borne = borne >= vehicle_cost(site) - model::tolerance * graph_.reach;
    const double vehicles = std::max(bought.vehicles[site], all_borne ? routes : 0);
    mismatch.slack -= relaxation_.capacity * vehicles;
    mismatch.routes += routes - vehicles;
    mismatch.vehicles += vehicles;
    for (int customer = 0; customer < relaxation_.customer_count(); ++customer)
        mismatch.service_time +=
            bought.visits[site][customer] * relaxation_.customers[customer].service_time;
    route_prices_[site].step(routes - vehicles, step * tuning.prices.route_step * usual_leg_);
}

void RoutePrices::improve_limits(const Traffic& traffic, const Mismatch& mismatch, double step) {
    if (limit_prices_.empty()) return;
    double travel = mismatch.travel;
    for (const auto& [from, to, flow] : traffic.arcs)
        travel += flow * graph_.unit * graph_.arcs[graph_.arc_index(from, to)];
    double scale = 2 * usual_leg_;
    for (const Relaxation::Site& site : relaxation_.sites)
        scale += site.vehicle_cost / relaxation_.site_count();
    for (std::size_t index = 0; index < limit_prices_.size(); ++index) {
        const auto [per_travel, per_service] = relaxation_.limits[index];
        Multiplier& price = limit_prices_[index];
        price.step(per_travel * travel + per_service * mismatch.service_time - mismatch.vehicles,
                   step * tuning.prices.limit_step * scale);
        price.value = std::max(0.0, price.value);
    }
}

void RoutePrices::improve(const Pass& pass, const Purchases& bought, double step,
                          Allowance& allowance) {
    const auto& rule = tuning.prices;
    Traffic traffic{std::vector<double>(graph_.stops.size())};
    Mismatch mismatch{traffic.visits, 0, bought.skipped_slack - slack_};
    for (int index = 0; index < std::ssize(pass.sites); ++index) {
        improve_site(pass.sites[index], pass.walks[index / sites_at_once], index % sites_at_once,
                     bought, step, traffic, mismatch);
    }
    for (int stop = 0; stop < graph_.stop_count(); ++stop)
        stop_prices_[stop].step(mismatch.visits[stop],
                                step * rule.shared_step * stop_scales_[stop]);
    common_route_price_.step(mismatch.routes, step * rule.common_route_step * usual_leg_);
    for (Multiplier& price : route_prices_) price.value += common_route_price_.value;
    common_route_price_.value = 0;
    underfill_price_.step(mismatch.slack / relaxation_.capacity,
                          step * rule.underfill_step * usual_leg_ / relaxation_.capacity);
    underfill_price_.value = std::max(0.0, underfill_price_.value);
    improve_limits(traffic, mismatch, step);
    const double prices = static_cast<double>(pass.sites.size()) * graph_.stop_count();
    allowance.spend(cuts_.improve(traffic, step) +
                    (static_cast<double>(traffic.arcs.size()) + prices) / 150);
}

}  // namespace depotwise::bounds
