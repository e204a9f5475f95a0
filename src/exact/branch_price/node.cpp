// Column generation. What follows it is in node_settle.cpp.
#include "exact/branch_price/node.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace depotwise::branch_price {

Node::Node(const Workshop& shop, Restrictions rules, double bound, const Lesson& start)
    : rules_(std::move(rules)),
      space_(shop.pricer->network(), rules_.depot_count()),
      bound_(bound),
      master_(std::make_unique<Master>(shop.scope, rules_, start.duals, shop.settings.make_lp)) {
    if (!start.neighbours.empty()) space_.neighbours = start.neighbours;
    std::vector<Column> routes = start.routes;
    std::erase_if(routes, [&](const Column& route) {
        return route.load.worst > shop.scope.route_limit.worst || !rules_.allows(route);
    });
    master_->add_routes(routes);
}

/// A child starts afresh on all that its parent's LP decided.
Node::Node(const Node& other)
    : rules_(other.rules_),
      space_(other.pool_ ? RouteSpace() : other.space_),
      bound_(other.bound_),
      ceiling_(other.ceiling_),
      root_(false),
      master_(std::make_unique<Master>(*other.master_)),
      pool_(other.pool_),
      guessed_(true),
      effort_(Effort::quick),
      thorough_work_(other.thorough_work_),
      closing_gap_(other.closing_gap_),
      unlistable_gaps_(other.unlistable_gaps_),
      cheap_part_done_(other.cheap_part_done_) {}

Lesson Node::lesson() const {
    return {master_->centre(), master_->routes(), space_.neighbours};
}

std::size_t Node::bytes() const {
    return sizeof(Node) + space_.bytes() + master_->bytes() + (pool_ ? pool_->bytes() : 0);
}

/// Small enough that a converged bound lies well within the tolerance of the LP's optimum.
double Node::tolerance(const Workshop& shop) const {
    double duals = rules_.opening_cost;
    for (const double dual : master_->centre()) duals += std::abs(dual);
    return 3e-12 * std::max({duals, bound_, 1e-6 * shop.incumbents.cutoff(), 1e-200});
}

Node::Round Node::price(Workshop& shop, Prices prices, double cost_tolerance) {
    Round round{std::move(prices)};
    const double threshold = -2 * cost_tolerance;
    const Work before = shop.meter.done();
    round.priced =
        pool_ ? pool_->price(round.prices, shop.scope, threshold, shop.meter)
              : shop.pricer->price(rules_, space_, round.prices, threshold, effort_, shop.meter);
    work_since_thorough_ += shop.meter.done() - before;
    if (effort_ == Effort::thorough && !pool_) {
        thorough_work_ = shop.meter.done() - before;
        work_since_thorough_ = 0;
    }
    round.bound = round.prices.bound(shop.scope, rules_, round.priced.floors);
    bound_ = std::max(bound_, round.bound);
    if (root_) root_bound_ = bound_;
    if (pool_) pool_->shrink(worth(shop) - round.bound);
    return round;
}

/// After a round that found routes. Only a thorough one gives a bound, so it gets a fair share of
/// the work even while quick ones still find routes.
Effort Node::next_effort(const Workshop& shop, const Round& round) const {
    const int found = static_cast<int>(round.priced.routes.size());
    if (effort_ == Effort::beam && found >= tuning.beam_yield * shop.scope.problem.customer_count())
        return effort_;
    if (effort_ >= Effort::thorough && found < tuning.few_routes) return effort_;
    return work_since_thorough_ >= tuning.work_between_thorough * thorough_work_ ? Effort::thorough
                                                                                 : Effort::quick;
}

/// Otherwise prepares the next round.
bool Node::converged(Workshop& shop, const Round& round) {
    const double objective = master_->objective();
    const bool boxed_in = master_->boxed_in();
    const bool ignored = std::exchange(added_routes_, false) && master_->pivots() == 0 &&
                         objective - round.bound < 1e-7 * std::abs(objective);
    const double gap = std::min(worth(shop) - objective, tuning.widest_gap * objective);
    if (!boxed_in && objective - round.bound < tuning.close_enough * gap) return true;

    const bool improved = round.bound > best_round_bound_;
    best_round_bound_ = std::max(best_round_bound_, round.bound);
    if (!round.priced.routes.empty() && !ignored) {
        if (improved) master_->move_box(1);
        master_->drop_idle_routes();
        master_->add_routes(round.priced.routes);
        added_routes_ = true;
        effort_ = next_effort(shop, round);
        return false;
    }
    const bool utmost =
        round.priced.exact || round.priced.overwhelmed || effort_ == Effort::elementary;
    const Effort more = effort_ < Effort::thorough ? Effort::thorough : Effort::elementary;
    if (boxed_in) {
        master_->move_box(tuning.widening);
        if (++widenings_ % 4 == 0 && !utmost) effort_ = more;
        return false;
    }
    if (utmost || ignored) return true;
    effort_ = more;
    return false;
}

void Node::restart(const Workshop& shop, std::span<const Column> routes,
                   std::span<const Cut> cuts) {
    auto fresh =
        std::make_unique<Master>(shop.scope, rules_, master_->centre(), shop.settings.make_lp);
    fresh->add_cuts(cuts);
    fresh->add_routes(routes);
    master_ = std::move(fresh);
}

Node::State Node::advance(Workshop& shop, std::vector<std::unique_ptr<Node>>& children) {
    if (!std::exchange(guessed_, true)) {
        const Round round = price(shop, master_->guessed_prices(rules_), tolerance(shop));
        best_round_bound_ = round.bound;
        if (bound_ <= worth(shop)) master_->add_routes(round.priced.routes);
    }
    for (int count = 0; count < tuning.rounds_at_a_time && bound_ <= worth(shop); ++count) {
        if (shop.meter.spent()) break;
        const double cost_tolerance = tolerance(shop);
        work_since_thorough_ -= shop.meter.done();
        const bool solved = master_->solve(cost_tolerance, shop.meter);
        work_since_thorough_ += shop.meter.done();
        if (!solved) {
            if (++failures_ > 3) return State::stuck;
            restart(shop, master_->routes(), master_->cuts());
            continue;
        }
        const Round round = price(shop, master_->prices(rules_), cost_tolerance);
        if (bound_ > worth(shop) || shop.meter.spent()) break;
        if (converged(shop, round)) return settle(shop, round, children);
        if (widenings_ > tuning.most_widenings) return State::stuck;
    }
    return bound_ > worth(shop) ? State::closed : State::open;
}

}  // namespace depotwise::branch_price
