#include "exact/branch_price/labelling.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace depotwise::branch_price {

using model::infinity;

Labelled Labelling::run(const Restrictions& rules, const ReducedArcs& arcs,
                        const Completion& completion, const NgPaths* tails, const Wanted& wanted,
                        Meter& meter) {
    rules_ = &rules;
    arcs_ = &arcs;
    completion_ = &completion;
    tails_ = tails;
    depot_ = arcs.depot;
    site_ = arcs.site;
    wanted_ = wanted;
    prepare();
    while (!paths_.empty() && !abandoned()) {
        limits_.assign(network_.stride, wanted_.threshold);
        for (int index = 0; index < std::ssize(paths_) && !abandoned(); ++index) {
            meter.add(extend(index));
            if (meter.spent()) return {.complete_below = -infinity};
        }
        if (abandoned()) break;
        advance();
        close_routes();
    }
    std::erase_if(result_.routes, [](const Column& route) { return route.order.empty(); });
    return std::move(result_);
}

void Labelling::prepare() {
    const int size = network_.size;
    result_ = {.complete_below = wanted_.threshold};
    result_.routes.resize(wanted_.most_routes == 0 ? size : 0);
    reduced_costs_.assign(result_.routes.size(), infinity);
    extensions_.resize(size);
    for (auto& extensions : extensions_) extensions.clear();
    enemies_.assign(size, {});
    for (const auto& [a, b] : rules_->apart) {
        enemies_[a].insert(b);
        enemies_[b].insert(a);
    }
    paths_.assign(1, {});
    trail_.clear();
}

Work Labelling::extend(int index) {
    const model::Problem& problem = scope_.problem;
    const Path& path = paths_[index];
    const int at = path.step < 0 ? -1 : trail_[path.step].customer;
    const double* arcs = at < 0 ? arcs_->first.data() : &arcs_->by_origin[at * network_.stride];
    std::array<int, most_customers + 1> places;
    const int count = places_below(path.reduced_cost, arcs, completion_->after(path.weight),
                                   limits_.data(), network_.stride, places.data());
    Work work = 150 + network_.stride + 40 * count;
    for (const int next : std::span(places).first(count)) {
        if (path.visited.contains(next)) continue;
        const model::Order& order = problem.customers[next];
        const model::Load load = path.load + order.demand;
        if (load.nominal > scope_.route_limit.nominal || load.worst > scope_.route_limit.worst) {
            continue;
        }
        const double travel = path.travel + (at < 0 ? problem.outbound(site_, next)
                                                    : network_.arcs[at * network_.stride + next]);
        if (!problem.vehicle.within_limits(travel, path.service + order.service_time) ||
            path.visited.meets(enemies_[next])) {
            continue;
        }
        const double arrival = path.reduced_cost + arcs[next];
        const double toll = arcs_->tolls.price_of(path.open & arcs_->tolls.containing(next));
        const double cost = arrival + toll;
        double bound = limits_[next];
        if (tails_ == nullptr) {
            bound = cost + completion_->after(path.weight)[next];
        } else {
            const NgPaths::Path head{
                arrival, path.weight, path.visited, path.open, {path.load, travel, path.service}};
            work +=
                3 * tails_->join(head, next, bound, [&](double whole, int, int) { bound = whole; });
        }
        if (bound >= limits_[next]) continue;
        extensions_[next].push_back({path.hash, travel, cost, bound, index});
        if (std::ssize(extensions_[next]) >= 2 * wanted_.width + 2) narrow(next);
    }
    return work;
}

void Labelling::keep_cheapest_of_each_set(std::vector<Extension>& extensions) {
    if (extensions.size() < 2) return;
    const std::size_t mask = std::bit_ceil(2 * extensions.size()) - 1;
    slots_.assign(mask + 1, -1);
    int kept = 0;
    for (const Extension& extension : extensions) {
        const auto same_set = [&](const Extension& other) {
            return other.hash == extension.hash &&
                   paths_[other.path].visited == paths_[extension.path].visited;
        };
        std::size_t slot = extension.hash & mask;
        while (slots_[slot] >= 0 && !same_set(extensions[slots_[slot]])) slot = (slot + 1) & mask;
        if (slots_[slot] < 0) {
            slots_[slot] = kept;
            extensions[kept++] = extension;
        } else if (extension.travel < extensions[slots_[slot]].travel) {
            extensions[slots_[slot]] = extension;
        }
    }
    extensions.resize(kept);
}

