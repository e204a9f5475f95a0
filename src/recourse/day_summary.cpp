#include <cmath>

#include "recourse/intervals.hpp"
#include "recourse/second_stage.hpp"

namespace depotwise::recourse {

double cost_of(const DayResult& day, double fixed_cost) {
    return fixed_cost + day.travel_cost + day.penalty_cost + day.handling_cost + day.hire_cost;
}

Verdict verdict_of(const DayResult& day) {
    if (day.undecided) return Verdict::undecided;
    return day.failed ? Verdict::failed : Verdict::served;
}

Tally tally_of(std::span<const DayResult> days) {
    Tally tally;
    for (const auto& day : days) tally.add(verdict_of(day));
    return tally;
}

Tally tally_of(const Evaluation& evaluation) {
    const auto days = [&](double pct) {
        return static_cast<int>(std::lround(pct * evaluation.judged_days / 100));
    };
    return {evaluation.judged_days, days(evaluation.failed_pct + evaluation.undecided_pct),
            days(evaluation.undecided_pct)};
}

void set_shares(Evaluation& evaluation, const Tally& tally) {
    const int failed = tally.failures - tally.undecided;
    evaluation.judged_days = tally.days;
    evaluation.failed_pct = 100.0 * failed / tally.days;
    evaluation.undecided_pct = 100.0 * tally.undecided / tally.days;
    evaluation.failed_pct_interval = {100 * share_interval(failed, tally.days).low,
                                      100 * share_interval(tally.failures, tally.days).high};
}

Evaluation summarise(std::vector<DayResult> days, double fixed_cost) {
    Evaluation summary{.days = std::move(days)};
    if (summary.days.empty()) return summary;
    std::vector<double> unserved, outsourced, travel, cost;
    for (const auto& day : summary.days) {
        unserved.push_back(day.demand > 0 ? 100 * day.unserved_demand / day.demand : 0);
        outsourced.push_back(day.demand > 0 ? 100 * day.outsourced_demand / day.demand : 0);
        travel.push_back(day.travel_cost);
        cost.push_back(cost_of(day, fixed_cost));
    }
    set_shares(summary, tally_of(summary.days));
    const auto set = [](double& value, Interval& interval, const Mean& mean) {
        value = mean.value;
        interval = mean.interval;
    };
    set(summary.unserved_pct, summary.unserved_pct_interval, mean_of(unserved, 100));
    set(summary.outsourced_pct, summary.outsourced_pct_interval, mean_of(outsourced, 100));
    set(summary.travel_cost, summary.travel_cost_interval, mean_of(travel, model::infinity));
    set(summary.expected_cost, summary.expected_cost_interval, mean_of(cost, model::infinity));
    return summary;
}

}  // namespace depotwise::recourse
