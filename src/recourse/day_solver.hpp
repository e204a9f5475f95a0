#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "base/effort.hpp"
#include "model/plan.hpp"
#include "packing/pack.hpp"
#include "recourse/days.hpp"
#include "recourse/exact_days.hpp"
#include "recourse/failure.hpp"
#include "recourse/verdict.hpp"

namespace depotwise::recourse {

/// What one day may spend.
struct DayBudget {
    /// The search for short routes ends after these iterations, or at `share`.
    double iterations = 0;
    base::Deadline share;
    /// The work for a verdict depends on the day alone, and ends only here.
    base::Deadline limit;
    /// The day is solved exactly if that is estimated to take no longer.
    double exact_seconds = 0;
    std::uint64_t seed = 1;
    /// False where only the cost matters: a day that the routes do not serve may stay undecided.
    bool needs_verdict = true;
    /// What `judge` has already said of this day.
    Verdict known = Verdict::undecided;
    bool judged = false;
};

struct RoutedDay {
    /// Audited. It leaves nothing unserved if, and only if, the verdict is `served`.
    model::ScoredPlan best;
    Verdict verdict = Verdict::undecided;
    /// No plan leaves less unserved, or as little at a lower cost.
    bool optimal = false;
    /// The `model::day_problem` that the plan is of. Only `DaySolver::route` sets it.
    model::Problem day;
};

/// The customers of a `model::day_problem` that have an order.
int order_count(const model::Problem& day);
/// A day with the exact solver's plan, which it audits.
RoutedDay optimal_day(const model::Problem& day, model::ScoredPlan best);

/// The second stage for one instance. Threads may call it at once.
class DaySolver {
public:
    /// `problem` is the first stage's. The threads prepare what all days share.
    DaySolver(const Instance& instance, const model::Problem& problem, int threads = 1);

    /// Whether days have rules that only the search for fleets knows.
    bool has_fleet_rules() const;
    /// Whether orders that fit the fleet can always be routed.
    bool packing_decides() const;

    /// The verdict, by bounds and packing, and by routes from `start` only where packing does not
    /// decide. Of the budget, it uses `limit` and `exact_seconds`.
    Verdict judge(const model::Design& design, DayView today, const model::Plan& start,
                  const DayBudget& budget) const;

    /// The routes of least unserved demand, then least cost, that it finds from `start`, which may
    /// be empty. Where they leave an order, `judge` has the last word. Throws InputError if no
    /// engine can take the day.
    RoutedDay route(const model::Design& design, DayView today, const model::Plan& start,
                    const DayBudget& budget) const;

    /// What ran out on a `model::day_problem` that is known to fail.
    Cause cause_of(const model::Problem& day) const;
    HopelessOrders hopeless_orders(const model::Problem& day) const;

    /// The search for fleets alone, on a day to which the caller has added types of vehicle.
    model::ScoredPlan search_fleet(const model::Problem& day, const model::Plan& start,
                                   const base::Effort& effort, std::uint64_t seed) const;

private:
    struct Shared;
    /// With `served`, a plan that shows it.
    struct Ruling {
        Verdict verdict = Verdict::undecided;
        model::Plan witness;
    };

    RoutedDay route_day(const model::Problem& day, const model::Design& design,
                        std::span<const double> demands, const model::Plan& start,
                        const DayBudget& budget) const;
    std::vector<double> required_orders(std::span<const double> demands) const;
    /// `day` is asked for only where packing does not decide.
    Ruling rule(packing::Packing packed, const std::function<const model::Problem&()>& day,
                const model::Plan& start, const DayBudget& budget) const;
    Ruling rule_by_routes(const model::Problem& day, const model::Plan& start,
                          const DayBudget& budget) const;
    model::ScoredPlan search(const model::Problem& day, const model::Plan& start, bool must_fail,
                             const DayBudget& budget) const;

    const Instance& instance_;
    int threads_;
    std::shared_ptr<Shared> shared_;
    const model::Problem& problem_;
    const ExactDays& exact_;
};

}  // namespace depotwise::recourse
