#include "location/medians.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <queue>
#include <utility>

namespace depotwise::location {
namespace {

/// Members that are tried as a cluster's second centre.
constexpr std::size_t split_trials = 6;
constexpr int split_rounds = 2;
constexpr int most_median_rounds = 20;
/// The rounds end when one saves less than this share of the cost.
constexpr double least_median_saving = 1e-3;

struct DemandCluster {
    int centre = 0;
    std::vector<int> members;
};

struct ClusterSplit {
    std::array<DemandCluster, 2> halves;
    /// Zero if all members lie at one place.
    double gain = 0;
};

void recentre(const DemandSpace& space, DemandCluster& cluster) {
    const int median = space.median(cluster.members);
    if (space.cost(cluster.members, median) < space.cost(cluster.members, cluster.centre)) {
        cluster.centre = median;
    }
}

/// The member that saves most as a second centre, given each member's cost with the first.
int second_centre(const DemandSpace& space, const DemandCluster& cluster,
                  const std::vector<double>& costs) {
    std::pair best{0.0, cluster.centre};
    for (const int trial : DemandSpace::sample(cluster.members, costs, split_trials)) {
        double saving = 0;
        for (std::size_t index = 0; index < costs.size(); ++index) {
            const int member = cluster.members[index];
            saving +=
                std::max(0.0, costs[index] - space.weight(member) * space.distance(member, trial));
        }
        if (saving > best.first) best = {saving, trial};
    }
    return best.second;
}

ClusterSplit split_of(const DemandSpace& space, const DemandCluster& cluster) {
    std::vector<double> costs;
    costs.reserve(cluster.members.size());
    for (const int member : cluster.members) {
        costs.push_back(space.weight(member) * space.distance(member, cluster.centre));
    }
    ClusterSplit split{{{{cluster.centre}, {second_centre(space, cluster, costs)}}}};
    auto& [first, second] = split.halves;
    if (first.centre == second.centre) return split;
    for (int round = 0; round < split_rounds; ++round) {
        first.members.clear();
        second.members.clear();
        for (const int member : cluster.members) {
            const bool moves = member == second.centre || space.distance(member, second.centre) <
                                                              space.distance(member, first.centre);
            (moves ? second : first).members.push_back(member);
        }
        recentre(space, first);
        recentre(space, second);
    }
    split.gain = std::accumulate(costs.begin(), costs.end(), 0.0) -
                 space.cost(first.members, first.centre) -
                 space.cost(second.members, second.centre);
    return split;
}

std::vector<int> centres_by_splitting(const DemandSpace& space, std::size_t count) {
    std::vector<int> centres;
    std::vector<ClusterSplit> splits;
    std::priority_queue<std::pair<double, std::size_t>> by_gain;
    const auto place = [&](std::size_t index, const DemandCluster& cluster) {
        centres.resize(std::max(centres.size(), index + 1));
        splits.resize(centres.size());
        centres[index] = cluster.centre;
        splits[index] = split_of(space, cluster);
        if (splits[index].gain > 0) by_gain.emplace(splits[index].gain, index);
    };
    place(0, {space.median(space.customers()), space.customers()});
    while (centres.size() < count && !by_gain.empty()) {
        const auto index = by_gain.top().second;
        by_gain.pop();
        const auto halves = std::move(splits[index].halves);
        place(index, halves[0]);
        place(centres.size(), halves[1]);
    }
    return centres;
}

/// Each customer with its nearest centre.
struct Clustering {
    std::vector<DemandCluster> clusters;
    /// What it would cost to send a cluster's members to their next centres.
    std::vector<double> losses;
    /// From each centre to the next.
    std::vector<double> spacings;
    double cost = 0;

    Clustering(const DemandSpace& space, const std::vector<int>& centres)
        : losses(centres.size()), spacings(centres.size()) {
        // A centre stays in its own cluster, also where a matrix puts another at no distance.
        std::vector<bool> is_centre(space.customers().back() + 1);
        for (const int centre : centres) {
            clusters.push_back({centre, {centre}});
            is_centre[centre] = true;
        }
        const auto nearest = space.nearest(centres);
        for (std::size_t index = 0; index < nearest.size(); ++index) {
            const int customer = space.customers()[index];
            const auto [centre, distance, second_distance] = nearest[index];
            if (is_centre[customer]) {
                spacings[centre] = second_distance;
            } else {
                clusters[centre].members.push_back(customer);
            }
            cost += space.weight(customer) * distance;
            losses[centre] += space.weight(customer) * (second_distance - distance);
        }
    }
};

/// The centres of the next round.
std::vector<int> moved_centres(const DemandSpace& space, Clustering clustering) {
    std::vector<int> centres;
    std::vector<ClusterSplit> splits;
    for (auto& cluster : clustering.clusters) {
        recentre(space, cluster);
        centres.push_back(cluster.centre);
        splits.push_back(split_of(space, cluster));
    }
    std::vector<std::size_t> givers(centres.size());
    std::iota(givers.begin(), givers.end(), 0);
    auto takers = givers;
    std::ranges::stable_sort(givers, {}, [&](auto index) { return clustering.losses[index]; });
    std::ranges::stable_sort(takers, {}, [&](auto index) { return -splits[index].gain; });
    std::vector<bool> moved(centres.size());
    // Two neighbours are each missed little only while the other stays.
    std::vector<std::pair<int, double>> given;
    const auto can_give = [&](std::size_t index) {
        return !moved[index] && std::ranges::none_of(given, [&](const auto& gone) {
            return space.distance(centres[index], gone.first) <= gone.second;
        });
    };
    auto giver = givers.begin();
    for (const auto taker : takers) {
        if (moved[taker]) continue;
        moved[taker] = true;
        giver = std::find_if(giver, givers.end(), can_give);
        if (giver == givers.end() || splits[taker].gain <= clustering.losses[*giver]) break;
        given.emplace_back(centres[*giver], 2 * clustering.spacings[*giver]);
        moved[*giver] = true;
        centres[taker] = splits[taker].halves[0].centre;
        centres[*giver] = splits[taker].halves[1].centre;
    }
    return centres;
}

}  // namespace

std::vector<int> find_medians(const DemandSpace& space, std::size_t count) {
    if (count == 0 || space.customers().empty()) return {};
    auto best = centres_by_splitting(space, count);
    double least = std::numeric_limits<double>::infinity();
    auto centres = best;
    for (int round = 0; round < most_median_rounds && centres.size() > 1; ++round) {
        Clustering clustering(space, centres);
        const bool saves = clustering.cost < (1 - least_median_saving) * least;
        if (clustering.cost < least) best = centres, least = clustering.cost;
        if (!saves) break;
        centres = moved_centres(space, std::move(clustering));
    }
    std::ranges::sort(best);
    return best;
}

}  // namespace depotwise::location
