// What a node does once its LP is solved: cut, list its routes, or branch.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "exact/branch_price/node.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

int usual_listing(const Workshop& shop) {
    const int customers = shop.scope.problem.customer_count();
    return static_cast<int>(shop.settings.listing_scale *
                            std::clamp(tuning.listed_per_pair * customers * customers,
                                       tuning.least_listed, tuning.most_listed));
}

/// Whether branching on vehicles has little left to give.
bool fleets_whole(std::span<const Split> splits) {
    return splits.empty() || splits.front().kind > Split::Kind::depot_fleet ||
           (splits.front().kind == Split::Kind::depot_fleet &&
            splits.front().fraction < tuning.nearly_whole);
}

}  // namespace

Node::State Node::settle(Workshop& shop, const Round& round,
                         std::vector<std::unique_ptr<Node>>& children) {
    const std::vector<Share> solution = master_->solution();
    const std::vector<Column> routes = rounded(solution);
    const double worth_before = worth(shop);
    offer(shop, routes);
    if (bound_ > worth(shop)) return State::closed;
    if (worth(shop) < worth_before) return State::open;
    master_->reset_box();
    master_->drop_idle_routes();
    master_->drop_idle_cuts();
    best_round_bound_ = -infinity;
    widenings_ = 0;
    effort_ = Effort::quick;
    if (pool_) {
        const double gap = worth(shop) - round.bound;
        master_->forbid_routes(
            [&](const Column& route) { return round.prices.reduced_cost(route) > gap; });
    }

    std::vector<Split> splits = fractional_splits(shop.scope, rules_, solution);
    if (tighten(shop, round, solution, splits)) return State::open;
    if (!pool_ && fleets_whole(splits)) {
        if (auto part = cheap_part(shop, round)) children.push_back(std::move(part));
    }
    if (shop.meter.spent()) return State::open;

    const std::optional<Split> split = splits.empty()
                                           ? whole_split(shop.scope, rules_, routes)
                                           : strongest(shop, solution, std::move(splits));
    // The one plan left has been offered, but only a pool has each route in its best order.
    if (!split) return pool_ ? State::closed : State::stuck;
    branch(shop, *split, children);
    return State::closed;
}

void Node::offer(Workshop& shop, std::span<const Column> routes) const {
    model::Plan plan;
    for (const Column& route : routes) {
        plan.routes.push_back(
            {rules_.depots[route.depot].site, {route.order.begin(), route.order.end()}});
    }
    shop.incumbents.offer(std::move(plan));
}

/// Tries all that could spare a branching, the cheapest first. Returns whether the LP has changed.
bool Node::tighten(Workshop& shop, const Round& round, std::span<const Share> solution,
                   std::span<const Split> splits) {
    const bool cyclic = has_cycle(solution);
    const bool easy = thorough_work_ < tuning.hard_pricing;
    const bool cutting = (cyclic || !splits.empty()) && cuts_pay(shop);
    const bool widen = cyclic && (splits.empty() || (cutting && easy));
    if (widen) forbid_cycles(solution);
    if ((cutting && add_cuts(shop, solution)) || widen) return true;
    if (pool_) return false;
    close_arcs(shop, round);
    if (list_routes(shop, round, 1)) return true;
    if (!fleets_whole(splits)) return false;
    if (easy && !std::exchange(seeks_triples_, true)) {
        weak_cut_rounds_ = 0;
        if (add_cuts(shop, solution)) return true;
    }
    return list_routes(shop, round, tuning.large_listing);
}

void Node::forbid_cycles(std::span<const Share> solution) {
    for (const Share& share : solution) space_.forbid_cycles(share.route);
    master_->forbid_routes([&](const Column& route) { return !space_.contains(route); });
}

