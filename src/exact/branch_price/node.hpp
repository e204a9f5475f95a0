#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "exact/branch_price/branching.hpp"
#include "exact/branch_price/incumbents.hpp"
#include "exact/branch_price/master.hpp"
#include "exact/branch_price/pool.hpp"
#include "exact/branch_price/tuning.hpp"

namespace depotwise::branch_price {

/// What tests and benchmarks vary, so that small problems take the ways of large ones.
struct Settings {
    lp::MakeColumnLp make_lp = lp::make_dense_simplex;
    /// Scales the number of routes that a node may list. A low one forces branching.
    double listing_scale = 1;
    /// Few make routes with cycles common.
    int first_neighbours = tuning.first_neighbours;
    double least_work_to_close = tuning.least_work_to_close;
};

/// What one thread works with.
struct Workshop {
    const Scope& scope;
    const Settings& settings;
    Incumbents& incumbents;
    std::optional<Pricer> pricer;
    Meter meter;
};

/// What the root of one set of depots leaves for the next question.
struct Lesson {
    std::vector<double> duals;
    std::vector<Column> routes;
    /// Empty for the nearest customers.
    std::vector<CustomerSet> neighbours;
};

/// Some of the plans of one set of depots, and the work so far on their least cost.
/// A node closes only by a bound from its prices or by exact counting, never by the LP's word.
class Node {
public:
    enum class State {
        open,
        /// It has no plan worth finding, or its children have them all.
        closed,
        /// The arithmetic cannot tell. Its bound stands.
        stuck
    };

    Node(const Workshop& shop, Restrictions rules, double bound, const Lesson& start);

    /// Works for a while. New nodes go to `children`.
    State advance(Workshop& shop, std::vector<std::unique_ptr<Node>>& children);

    double bound() const { return bound_; }
    const Restrictions& rules() const { return rules_; }
    /// Whether it still stands for all plans of its depots, whatever their cost.
    bool is_root() const { return root_; }
    /// Its bound when it last did.
    double root_bound() const { return root_bound_; }
    Lesson lesson() const;
    void rest() { master_->rest(); }
    std::size_t bytes() const;

    Node(const Node& other);

private:
    /// One solve of the master with its pricing.
    struct Round {
        Prices prices;
        Priced priced;
        double bound = 0;
    };

    double worth(const Workshop& shop) const { return std::min(shop.incumbents.worth(), ceiling_); }
    Cut::Kind counting() const { return pool_ ? Cut::Kind::visits : Cut::Kind::entries; }
    double tolerance(const Workshop& shop) const;
    Round price(Workshop& shop, Prices prices, double cost_tolerance);
    Effort next_effort(const Workshop& shop, const Round& round) const;
    bool converged(Workshop& shop, const Round& round);
    void restart(const Workshop& shop, std::span<const Column> routes, std::span<const Cut> cuts);
    State settle(Workshop& shop, const Round& round, std::vector<std::unique_ptr<Node>>& children);
    void offer(Workshop& shop, std::span<const Column> routes) const;

    void forbid_cycles(std::span<const Share> solution);
    void close_arcs(Workshop& shop, const Round& round);
    bool cuts_pay(const Workshop& shop);
    std::vector<Cut> triples_for(Workshop& shop, std::span<const Share> solution, int most) const;
    bool tighten(Workshop& shop, const Round& round, std::span<const Share> solution,
                 std::span<const Split> splits);
    bool add_cuts(Workshop& shop, std::span<const Share> solution);
    bool list_routes(Workshop& shop, const Round& round, double scale);
    std::unique_ptr<Node> cheap_part(Workshop& shop, const Round& round);
    void adopt(Workshop& shop, Prices prices, std::vector<Column> routes);

    Split strongest(Workshop& shop, std::span<const Share> solution,
                    std::vector<Split> splits) const;
    void branch(const Workshop& shop, const Split& split,
                std::vector<std::unique_ptr<Node>>& children) const;

    Restrictions rules_;
    RouteSpace space_;
    double bound_;
    /// Dearer plans are left to another node.
    double ceiling_ = model::infinity;
    bool root_ = true;
    double root_bound_ = 0;
    std::unique_ptr<Master> master_;
    /// Once the routes are listed.
    std::optional<Pool> pool_;

    bool guessed_ = false;
    Effort effort_ = Effort::beam;
    /// What the last thorough pricing took, and all that was done since.
    Work thorough_work_ = 0;
    Work work_since_thorough_ = 0;
    bool added_routes_ = false;
    double best_round_bound_ = -model::infinity;
    int widenings_ = 0;
    int failures_ = 0;

    double objective_before_cuts_ = -model::infinity;
    int weak_cut_rounds_ = 0;
    bool seeks_triples_ = false;
    /// The gap at which arcs were last closed.
    double closing_gap_ = model::infinity;
    /// The gaps at which a listing of the usual size, and a large one, last failed.
    std::array<double, 2> unlistable_gaps_ = {model::infinity, model::infinity};
    bool cheap_part_done_ = false;
};

}  // namespace depotwise::branch_price
