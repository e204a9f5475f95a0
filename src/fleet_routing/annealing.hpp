#pragma once

#include <cstdint>

#include "base/effort.hpp"
#include "fleet_routing/ruin_recreate.hpp"
#include "fleet_routing/search.hpp"

namespace depotwise::fleet_routing {

/// Annealing one solution for longer than this gains less than starting anew.
double longest_useful_annealing(const SearchProblem& problem);
Prices first_prices(const SearchProblem& problem, double slack_target);

/// Simulated annealing of one solution. Its prices adapt, so that the solution keeps crossing the
/// border of what is feasible and of what meets the target.
class Annealing {
public:
    struct Settings {
        Target target;
        /// The most that a mean order's slack above the target may cost, in `dearest_step`s.
        double dearest_slack = 0;
        /// The share of the usual heat to start with.
        double heat = 1;
        /// It cares little for cost, and ends as soon as a plan meets the target.
        bool until_on_target = false;
        bool steady_prices = false;
        /// The progress up to which depots open for nothing.
        double free_opening_until = 0;
    };

    Annealing(Solution start, const Prices& prices, const Settings& settings, std::uint64_t seed);

    /// Inserts the unassigned orders, and then anneals.
    void run(const base::Effort& effort);

    /// The feasible plans that it has met and none beats. They are not audited.
    const model::Frontier& found() const { return found_; }
    /// The one of them that best serves the target, or null.
    const model::ScoredPlan* best() const;
    /// Lower is better, among annealings of one target.
    double merit() const;
    Solution& solution() { return solution_; }
    const Prices& prices() const { return prices_; }
    std::int64_t iterations() const { return iterations_; }

private:
    /// How often each limit was passed in a batch of steps.
    struct Violations {
        std::array<int, limit_count> passed{};
        int above_target = 0;
    };

    Violations run_batch(double temperature, std::span<const int> focus);
    std::vector<int> orders_at_fault(const Violations& violations) const;
    void adapt(const Violations& violations, double pull, double progress);
    void follow_budget();
    void record();
    void record_if_affordable();
    bool on_target() const { return found_.within_slack(settings_.target.slack) != nullptr; }
    double dearest_slack() const;

    const SearchProblem& problem_;
    Solution solution_;
    Prices prices_;
    Settings settings_;
    RuinRecreate ruin_recreate_;
    model::Frontier found_;
    std::int64_t iterations_ = 0;
    /// Copying a plan takes as long as several steps; this is the step up to which copies are paid.
    std::int64_t copies_paid_until_ = 0;
};

}  // namespace depotwise::fleet_routing
