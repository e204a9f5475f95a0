#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "recourse/day_solver.hpp"

namespace depotwise::service_level {

/// The budgets with which the recommendation asks the day solver, and what they take in time.
class DayBudget {
public:
    /// With a `record` of days, the budgets follow how many customers order on them.
    DayBudget(const Instance& instance, const model::Problem& problem, std::uint64_t seed,
              std::span<const Day> record = {});

    const model::Problem& problem() const { return problem_; }
    const recourse::DaySolver& solver() const { return solver_; }
    /// Whether the instance has rules that only the search for fleets knows.
    bool for_fleets() const { return for_fleets_; }
    /// Whether days are so small that each is solved exactly.
    bool exact() const;
    /// The orders of a usual day.
    int orders() const { return orders_; }

    model::Problem day_problem(const model::Design& design, recourse::DayView today) const {
        return model::day_problem(instance_, problem_, design, today.demands, today.traffic);
    }

    /// For a day's cost. `effort` is the search's iterations for each order.
    recourse::RoutedDay route(const model::Design& design, recourse::DayView today, double effort,
                              const base::Deadline& deadline, const model::Plan& start = {}) const;
    /// About how long that takes.
    double seconds(double effort) const;
    /// The search for fleets alone, on a day that may have further types; and its time.
    model::ScoredPlan search(const model::Problem& day, const model::Plan& start, double effort,
                             const base::Deadline& deadline) const;
    double search_seconds(double effort) const;

private:
    const Instance& instance_;
    const model::Problem& problem_;
    const bool for_fleets_ = !model::supports(model::Solver::search, problem_);
    recourse::DaySolver solver_;
    std::uint64_t seed_;
    int orders_ = std::max(1, problem_.customer_count());
    /// Those of a day that has many.
    int many_orders_ = orders_;
};

/// The effort at which a day is routed well.
inline constexpr double full_effort = 100;

}  // namespace depotwise::service_level
