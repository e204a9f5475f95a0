// What a node does once its LP is solved: cut, list its routes, or branch.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "exact/branch_price/node.hpp"

namespace depotwise::branch_price {
namespace {

using model::infinity;

/// Beyond this the dense inverse makes the LP slow.
constexpr int most_cuts = 250;
/// Where pricing needs this effort already, triples would slow it more than they gain.
constexpr int hard_effort = 2;
/// A listing that failed is tried again once the gap is down to this share.
constexpr double retry_below = 0.8;
/// A depot whose vehicles are this near a whole number gains little from branching.
constexpr double nearly_whole = 0.1;

int usual_listing(const Workshop& shop) {
    const int customers = shop.scope.problem.customer_count();
    return static_cast<int>(shop.listing_scale *
                            std::clamp(16.0 * customers * customers, 2000.0, 150'000.0));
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
    pricing_is_hard_ = pricing_is_hard_ || effort_ >= hard_effort;
    effort_ = std::min(effort_, 1);
    if (pool_) {
        const double gap = worth(shop) - round.bound;
        master_->forbid_routes(
            [&](const Column& route) { return round.prices.reduced_cost(route) > gap; });
    }

    std::vector<Split> splits = fractional_splits(shop.scope, rules_, solution);
    const bool fleets_whole =
        splits.empty() || splits.front().kind > Split::Kind::depot_fleet ||
        (splits.front().kind == Split::Kind::depot_fleet && splits.front().fraction < nearly_whole);
    const bool cutting = !splits.empty() && cuts_pay(shop);
    if (cutting && add_cuts(shop, solution, pool_.has_value())) return State::open;
    if (!pool_ && list_routes(shop, round, 1)) return State::open;
    if (!pool_ && fleets_whole) {
        if (cutting && !pricing_is_hard_ && add_cuts(shop, solution, true)) return State::open;
        if (list_routes(shop, round, 4)) return State::open;
        if (auto part = cheap_part(shop, round)) children.push_back(std::move(part));
    }
    if (shop.meter.spent()) return State::open;

    const std::optional<Split> split = splits.empty() ? whole_split(shop.scope, rules_, routes)
                                                      : strongest(shop, std::move(splits));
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

/// Whether the last rounds of cuts closed enough of the gap to try another.
bool Node::cuts_pay(const Workshop& shop) {
    const double objective = master_->objective();
    const double gap = std::min(worth(shop) - objective, 0.02 * objective);
    if (objective - objective_before_cuts_ < (pool_ ? 0.05 : 0.02) * gap) ++weak_cut_rounds_;
    objective_before_cuts_ = objective;
    return weak_cut_rounds_ < (pool_ ? 1 : 4) && std::ssize(master_->cuts()) < most_cuts;
}

bool Node::add_cuts(Workshop& shop, std::span<const Share> solution, bool triples) {
    const int customers = shop.scope.problem.customer_count();
    const int most = 10 + customers / 3;
    const Cut::Kind kind = pool_ ? Cut::Kind::visits : Cut::Kind::entries;
    std::vector<Cut> cuts;
    if (pool_ || (!triples && weak_cut_rounds_ < 2)) {
        cuts = capacity_cuts(shop.scope, rules_, solution, kind, most, shop.meter);
    }
    if (triples) {
        if (!pool_) cuts = capacity_cuts(shop.scope, rules_, solution, kind, most / 2, shop.meter);
        const std::vector<Cut> more = triple_cuts(customers, solution, most, shop.meter);
        cuts.insert(cuts.end(), more.begin(), more.end());
    }
    master_->add_cuts(cuts);
    return !cuts.empty();
}

/// Lists every route that a plan worth finding could use, unless there are too many.
bool Node::list_routes(Workshop& shop, const Round& round, double scale) {
    const double gap = std::nextafter(worth(shop) - round.bound, infinity);
    double& unlistable = unlistable_gaps_[scale > 1 ? 1 : 0];
    if (gap > retry_below * unlistable) return false;
    const int most = 1 + static_cast<int>(scale * usual_listing(shop));
    Listing listing = shop.pricer->enumerate(rules_, round.prices, gap, gap, most, shop.meter);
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
    if (std::exchange(cheap_part_done_, true)) return nullptr;
    const double gap = std::min(worth(shop) - round.bound, retry_below * unlistable_gaps_[0]);
    const double at_least = bound_ - round.bound + 1e-6 * std::abs(bound_);
    Listing listing = shop.pricer->enumerate(rules_, round.prices, gap, at_least,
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
    std::vector<Cut> cuts = master_->cuts();
    const auto strengthen = [](Cut& cut) {
        if (cut.kind == Cut::Kind::entries) cut.kind = Cut::Kind::visits;
    };
    for (Cut& cut : cuts) strengthen(cut);
    for (PricedCut& priced : prices.cuts) strengthen(priced.cut);
    pool_.emplace(std::move(routes));
    pool_->price(prices, shop.scope.weights, 0, shop.meter);
    restart(shop, pool_->cheapest(30 + 4 * shop.scope.problem.customer_count()), cuts);
    root_ = false;
    weak_cut_rounds_ = 0;
    objective_before_cuts_ = -infinity;
}

/// Tries the most even splits of each kind on the routes at hand.
Split Node::strongest(Workshop& shop, std::vector<Split> splits) const {
    if (splits.front().kind == Split::Kind::fleet) return splits.front();
    // Pricing's bounds cannot see that two customers must go together.
    if (!pool_ && splits.front().kind != Split::Kind::pair) {
        std::erase_if(splits, [](const Split& split) { return split.kind == Split::Kind::pair; });
    }
    const double objective = master_->objective();
    const double gap = std::max(worth(shop) - objective, 1e-9 * objective);
    const double cost_tolerance = tolerance(shop);
    Master base(*master_);
    base.solve(cost_tolerance, shop.meter);
    const Split* best = &splits.front();
    double best_score = -1;
    std::array<int, 5> tried = {};
    for (const Split& split : splits) {
        const int most = split.kind == Split::Kind::pair ? 4 : 2;
        if (tried[static_cast<int>(split.kind)]++ >= most || shop.meter.spent()) continue;
        double score = split.kind == Split::Kind::depot_fleet ? 2 : 1;
        for (const bool more : {false, true}) {
            double gain = gap;
            if (Restrictions rules = split.applied(rules_, more); rules.tighten(shop.scope)) {
                Master trial(base);
                trial.restrict_to(rules);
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
        if (child->pool_) child->pool_->restrict_to(child->rules_);
    }
}

}  // namespace depotwise::branch_price
