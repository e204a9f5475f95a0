#include "api/day_tests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "service_level/reliability.hpp"

namespace depotwise::api {
namespace {

/// Of the time that is left, for judging all designs on a whole history.
constexpr double share_for_history = 0.3;
constexpr double least_judging_seconds = 0.05;

constexpr std::string_view cut_short = "the plans were tested on ";
constexpr std::string_view part_of_history = "some plans were judged on only ";
constexpr std::string_view undecided_days = "some days are undecided";
constexpr std::string_view unproven_in_old_files = "some failed days are not proven";

const char* why_cut_short(const Result& result) {
    return result.interrupted ? "was interrupted" : "reached its time limit";
}

void warn_of_missed_days(const Evaluation& tested, std::size_t days, Result& result) {
    const std::size_t routed = tested.days.size();
    if (routed == days) return;
    const char* const cause = why_cut_short(result);
    if (std::cmp_equal(routed, tested.judged_days)) {
        result.warnings.push_back(
            fmt::format("{}{} of the {} days, since the run {}; `evaluate` can "
                        "test them on all",
                        cut_short, routed, days, cause));
        return;
    }
    result.warnings.push_back(fmt::format(
        "{}{} of the {} days, but routed on only {}, since the run {}: failed days count all "
        "that were tested, costs and unserved demand only those routed; `evaluate` "
        "can route them all",
        cut_short, tested.judged_days, days, routed, cause));
}

}  // namespace

void test_on_days(const Job& job, const std::vector<recourse::DesignToTest>& designs,
                  const std::vector<Day>& days, std::int64_t day_iterations,
                  const base::Deadline& deadline, Result& result) {
    const double begin = base::now();
    if (job.options.iterations) {
        day_iterations =
            std::min(day_iterations, std::max<std::int64_t>(*job.options.iterations / 20, 1));
    }
    std::vector<Evaluation> evaluations = recourse::test_designs(
        job.instance, job.problem, designs, days,
        {deadline, day_iterations, job.options.method, job.options.inequalities, job.options.seed,
         options::threads_of(job.options), job.progress_of("testing on days")});
    result.interrupted = job.deadline.interrupted();
    if (!evaluations.empty()) warn_of_missed_days(evaluations[0], days.size(), result);
    for (std::size_t plan = 0; plan < evaluations.size(); ++plan) {
        if (!evaluations[plan].days.empty())
            result.plans[plan].evaluation = std::move(evaluations[plan]);
    }
    result.options.scenarios = static_cast<int>(days.size());
    result.options.correlation = job.options.correlation;
    result.statistics.second_stage_seconds = base::now() - begin;
    result.statistics.seconds = job.seconds();
}

void judge_history(const Job& job, service_level::DayJudge& judge,
                   const std::vector<recourse::DesignToTest>& designs,
                   const service_level::Tallies* fresh, const base::Deadline& deadline,
                   Result& result) {
    service_level::state_reliability(job.instance, job.options, judge, designs, fresh,
                                     with_a_moment(deadline), result);
    result.interrupted = deadline.interrupted();
    result.statistics.seconds = job.seconds();
    const int days = static_cast<int>(job.options.history.size());
    int fewest = days;
    for (const Plan& plan : result.plans)
        fewest = std::min(fewest, plan.reliability ? plan.reliability->days : 0);
    if (fewest == days) return;
    result.warnings.push_back(fmt::format(
        "{}{} of the history's {} days, since the run {}; `evaluate` can judge them on all",
        part_of_history, fewest, days, why_cut_short(result)));
}

void test_and_judge(const Job& job, const std::vector<recourse::DesignToTest>& designs,
                    const std::vector<Day>& days, std::int64_t day_iterations, Result& result) {
    if (days.empty() || !service_level::judges_history(job.options))
        return test_on_days(job, designs, days, day_iterations, job.deadline, result);
    test_on_days(job, designs, days, day_iterations, job.deadline.share(1 - share_for_history),
                 result);
    const double begin = base::now();
    service_level::DayJudge judge(job.instance, job.problem, job.options, designs);
    judge_history(job, judge, designs, nullptr, job.deadline, result);
    result.statistics.second_stage_seconds += base::now() - begin;
}

void warn_of_undecided_days(Result& result) {
    double most = 0;
    for (const auto& plan : result.plans) {
        if (plan.evaluation) most = std::max(most, plan.evaluation->undecided_pct);
    }
    if (most == 0) return;
    result.warnings.push_back(fmt::format(
        "{}, up to {:.3g}% for a plan: neither routes for every order were found, nor a proof "
        "that there are none, so they count neither as served nor as failed; `evaluate` with a "
        "larger time limit searches longer",
        undecided_days, most));
}

void forget_warnings_of_tests(Result& result) {
    std::erase_if(result.warnings, [](const auto& text) {
        return text.starts_with(cut_short) || text.starts_with(part_of_history) ||
               text.starts_with(undecided_days) || text.starts_with(unproven_in_old_files);
    });
}

base::Deadline with_a_moment(const base::Deadline& deadline) {
    return deadline.untimed().within(std::max(deadline.seconds_left(), least_judging_seconds));
}

}  // namespace depotwise::api
