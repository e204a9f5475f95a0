#include "bounds/capacity_cuts.hpp"

#include <algorithm>
#include <numeric>

namespace depotwise::bounds {
namespace {

double cheapest_way_out(const RouteGraph& graph, const Hierarchy::Cluster& own) {
    if (own.parent < 0) return 0;
    const Hierarchy::Cluster& whole = graph.clusters[own.parent];
    const bool first = own.begin == whole.begin;
    Fixed least = fixed_limit;
    for (int from = own.begin; from < own.end; ++from) {
        const Fixed* row = &graph.arcs[graph.arc_index(from, 0)];
        least = std::min(least, first ? *std::min_element(row + whole.middle, row + whole.end)
                                      : *std::min_element(row + whole.begin, row + whole.middle));
    }
    return std::min(graph.reach, graph.unit * least);
}

double cheapest_way_out(const RouteGraph& graph, const std::vector<int>& stops) {
    Fixed least = fixed_limit;
    for (int other = 0; other < graph.stop_count(); ++other) {
        if (std::ranges::binary_search(stops, other)) continue;
        for (const int stop : stops)
            least = std::min(least, graph.arcs[graph.arc_index(other, stop)]);
    }
    return std::min(graph.reach, graph.unit * least);
}

}  // namespace

CapacityCuts::CapacityCuts(const Relaxation& relaxation, const RouteGraph& graph)
    : relaxation_(relaxation), graph_(graph) {
    for (const Hierarchy::Cluster& cluster : graph.clusters)
        clusters_.push_back({.scale = cheapest_way_out(graph, cluster)});
    if (graph.stop_count() > tuning.cuts.most_stops) return;
    mean_flows_.resize(graph.arcs.size());
    mean_visits_.resize(graph.stops.size());
}

model::Load CapacityCuts::required(int stop) const {
    const Relaxation::Customer& customer = relaxation_.customers[graph_.stops[stop]];
    return customer.optional ? model::Load{} : model::Load{customer.nominal, customer.worst};
}

double CapacityCuts::entries_for(const model::Load& demand) const {
    return demand.nominal > 0 ? loading_->fewest_routes(demand.nominal, demand.worst) : 0;
}

void CapacityCuts::measure(Cut& cut, std::span<const int> stops) const {
    model::Load demand;
    cut.levels = 0;
    for (const int stop : stops) {
        demand += required(stop);
        cut.levels += weights_[stop];
    }
    cut.entries = entries_for(demand);
}

void CapacityCuts::aim(const Loading& loading, std::span<const int> weights) {
    loading_ = &loading;
    weights_.assign(weights.begin(), weights.end());
    std::vector<int> stops(weights.size());
    std::iota(stops.begin(), stops.end(), 0);
    for (std::size_t index = 0; index < clusters_.size(); ++index) {
        const Hierarchy::Cluster& cluster = graph_.clusters[index];
        measure(clusters_[index],
                std::span(stops).subspan(cluster.begin, cluster.end - cluster.begin));
    }
    for (Cut& cut : found_) measure(cut, cut.stops);
}

void CapacityCuts::price(CutTerms& terms) const {
    constexpr Fixed most_reward = fixed_limit / 2;
    terms.constant = 0;
    // Returns the price as the walks see it, and what it comes to for each level.
    const auto charge = [&](const Cut& cut, Fixed earned) {
        const Fixed price = graph_.fixed(cut.price.value, most_reward - earned);
        terms.constant += graph_.unit * price * cut.entries;
        return std::pair(price, graph_.unit * price * cut.entries / cut.levels);
    };
    // Each cluster with all that hold it.
    std::vector<std::pair<Fixed, double>> totals(clusters_.size());
    for (int index = static_cast<int>(totals.size()) - 1; index >= 0; --index) {
        if (const int parent = graph_.clusters[index].parent; parent >= 0)
            totals[index] = totals[parent];
        const auto [price, per_level] = charge(clusters_[index], totals[index].first);
        totals[index].first += price;
        totals[index].second += per_level;
    }
    terms.arcs = graph_.arcs;
    terms.rewards.assign(graph_.stops.size(), 0);
    terms.rewards_per_level.assign(graph_.stops.size(), 0);
    if (totals.empty()) return;
    for (std::size_t arc = 0; arc < terms.arcs.size(); ++arc)
        terms.arcs[arc] += totals[graph_.cluster_of_arc[arc]].first;
    for (int stop = 0; stop < graph_.stop_count(); ++stop)
        std::tie(terms.rewards[stop], terms.rewards_per_level[stop]) =
            totals[graph_.cluster_of_stop[stop]];
    for (const Cut& cut : found_) {
        if (cut.price.value == 0) continue;
        Fixed earned = 0;
        for (const int stop : cut.stops) earned = std::max(earned, terms.rewards[stop]);
        const auto [price, per_level] = charge(cut, earned);
        for (const int stop : cut.stops) {
            terms.rewards[stop] += price;
            terms.rewards_per_level[stop] += per_level;
            Fixed* row = &terms.arcs[graph_.arc_index(stop, 0)];
            for (const int other : cut.stops) row[other] += price;
        }
    }
}

void CapacityCuts::improve_clusters(const Traffic& traffic, double step) {
    std::vector<double> entries(clusters_.size());
    for (int stop = 0; stop < graph_.stop_count(); ++stop)
        entries[graph_.cluster_of_stop[stop]] += traffic.visits[stop];
    for (const auto& [from, to, flow] : traffic.arcs)
        entries[graph_.cluster_of_arc[graph_.arc_index(from, to)]] -= flow;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        if (const int parent = graph_.clusters[index].parent; parent >= 0)
            entries[parent] += entries[index];
        Cut& cut = clusters_[index];
        cut.price.step(cut.entries - entries[index], step * tuning.cuts.cluster_step * cut.scale);
        cut.price.value = std::max(0.0, cut.price.value);
    }
}

