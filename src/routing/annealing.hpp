#pragma once

#include <cstdint>

#include "base/effort.hpp"
#include "routing/excess_weights.hpp"
#include "routing/ruin_recreate.hpp"

#include "model/frontier.hpp"

namespace depotwise::routing {

/// The cheapest plan whose slack is within a target, in the search's units.
struct SlackTarget {
    double slack = model::infinity;
    /// Whenever a plan within this budget meets the target, the target moves lower.
    double budget = -1;
    /// The most that a mean order's worth of slack above the target may come to cost.
    double dearest_slack = 1e4;
    /// Slack costs that much from the start, where it would otherwise adapt.
    bool firm = false;
};

/// Temperatures, in typical arcs.
struct Cooling {
    double hot = 1;
    double cold = 0.01;

    double at(double progress) const { return hot * std::pow(cold / hot, progress); }
    /// One of `count` equal stretches.
    Cooling stage(int index, int count) const {
        return {at(1.0 * index / count), at((index + 1.0) / count)};
    }
};

/// The fewer iterations there are, the less of a solution may be melted.
Cooling cooling_for(const ScaledProblem& scaled, double iterations);

/// Annealing one solution for longer than this gains less than starting anew.
double longest_useful_annealing(const ScaledProblem& scaled);

/// Simulated annealing of one solution. Its penalties adapt, so that the solution keeps crossing
/// the border of what is feasible and of what meets the target.
class Annealing {
public:
    Annealing(Solution start, const SlackTarget& target, std::uint64_t seed);

    /// On several threads each works on its own routes, in regions that are drawn anew many times.
    void run(const base::Effort& effort, const Cooling& cooling, int threads = 1);

    /// Each route then gets its own penalty for overload. It pays where the fleet can grow.
    void use_excess_weights() { weighted_ = true; }
    /// On one thread, steps then start only at these customers' places, and at routes at fault.
    void confine_to(std::vector<int> area) { area_ = std::move(area); }

    /// Like `run` on one thread, but the penalties stay as they are, except for that of slack above
    /// a positive target.
    void run_at_steady_penalties(const base::Effort& effort, const Cooling& cooling);

    /// Works on the routes at fault, at rising penalties, until the solution is feasible and on
    /// target. Returns whether it came to that.
    bool settle(const base::Effort& effort);

    /// The feasible plans that it has met and none beats, scored in the search's units.
    const model::Frontier& found() const { return found_; }
    /// The one of them that best serves the first target, or null.
    const model::ScoredPlan* best() const;
    /// Lower is better, among annealings of one target.
    double merit() const;

    Solution& solution() { return solution_; }
    Penalties& penalties() { return penalties_; }
    std::int64_t iterations() const { return iterations_; }
    /// Keeps the present solution, if it is feasible and unbeaten.
    void record();

private:
    /// How often each soft limit was passed in a batch of steps.
    struct Violations {
        int steps = 0;
        int depot_overloaded = 0;
        int vehicle_overloaded = 0;
        int over_limit = 0;
        int across_gap = 0;
        int above_target = 0;
        int above_zero_target = 0;
        void observe(const Solution& solution, const Penalties& penalties);
        /// Customers of the routes at fault, if a limit was passed throughout. Random steps soon
        /// meet each of a few routes, unless they are `confined` to an area.
        std::vector<int> violating_customers(const Solution& solution, bool confined = false) const;
    };

    void run_alone(const base::Effort& effort, const Cooling& cooling);
    void run_in_regions(const base::Effort& effort, const Cooling& cooling, int threads);
    std::int64_t run_region(Solution& region, RuinRecreate& ruin_recreate, Penalties& penalties,
                            const base::Effort& effort, double temperature, double progress) const;
    void record_if_affordable();
    void adapt(Penalties& penalties, const Violations& violations, bool may_relax) const;
    void adapt_after_batch(const Violations& violations, double progress);
    /// For most of a run the routes' own weights adapt, and the penalty goes back to its `level`.
    void weigh_routes(Solution& solution, Penalties& penalties, double level, double progress,
                      double temperature) const;
    void follow_budget();

    Solution solution_;
    SlackTarget target_;
    Penalties penalties_;
    /// How fast penalties adapt: slowly in a long run, where a steady price does better.
    double pull_ = 0;
    bool steady_ = false;
    bool weighted_ = false;
    ExcessWeights weights_{0, 0};
    std::vector<int> area_;
    base::Random random_;
    model::Frontier found_;

    std::int64_t iterations_ = 0;
    /// Copying a plan takes as long as many steps; this is the step up to which copies are paid.
    std::int64_t copies_paid_until_ = 0;
};

}  // namespace depotwise::routing
