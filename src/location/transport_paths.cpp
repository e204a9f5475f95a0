// The part of Transport that restores the capacities, by successive shortest paths.
#include <algorithm>
#include <cmath>

#include "location/transport.hpp"

namespace depotwise::location {
namespace {

constexpr int paths_per_look_at_clock = 64;
/// Rounding could make the paths cycle, so they end after this many for each point and site.
constexpr int most_paths = 50;

}  // namespace

/// A lower bound that rises with each path, and is the cost in the end.
double Transport::dual_value() const {
    double value = cost_;
    for (const int site : watched_) {
        if (sites_[site].price > 0 && std::abs(excess(site)) > negligible_)
            value += sites_[site].price * excess(site);
    }
    return value;
}

double Transport::balance(double cutoff, const base::Deadline& deadline) {
    const auto underused = [&](int site) { return sites_[site].price > 0 && has_room(site); };
    const std::int64_t most = most_paths * (std::ssize(points_) + std::ssize(sites_));
    std::int64_t paths = 0;
    for (const bool outward : {true, false}) {
        for (const int site : watched_) {
            while ((outward ? overloaded(site) : underused(site)) && ++paths < most) {
                if (paths % paths_per_look_at_clock == 0 && deadline.passed())
                    return model::infinity;
                if (std::isfinite(cutoff)) {
                    if (const double least = dual_value(); least > cutoff) return least;
                }
                outward ? augment<true>(site) : augment<false>(site);
            }
        }
    }
    return cost_;
}

/// Outward from an overloaded site, to the nearest with room. Or inward to one that has both room
/// and a price, from the first whose price would fall to zero. Returns that end and its distance.
template <bool outward>
std::pair<int, double> Transport::shortest_path(int source) {
    int end = source;
    double limit = outward ? model::infinity : sites_[source].price;
    const auto reach = [&](int site, double distance, Shift way) {
        Site& state = sites_[site];
        if (distance >= limit || (state.reached_at == stamp_ && distance >= state.distance)) return;
        state.reached_at = stamp_;
        state.distance = distance;
        state.way = way;
        if (outward ? has_room(site) : distance + state.price < limit) {
            end = site;
            limit = outward ? distance : distance + state.price;
            if (limit == distance) return;
        }
        heap_.emplace_back(-distance, site);
        std::ranges::push_heap(heap_);
    };
    ++stamp_;
    heap_.clear();
    settled_.clear();
    reach(source, 0, {});
    while (!heap_.empty() && -heap_.front().first < limit) {
        const double distance = -heap_.front().first;
        const int site = heap_.front().second;
        std::ranges::pop_heap(heap_);
        heap_.pop_back();
        if (distance > sites_[site].distance) continue;
        settled_.push_back(site);
        work_ += 10 + std::ssize(sites_[site].arcs) * (outward ? 1 : 3);
        for (const int own : sites_[site].arcs) {
            const Arc& arc = arcs_[own];
            if (outward ? arc.flow <= 0
                        : distance + priced(own) - priced(holder_[arc.point]) >= limit)
                continue;
            const double here = priced(own);
            work_ += 2 * open_count_[arc.point];
            for (const int other : open_arcs(arc.point)) {
                if (outward) {
                    reach(arcs_[other].site, distance + std::max(0.0, priced(other) - here),
                          {own, other});
                } else if (arcs_[other].flow > 0) {
                    reach(arcs_[other].site, distance + std::max(0.0, here - priced(other)),
                          {other, own});
                }
            }
        }
    }
    return {end, limit};
}

template <bool outward>
void Transport::augment(int source) {
    const auto [end, length] = shortest_path<outward>(source);
    for (const int site : settled_) {
        Site& state = sites_[site];
        const double step = length - state.distance;
        set(state.price, std::max(0.0, state.price + (outward ? step : -step)));
    }
    if (!outward) set(sites_[end].price, 0);
    const auto before = [&](int site) {
        return arcs_[outward ? sites_[site].way.from : sites_[site].way.to].site;
    };
    double amount = outward ? std::min(excess(source), -excess(end)) : -excess(source);
    for (int site = end; site != source; site = before(site))
        amount = std::min(amount, arcs_[sites_[site].way.from].flow);
    for (int site = end; site != source; site = before(site)) shift(sites_[site].way, amount);
}

}  // namespace depotwise::location
