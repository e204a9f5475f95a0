#pragma once

#include <cstdint>
#include <span>

#include "recourse/day_solver.hpp"

namespace depotwise::service_level {

/// The budgets with which the recommendation asks the day solver, and what they take in time.
class DayBudget {
public:
    DayBudget(const Instance& instance, const model::Problem& problem, std::uint64_t seed)
        : problem_(problem), solver_(instance, problem), seed_(seed) {}

    const model::Problem& problem() const { return problem_; }
    const recourse::DaySolver& solver() const { return solver_; }
    /// Whether days are so small that each is solved exactly.
    bool exact() const;

    /// For a day's cost. `effort` is the search's iterations for each customer.
    model::ScoredPlan route(const model::Design& design, std::span<const double> demands,
                            double effort, const base::Deadline& deadline) const;
    /// About how long that takes.
    double seconds(double effort) const;

private:
    const model::Problem& problem_;
    recourse::DaySolver solver_;
    std::uint64_t seed_;
};

/// The effort at which a day is routed well.
inline constexpr double full_effort = 100;

}  // namespace depotwise::service_level
