#include "api/advice.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/day_tests.hpp"
#include "results/named_plans.hpp"
#include "service_level/growth_room.hpp"
#include "service_level/reasons.hpp"
#include "service_level/reliability.hpp"
#include "service_level/wording.hpp"

namespace depotwise::api {
namespace {

/// Of the recommendation's time, for what follows it: the verdicts on all days of a history, and
/// the room for growth.
constexpr double least_reserve = 0.04;
constexpr double most_reserve = 0.2;
constexpr double part_for_all_days = 0.75;
/// The alternatives and the room for growth take about as long as judging so many more plans.
constexpr double further_designs = 6;

double reserved_share(const Job& job, const service_level::DayJudge& judge, std::size_t designs,
                      const base::Deadline& deadline) {
    const std::size_t history =
        service_level::judges_history(job.options) ? job.options.history.size() : 0;
    const double verdicts =
        (static_cast<double>(designs) + further_designs) * static_cast<double>(history);
    const double affordable = std::max(1.0, judge.days_in(deadline.seconds_left()));
    return std::clamp(verdicts / affordable, least_reserve, most_reserve);
}

void complete_recommendation(const Job& job, service_level::DayJudge& judge,
                             const service_level::Tallies& counted,
                             const std::vector<recourse::DesignToTest>& designs,
                             const base::Deadline& deadline, Result& result) {
    Recommendation& advice = *result.recommendation;
    if (service_level::judges_history(job.options)) {
        judge_history(job, judge, designs, &counted, deadline.share(part_for_all_days), result);
    } else {
        advice.calendar.clear();
    }
    service_level::align_reasons(advice);
    if (advice.reached) {
        const model::Design design = results::listed_design(
            job.instance, results::Ids(job.instance), {.depots = advice.depots});
        advice.growth_room_pct =
            service_level::growth_room_pct(job.instance, job.options, judge, design,
                                           advice.service_level, with_a_moment(deadline));
    }
    advice.summary = service_level::summary_of(
        job.problem, advice, !job.options.history.empty() || !job.options.days.empty());
}

void warn_of_shortcomings(const Recommendation& advice, Result& result) {
    if (!advice.reached) {
        result.warnings.push_back(
            fmt::format("a service level of {:g}% cannot be promised; the recommendation says why",
                        advice.service_level));
    }
    if (advice.designs_compared == 0) {
        result.warnings.emplace_back(
            "there was no time to compare designs, so a cheaper one than that recommended may "
            "keep the level; raise `time_limit`");
    }
}

}  // namespace

void add_recommendation(const Job& job, service_level::Brief brief,
                        const std::vector<recourse::DesignToTest>& designs,
                        const base::Deadline& deadline, Result& result) {
    // With a history, the plans' shares are those of all its days, and come afterwards.
    const bool on_history = service_level::judges_history(job.options);
    service_level::DayJudge judge(job.instance, job.problem, job.options, designs);
    brief.deadline = deadline.share(1 - reserved_share(job, judge, designs.size(), deadline));
    service_level::Standings standings;
    for (std::size_t plan = 0; plan < designs.size(); ++plan) {
        brief.shown.push_back(designs[plan].design);
        if (const auto& tested = result.plans[plan].evaluation; tested && !on_history)
            standings[designs[plan].design] = {recourse::tally_of(*tested)};
    }
    service_level::Advice advice =
        service_level::recommend(job.instance, job.problem, job.options, brief, standings);
    result.recommendation = std::move(advice.recommendation);
    for (std::size_t plan = 0; plan < designs.size(); ++plan) {
        auto& tested = result.plans[plan].evaluation;
        if (!tested) continue;
        if (const auto price = advice.prices.find(designs[plan].design);
            price != advice.prices.end())
            service_level::state_price(price->second, *tested);
        if (on_history) continue;
        const service_level::Standing& standing = standings.at(designs[plan].design);
        recourse::set_shares(*tested, standing.tally);
        tested->on_confirming_days = standing.on_confirming_days;
    }
    complete_recommendation(job, judge, advice.tallies, designs, deadline, result);
    warn_of_shortcomings(*result.recommendation, result);
    result.interrupted = deadline.interrupted();
    result.statistics.seconds = job.seconds();
}

}  // namespace depotwise::api