/// A plan worth finding has no route whose reduced cost is above the gap.
void Node::close_arcs(Workshop& shop, const Round& round) {
    const double gap = std::nextafter(worth(shop) - round.bound, infinity);
    if (gap > tuning.retry_below * closing_gap_ ||
        thorough_work_ < shop.settings.least_work_to_close)
        return;
    const bool in_reach = shop.pricer->close_arcs(rules_, space_, round.prices, gap, shop.meter);
    if (!shop.meter.spent()) {
        closing_gap_ = gap;
        // A listing needs the same paths.
        if (!in_reach) unlistable_gaps_.fill(gap);
    }
    root_ = false;
    master_->forbid_routes([&](const Column& route) { return !space_.contains(route); });
}

/// Whether the last rounds of cuts closed enough of the gap to try another.
bool Node::cuts_pay(const Workshop& shop) {
    const double objective = master_->objective();
    const double gap = std::min(worth(shop) - objective, tuning.widest_gap * objective);
    if (objective - objective_before_cuts_ <
        (pool_ ? tuning.weak_gain_in_pool : tuning.weak_gain) * gap)
        ++weak_cut_rounds_;
    objective_before_cuts_ = objective;
    return weak_cut_rounds_ < (pool_ ? 1 : tuning.most_weak_rounds) &&
           std::ssize(master_->cuts()) < tuning.most_cuts;
}

bool Node::add_cuts(Workshop& shop, std::span<const Share> solution) {
    const int most = 10 + shop.scope.problem.customer_count() / 3;
    std::vector<Cut> cuts =
        capacity_cuts(shop.scope, rules_, solution, counting(), most, shop.meter);
    const std::vector<Cut> triples = triples_for(shop, solution, most);
    cuts.insert(cuts.end(), triples.begin(), triples.end());
    master_->add_cuts(cuts);
    return !cuts.empty();
}

/// Until the routes are listed, triples burden pricing: they are few, and remember little.
std::vector<Cut> Node::triples_for(Workshop& shop, std::span<const Share> solution,
                                   int most) const {
    const int customers = shop.scope.problem.customer_count();
    if (pool_) return triple_cuts(customers, solution, most, shop.meter);
    if (!seeks_triples_ || thorough_work_ >= tuning.hard_pricing) return {};
    std::vector<Cut> held = master_->cuts();
    std::erase_if(held, [](const Cut& cut) { return cut.kind != Cut::Kind::triple; });
    const int room = most_priced_triples - static_cast<int>(held.size());
    std::vector<Cut> triples = triple_cuts(customers, solution, std::min(most, room), shop.meter);
    for (Cut& triple : triples) {
        limit_memory(triple, customers, solution);
        // It replaces an earlier cut on the same customers, which then falls idle.
        for (const Cut& earlier : held) {
            if (earlier.customers == triple.customers)
                triple.forgotten_at = triple.forgotten_at & earlier.forgotten_at;
        }
    }
    return triples;
}

/// Lists every route that a plan worth finding could use, unless there are too many.
bool Node::list_routes(Workshop& shop, const Round& round, double scale) {
    const double gap = std::nextafter(worth(shop) - round.bound, infinity);
    double& unlistable = unlistable_gaps_[scale > 1 ? 1 : 0];
    if (gap > tuning.retry_below * unlistable) return false;
    const int most = 1 + static_cast<int>(scale * usual_listing(shop));
    Listing listing =
        shop.pricer->enumerate(rules_, space_, round.prices, gap, gap, most, shop.meter);
    if (listing.complete_below < gap) {
        if (!shop.meter.spent()) unlistable = gap;
        return false;
    }
    adopt(shop, round.prices, std::move(listing.routes));
    return true;
}

/// Splits off the plans close to the bound, whose routes can be listed. If the incumbent is
/// poor, that finds a better one long before branching would.
std::unique_ptr<Node> Node::cheap_part(Workshop& shop, const Round& round) {
    if (std::exchange(cheap_part_done_, true) || thorough_work_ > tuning.most_work_for_cheap_part)
        return nullptr;
    const double gap =
        std::min(worth(shop) - round.bound, tuning.retry_below * unlistable_gaps_[0]);
    const double at_least = bound_ - round.bound + 1e-6 * std::abs(bound_);
    Listing listing = shop.pricer->enumerate(rules_, space_, round.prices, gap, at_least,
                                             1 + usual_listing(shop), shop.meter);
    if (listing.complete_below < at_least) return nullptr;
    auto part = std::make_unique<Node>(*this);
    part->ceiling_ = round.bound + listing.complete_below - 1e-12 * std::abs(bound_);
    part->adopt(shop, round.prices, std::move(listing.routes));
    bound_ = std::max(bound_, part->ceiling_);
    root_ = false;
    return part;
}

