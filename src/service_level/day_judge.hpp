#pragma once

#include <memory>
#include <span>

#include "recourse/second_stage.hpp"
#include "service_level/verdicts.hpp"

namespace depotwise::service_level {

/// What `Verdicts` need, for judging finished designs on further samples of days.
class DayJudge {
public:
    /// `problem` is the first stage's. Days start from the routes of `known`.
    DayJudge(const Instance& instance, const model::Problem& problem, const Options& options,
             std::span<const recourse::DesignToTest> known);

    DaySample sample(std::function<Day(int)> day_at, int count,
                     const base::Deadline& deadline = {}) const;
    /// The days must not be empty, and must outlive the verdicts.
    Verdicts verdicts_on(const DaySample& days);
    Allowance allowance(const base::Deadline& deadline) const;
    /// About how many days can be judged in so many seconds.
    double days_in(double seconds) const;

private:
    const Instance& instance_;
    model::Problem problem_;
    int threads_;
    std::span<const recourse::DesignToTest> known_;
    DayBudget day_budget_;
    std::unique_ptr<RouteBook> book_;
};

}  // namespace depotwise::service_level