void Labelling::narrow(int customer) {
    auto& extensions = extensions_[customer];
    keep_cheapest_of_each_set(extensions);
    if (std::ssize(extensions) <= wanted_.width) return;
    std::nth_element(extensions.begin(), extensions.begin() + wanted_.width, extensions.end(),
                     [](const Extension& a, const Extension& b) { return a.bound < b.bound; });
    limits_[customer] = std::min(limits_[customer], extensions[wanted_.width].bound);
    extensions.resize(wanted_.width);
    miss(limits_[customer]);
}

void Labelling::miss(double bound) {
    if (bound >= result_.complete_below) return;
    result_.complete_below = bound;
    if (wanted_.most_routes == 0) return;
    // A listing has no use for routes beyond where it is complete.
    wanted_.threshold = bound;
    for (double& limit : limits_) limit = std::min(limit, bound);
}

void Labelling::advance() {
    longer_paths_.clear();
    for (int next = 0; next < network_.size; ++next) {
        narrow(next);
        const model::Order& order = scope_.problem.customers[next];
        for (const Extension& extension : extensions_[next]) {
            if (extension.bound >= wanted_.threshold) continue;
            Path& path = longer_paths_.emplace_back(paths_[extension.path]);
            trail_.push_back({path.step, next});
            path.visited.insert(next);
            path.open = path.open ^ arcs_->tolls.containing(next);
            path.hash += network_.keys[next];
            path.reduced_cost = extension.reduced_cost;
            path.travel = extension.travel;
            path.service += order.service_time;
            path.load += order.demand;
            path.weight += scope_.weights.of[next];
            path.step = static_cast<int>(trail_.size()) - 1;
        }
        extensions_[next].clear();
    }
    std::swap(paths_, longer_paths_);
}

void Labelling::close_routes() {
    const model::Problem& problem = scope_.problem;
    closed_.clear();
    for (int index = 0; index < std::ssize(paths_); ++index) {
        const Path& path = paths_[index];
        const double back = arcs_->last[trail_[path.step].customer];
        const double cost =
            path.reduced_cost + back +
            arcs_->per_excess * model::excess(path.load.worst, problem.vehicle.capacity);
        const double travel = path.travel + back;
        if (cost < wanted_.threshold && problem.vehicle.within_limits(travel, path.service) &&
            rules_->allows({.customers = path.visited, .depot = depot_})) {
            closed_.push_back({path.hash, travel, cost, cost, index});
        }
    }
    keep_cheapest_of_each_set(closed_);
    for (const Extension& closed : closed_) {
        const Path& path = paths_[closed.path];
        result_.floor = {std::min(result_.floor.per_route, closed.reduced_cost),
                         std::min(result_.floor.per_weight, closed.reduced_cost / path.weight)};
        const int end = trail_[path.step].customer;
        if (wanted_.most_routes > 0) {
            result_.routes.push_back(route_of(closed));
            reduced_costs_.push_back(closed.reduced_cost);
        } else if (closed.reduced_cost < reduced_costs_[end]) {
            result_.routes[end] = route_of(closed);
            reduced_costs_[end] = closed.reduced_cost;
        }
    }
    if (wanted_.most_routes > 0 && std::ssize(result_.routes) > wanted_.most_routes) trim_routes();
}

void Labelling::trim_routes() {
    std::vector<double> costs = reduced_costs_;
    std::nth_element(costs.begin(), costs.begin() + wanted_.most_routes, costs.end());
    miss(costs[wanted_.most_routes]);
    std::size_t kept = 0;
    for (std::size_t index = 0; index < reduced_costs_.size(); ++index) {
        if (reduced_costs_[index] >= wanted_.threshold) continue;
        reduced_costs_[kept] = reduced_costs_[index];
        std::swap(result_.routes[kept++], result_.routes[index]);
    }
    reduced_costs_.resize(kept);
    result_.routes.resize(kept);
}

Column Labelling::route_of(const Extension& closed) const {
    const model::Problem& problem = scope_.problem;
    const Path& path = paths_[closed.path];
    Column route{.customers = path.visited,
                 .cost = closed.travel + problem.depots[site_].vehicle_cost,
                 .load = path.load,
                 .excess = model::excess(path.load.worst, problem.vehicle.capacity),
                 .depot = depot_};
    for (int step = path.step; step >= 0; step = trail_[step].before) {
        route.order.push_back(static_cast<char8_t>(trail_[step].customer));
    }
    std::reverse(route.order.begin(), route.order.end());
    return route;
}

}  // namespace depotwise::branch_price
