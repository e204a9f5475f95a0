#include "service_level/day_judge.hpp"

#include "options/limits.hpp"

namespace depotwise::service_level {
namespace {

/// Where among the days, from quiet to busy, lies the one whose routes the others start from.
constexpr double busy_quantile = 0.8;

/// A budget of demand shapes the frontier, but no day.
model::Problem without_budget(model::Problem problem) {
    problem.gamma = model::infinity;
    return problem;
}

}  // namespace

DayJudge::DayJudge(const Instance& instance, const model::Problem& problem, const Options& options,
                   std::span<const recourse::DesignToTest> known)
    : instance_(instance),
      problem_(without_budget(problem)),
      threads_(options::threads_of(options)),
      known_(known),
      day_budget_(instance, problem_, options.seed) {}

DaySample DayJudge::sample(std::function<Day(int)> day_at, int count,
                           const base::Deadline& deadline) const {
    return {instance_, std::move(day_at), count,
            threads_,  deadline,          day_budget_.for_fleets() ? &problem_ : nullptr};
}

Verdicts DayJudge::verdicts_on(const DaySample& days) {
    if (day_budget_.for_fleets() && !book_) {
        book_ = std::make_unique<RouteBook>(day_budget_, days.day(days.at_quantile(busy_quantile)));
        for (const auto& [design, start] : known_) {
            if (!start.routes.empty()) book_->add_source(design, start);
        }
    }
    return {day_budget_, days, threads_, book_.get()};
}

Allowance DayJudge::allowance(const base::Deadline& deadline) const {
    return {deadline, model::infinity, threads_};
}

double DayJudge::days_in(double seconds) const {
    return seconds * threads_ / Verdicts::seconds_per_day(day_budget_);
}

}  // namespace depotwise::service_level
