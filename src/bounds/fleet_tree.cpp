#include "bounds/fleet_tree.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::bounds {
namespace {

/// One part of the plans has at most so many vehicles at the site, and the other has more.
struct Split {
    int site = -1;
    int vehicles = 0;
};

Split most_doubtful(const LocationDual& location) {
    const Purchases& bought = location.purchases();
    Split best;
    double most = tuning.tree.least_doubt;
    const auto consider = [&](int site, int vehicles, double share, double weight) {
        const double doubt = weight * std::min(share, 1 - share);
        const FleetRange& range = location.fleets[site];
        if (doubt <= most || vehicles < range.fewest || vehicles >= range.most) return;
        most = doubt;
        best = {site, vehicles};
    };
    for (int site = 0; site < std::ssize(location.fleets); ++site) {
        consider(site, 0, bought.openings[site], 1);
        if (bought.openings[site] < 1 - tuning.tree.least_doubt) continue;
        const double vehicles = bought.vehicles[site] / bought.openings[site];
        consider(site, static_cast<int>(vehicles), vehicles - std::floor(vehicles),
                 tuning.tree.weight_of_vehicles);
    }
    return best;
}

}  // namespace

FleetTree::FleetTree(const Loading& loading, double goal, const Ascent& root, double bound)
    : loading_(loading), goal_(goal) {
    nodes_.push_back({bound, std::make_unique<Ascent>(root)});
}

double FleetTree::promise() const {
    return turns_without_gain_ < tuning.tree.patience && goal_ > 0 ? 1 - bound() / goal_ : 0;
}

void FleetTree::climb_and_add(Node node, Pass& pass, Allowance& allowance) {
    const Ascent::Schedule schedule{allowance.left(), tuning.tree.passes, tuning.tree.first_step};
    if (schedule.work > 0)
        node.bound = std::max(node.bound,
                              node.ascent->climb(loading_, goal_, schedule, pass, allowance).bound);
    nodes_.push_back(std::move(node));
    std::push_heap(nodes_.begin(), nodes_.end());
}

void FleetTree::grow(Pass& pass, Allowance& allowance) {
    std::pop_heap(nodes_.begin(), nodes_.end());
    Node node = std::move(nodes_.back());
    nodes_.pop_back();
    const double before = node.bound;
    if (const auto [site, vehicles] = most_doubtful(node.ascent->location); site >= 0) {
        Node more{node.bound, std::make_unique<Ascent>(*node.ascent)};
        more.ascent->location.fleets[site].fewest = vehicles + 1;
        node.ascent->location.fleets[site].most = vehicles;
        climb_and_add(std::move(more), pass, allowance);
    }
    climb_and_add(std::move(node), pass, allowance);
    turns_without_gain_ =
        bound() > before + tuning.tree.least_gain * goal_ ? 0 : turns_without_gain_ + 1;
}

}  // namespace depotwise::bounds
