#include "service_level/reliability.hpp"

#include <algorithm>
#include <map>

#include "history/split.hpp"
#include "model/fleet.hpp"
#include "recourse/intervals.hpp"
#include "results/named_plans.hpp"
#include "service_level/calendar.hpp"

namespace depotwise::service_level {
namespace {

using recourse::Verdict;

/// For each day of the history, its verdict if it has one.
using KnownVerdicts = std::vector<std::optional<Verdict>>;

void state_share_served(const Tally& tally, double& pct, Interval& interval) {
    const int served = tally.days - tally.failures;
    const Interval share = recourse::share_interval(served, tally.days);
    pct = 100.0 * served / tally.days;
    interval = {100 * share.low, 100 * share.high};
}

class HistoryTallies {
public:
    HistoryTallies(const Instance& instance, const Options& options)
        : history_(options.history),
          traffic_(recourse::traffic_of_history(instance, options)),
          routed_places_(recourse::drawn_places(options)) {}

    void settle(const model::Design& design, const Tally& tally) { settled_[design] = tally; }

    /// Routes may have decided a day that the verdict alone leaves open.
    void ask_for(const model::Design& design, std::span<const DayResult> routed = {}) {
        if (settled_.contains(design)) return;
        KnownVerdicts& known = asked_.try_emplace(design, history_.size()).first->second;
        for (std::size_t day = 0; day < routed.size(); ++day)
            known[routed_places_[day]] = recourse::verdict_of(routed[day]);
    }

    void judge_all(DayJudge& judge, const base::Deadline& deadline) {
        if (asked_.empty()) return;
        const std::vector<int> order = history::scrambled(history_);
        const DaySample days = judge.sample(
            [&](int index) {
                Day day = history_[order[index]];
                day.traffic = traffic_[order[index]];
                return day;
            },
            static_cast<int>(order.size()));
        Verdicts verdicts = judge.verdicts_on(days);
        // Each design gets its share of the time, and then what the others left.
        auto designs_left = static_cast<double>(asked_.size());
        for (const auto& [design, known] : asked_)
            verdicts.tally(design, days.size(),
                           judge.allowance(deadline.share(1 / designs_left--)));
        for (auto& [design, known] : asked_) {
            const int judged = verdicts.tally(design, days.size(), judge.allowance(deadline)).days;
            for (int day = 0; day < judged; ++day) {
                std::optional<Verdict>& verdict = known[order[day]];
                if (!verdict || verdict == Verdict::undecided) verdict = verdicts.of(design, day);
            }
            Tally& tally = settled_[design];
            for (const auto& verdict : known) {
                if (verdict) tally.add(*verdict);
            }
        }
    }

    const Tally& of(const model::Design& design) const { return settled_.at(design); }

private:
    const std::vector<Day>& history_;
    std::vector<double> traffic_;
    std::vector<int> routed_places_;
    std::map<model::Design, KnownVerdicts> asked_;
    std::map<model::Design, Tally> settled_;
};

std::vector<Alternative*> others_of(Recommendation& advice) {
    std::vector<Alternative*> others;
    for (Alternative& other : advice.alternatives) others.push_back(&other);
    if (advice.tie) others.push_back(&*advice.tie);
    return others;
}

}  // namespace

bool judges_history(const Options& options) {
    return !options.history.empty() && options.days.empty();
}

Reliability reliability_of(const Tally& tally) {
    Evaluation shares;
    recourse::set_shares(shares, tally);
    return {tally.days, shares.failed_pct, shares.failed_pct_interval, tally.undecided};
}

void state_reliability(const Instance& instance, const Options& options, DayJudge& judge,
                       std::span<const recourse::DesignToTest> designs, const Tallies* fresh,
                       const base::Deadline& deadline, Result& result) {
    const results::Ids ids(instance);
    // Not `listed_design`, since the design to start from may use a site that is now barred.
    const auto design_of = [&](const std::vector<OpenDepot>& depots) {
        const auto types = std::ssize(model::types_of(instance));
        model::Design design(instance.depots.size() * types, model::closed);
        for (const OpenDepot& depot : depots)
            std::ranges::copy(results::listed_fleet(instance, ids, depot),
                              design.begin() + ids.depot(depot.id) * types);
        return design;
    };
    HistoryTallies tallies(instance, options);
    std::vector<Alternative*> others;
    if (fresh != nullptr && result.recommendation && !result.recommendation->calendar.empty()) {
        Recommendation& advice = *result.recommendation;
        for (const auto& [design, counted] : *fresh) {
            if (counted.days == std::ssize(options.history)) tallies.settle(design, counted);
        }
        const Tally tally = tally_of(advice.calendar);
        tallies.settle(design_of(advice.depots), tally);
        advice.reliability = reliability_of(tally);
        recourse::set_shares(advice.evaluation, tally);
        advice.evaluation.on_confirming_days = false;
        state_share_served(tally, advice.served_pct, advice.served_pct_interval);
        others = others_of(advice);
    }
    for (const Alternative* other : others) tallies.ask_for(design_of(other->depots));
    for (std::size_t plan = 0; plan < designs.size(); ++plan) {
        if (const auto& routed = result.plans[plan].evaluation) {
            tallies.ask_for(designs[plan].design, routed->days);
        } else {
            tallies.ask_for(designs[plan].design);
        }
    }
    tallies.judge_all(judge, deadline);

    for (Alternative* other : others) {
        const Tally& tally = tallies.of(design_of(other->depots));
        if (tally.days == 0) continue;
        state_share_served(tally, other->served_pct, other->served_pct_interval);
        other->undecided_pct = 100.0 * tally.undecided / tally.days;
    }
    for (std::size_t index = 0; index < designs.size(); ++index) {
        const Tally& tally = tallies.of(designs[index].design);
        if (tally.days == 0) continue;
        Plan& plan = result.plans[index];
        plan.reliability = reliability_of(tally);
        if (plan.evaluation) recourse::set_shares(*plan.evaluation, tally);
    }
}

}  // namespace depotwise::service_level