double CapacityCuts::improve_found(const Traffic& traffic, double step) {
    std::vector<float> flows(graph_.arcs.size());
    for (const auto& [from, to, flow] : traffic.arcs) {
        flows[graph_.arc_index(from, to)] += static_cast<float>(flow);
        flows[graph_.arc_index(to, from)] += static_cast<float>(flow);
    }
    const double weight = std::max(tuning.cuts.averaging, 1.0 / ++passes_);
    // Without the floor, a flow that fades would end among the slow, denormal numbers.
    for (std::size_t arc = 0; arc < flows.size(); ++arc)
        mean_flows_[arc] += static_cast<float>(weight) * (flows[arc] + 1e-9F - mean_flows_[arc]);
    for (int stop = 0; stop < graph_.stop_count(); ++stop)
        mean_visits_[stop] += weight * (traffic.visits[stop] - mean_visits_[stop]);
    double work = 2.0 * flows.size();
    for (Cut& cut : found_) {
        double entries = 0;
        for (auto stop = cut.stops.begin(); stop != cut.stops.end(); ++stop) {
            const float* row = &flows[graph_.arc_index(*stop, 0)];
            entries += traffic.visits[*stop];
            for (auto other = cut.stops.begin(); other != stop; ++other) entries -= row[*other];
        }
        cut.price.step(cut.entries - entries, step * tuning.cuts.found_step * cut.scale);
        cut.price.value = std::max(0.0, cut.price.value);
        work += static_cast<double>(cut.stops.size() * cut.stops.size());
    }
    return work / 3000;
}

/// Adds the stop that is most tightly linked to the set, again and again, and returns the most
/// violated of these sets.
std::vector<int> CapacityCuts::grow_from(int seed, double& violation) const {
    constexpr float taken = -1e9F;
    std::vector<float> links(graph_.stops.size());
    std::vector<int> stops;
    std::size_t best_size = 0;
    model::Load demand;
    double entries = 0;
    violation = tuning.cuts.least_violation;
    for (int next = seed; std::ssize(stops) < tuning.cuts.largest_share * graph_.stop_count();) {
        stops.push_back(next);
        demand += required(next);
        entries += mean_visits_[next] - links[next];
        if (const double missing = entries_for(demand) - entries;
            stops.size() > 2 && missing > violation) {
            violation = missing;
            best_size = stops.size();
        }
        links[next] = taken;
        const float* row = &mean_flows_[graph_.arc_index(next, 0)];
        float tightest = taken;
        for (int other = 0; other < graph_.stop_count(); ++other) {
            links[other] += row[other];
            next = links[other] > tightest ? other : next;
            tightest = std::max(tightest, links[other]);
        }
        if (tightest < tuning.prices.least_share) break;
    }
    stops.resize(best_size);
    std::ranges::sort(stops);
    return stops;
}

double CapacityCuts::separate() {
    std::erase_if(found_,
                  [](const Cut& cut) { return cut.price.value == 0 && cut.price.mean <= 0; });
    const auto is_cluster = [&](const std::vector<int>& stops) {
        const Hierarchy::Cluster& around =
            graph_.clusters[graph_.cluster_of_arc[graph_.arc_index(stops.front(), stops.back())]];
        return around.end - around.begin == std::ssize(stops);
    };
    const int stride = tuning.cuts.seed_stride;
    std::vector<std::pair<double, std::vector<int>>> violated;
    for (int seed = passes_ / tuning.cuts.passes_between % stride; seed < graph_.stop_count();
         seed += stride) {
        double violation = 0;
        std::vector<int> stops = grow_from(seed, violation);
        if (!stops.empty() && !is_cluster(stops))
            violated.emplace_back(violation, std::move(stops));
    }
    std::ranges::sort(violated, std::greater{});
    const std::size_t most =
        std::min<std::size_t>(found_.size() + tuning.cuts.most_new, graph_.stops.size());
    for (auto& entry : violated) {
        std::vector<int>& stops = entry.second;
        if (found_.size() >= most) break;
        if (std::ranges::find(found_, stops, &Cut::stops) != found_.end()) continue;
        const double scale = cheapest_way_out(graph_, stops);
        Cut& cut = found_.emplace_back(Cut{.stops = std::move(stops), .scale = scale});
        measure(cut, cut.stops);
    }
    return 0.4 * static_cast<double>(graph_.arcs.size()) * graph_.stop_count() / stride / 3000;
}

double CapacityCuts::improve(const Traffic& traffic, double step) {
    if (clusters_.empty()) return 0;
    improve_clusters(traffic, step);
    if (mean_flows_.empty()) return 0;
    const double work = improve_found(traffic, step);
    return work + (passes_ % tuning.cuts.passes_between == 0 ? separate() : 0);
}

}  // namespace depotwise::bounds