void Node::adopt(Workshop& shop, Prices prices, std::vector<Column> routes) {
    const auto strengthen = [](Cut& cut) {
        if (cut.kind == Cut::Kind::entries) cut.kind = Cut::Kind::visits;
        cut.forgotten_at = {};
    };
    std::vector<Cut> cuts;
    for (Cut cut : master_->cuts()) {
        strengthen(cut);
        if (std::find(cuts.begin(), cuts.end(), cut) == cuts.end()) cuts.push_back(cut);
    }
    for (PricedCut& priced : prices.cuts) strengthen(priced.cut);
    pool_.emplace(std::move(routes));
    pool_->price(prices, shop.scope, 0, shop.meter);
    restart(shop, pool_->cheapest(30 + 4 * shop.scope.problem.customer_count()), cuts);
    root_ = false;
    weak_cut_rounds_ = 0;
    objective_before_cuts_ = -infinity;
}

/// Tries the most even splits of each kind on the routes at hand.
Split Node::strongest(Workshop& shop, std::span<const Share> solution,
                      std::vector<Split> splits) const {
    if (splits.front().kind == Split::Kind::fleet) return splits.front();
    // Pricing's bounds cannot see that two customers must go together.
    if (!pool_ && splits.front().kind != Split::Kind::pair) {
        std::erase_if(splits, [](const Split& split) { return split.kind == Split::Kind::pair; });
    }
    const std::vector<Split> clusters = cluster_splits(shop.pricer->network().clusters, rules_,
                                                       solution, counting(), tuning.clusters_tried);
    splits.insert(splits.end(), clusters.begin(), clusters.end());
    const double objective = master_->objective();
    const double gap = std::max(worth(shop) - objective, 1e-9 * objective);
    const double cost_tolerance = tolerance(shop);
    Master base(*master_);
    if (pool_) base.add_routes(pool_->cheapest(tuning.trial_routes));
    base.solve(cost_tolerance, shop.meter);
    const Split* best = &splits.front();
    double best_score = -1;
    std::array<int, 6> tried = {};
    for (const Split& split : splits) {
        const int most = split.kind == Split::Kind::pair ? tuning.pairs_tried : tuning.splits_tried;
        const bool enough =
            split.kind != Split::Kind::cluster && tried[static_cast<int>(split.kind)]++ >= most;
        if (enough || shop.meter.spent()) continue;
        double score = split.kind == Split::Kind::depot_fleet ? 2 : 1;
        for (const bool more : {false, true}) {
            double gain = gap;
            if (Restrictions rules = split.applied(rules_, more); rules.tighten(shop.scope)) {
                Master trial(base);
                trial.restrict_to(rules);
                if (const auto row = split.row(more, counting())) trial.add_cuts({&*row, 1});
                trial.solve(cost_tolerance, shop.meter);
                gain = std::clamp(trial.objective() - objective, 1e-6 * gap, gap);
            }
            score *= gain;
            if (score * gap <= best_score && !more) {
                score = 0;
                break;
            }
        }
        if (score > best_score) {
            best_score = score;
            best = &split;
        }
    }
    return *best;
}

void Node::branch(const Workshop& shop, const Split& split,
                  std::vector<std::unique_ptr<Node>>& children) const {
    for (const bool more : {false, true}) {
        Restrictions rules = split.applied(rules_, more);
        if (!rules.tighten(shop.scope)) continue;
        auto& child = children.emplace_back(std::make_unique<Node>(*this));
        child->rules_ = std::move(rules);
        child->master_->restrict_to(child->rules_);
        if (const auto row = split.row(more, counting())) child->master_->add_cuts({&*row, 1});
        if (child->pool_) child->pool_->restrict_to(child->rules_);
    }
}

}  // namespace depotwise::branch_price
