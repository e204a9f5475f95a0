#pragma once

#include <vector>

#include "api/job.hpp"
#include "service_level/day_judge.hpp"

// Tests a result's plans on days, and warns of what the tests left open. `designs` are the plans'.
namespace depotwise::api {

/// Routes the days, and sets each plan's evaluation.
void test_on_days(const Job& job, const std::vector<recourse::DesignToTest>& designs,
                  const std::vector<Day>& days, std::int64_t day_iterations,
                  const base::Deadline& deadline, Result& result);

/// Gives the verdicts on all days of the history. `fresh` is as for `state_reliability`.
void judge_history(const Job& job, service_level::DayJudge& judge,
                   const std::vector<recourse::DesignToTest>& designs,
                   const service_level::Tallies* fresh, const base::Deadline& deadline,
                   Result& result);

/// Routes some days, and with a history, goes on to the verdicts on all of its days.
void test_and_judge(const Job& job, const std::vector<recourse::DesignToTest>& designs,
                    const std::vector<Day>& days, std::int64_t day_iterations, Result& result);

void warn_of_undecided_days(Result& result);
void forget_warnings_of_tests(Result& result);

/// Verdicts may take a moment even once time is up.
base::Deadline with_a_moment(const base::Deadline& deadline);

}  // namespace depotwise::api
