#include "service_level/recommend.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "options/limits.hpp"
#include "recourse/intervals.hpp"
#include "service_level/calendar.hpp"
#include "service_level/fleet_designer.hpp"
#include "service_level/obstacles.hpp"
#include "service_level/phrases.hpp"
#include "service_level/plain_designer.hpp"
#include "service_level/wording.hpp"

namespace depotwise::service_level {
namespace {

/// The work, in seconds of one core, that even the smallest limit on iterations allows.
constexpr double least_work = 0.5;
constexpr double share_for_choosing = 0.7;
constexpr int fewest_sampled_days = 200;
constexpr int most_sampled_days = 32'000;
constexpr int most_days_for_a_high_level = 1'000'000;
/// Where among the days, from quiet to busy, lies the one whose routes the others start from.
constexpr double day_for_routes = 0.8;
constexpr std::size_t most_seeds = 40;
constexpr std::size_t frontier_rungs = 4;
/// The standard errors by which a design must clear the level to be all but sure of confirmation.
constexpr double safe_margin = 3.5;
/// What confirming may take once time is up, so that there is some promise.
constexpr double least_confirming_seconds = 0.1;

class Adviser {
public:
    Adviser(const Instance& instance, const model::Problem& problem, const Options& options,
            const Brief& brief)
        : instance_(instance), problem_(problem), options_(options), brief_(brief) {}

    Recommendation run(Standings& standings) {
        std::vector<model::Design> rungs = ladder(allowance_.share(share_for_choosing));
        // A few recorded days may miss the peaks.
        if (days_.recorded) designer_->extend(rungs, allowance_.share(0.1));
        Verdicts verdicts(day_budget_, days_.confirming, threads_, book_.get());
        const Confirmed chosen = confirm(rungs, failing_share_, days_.confirming.size(), *designer_,
                                         verdicts, at_least_a_moment(allowance_.share(0.5)));
        tick();
        std::vector<std::string> causes;
        const bool reached = confirms(chosen.tally, failing_share_);
        if (!reached) causes = obstacles(chosen, verdicts);

        const DaySample& priced = days_.confirming.size() > 0 ? days_.confirming : days_.choosing;
        const Appraisal appraisal{instance_,     day_budget_, priced,     verdicts,
                                  options_.seed, threads_,    book_.get()};
        appraisal.update(standings, chosen, brief_.rivals, allowance_.share(0.3));
        Recommendation advice = appraisal.of(chosen, brief_.rivals, standings, allowance_);
        advice.service_level = brief_.service_level;
        advice.reached = reached;
        advice.obstacles = std::move(causes);
        advice.choosing_days = days_.choosing.size();
        advice.designs_compared = static_cast<int>(costs_.designs().size());
        advice.confirming_served = chosen.tally.days - chosen.tally.failures;
        if (days_.recorded) {
            advice.calendar = calendar_of(days_, chosen, choosing_verdicts_, verdicts,
                                          at_least_a_moment(allowance_));
        }
        advice.summary = summary_of(problem_, advice, days_.recorded);
        return advice;
    }

private:
    double work_limit() const {
        if (!options_.iterations) return model::infinity;
        return std::max(least_work, 2 * base::iteration_seconds * *options_.iterations);
    }

    /// As many days as a share of the allowance can judge for one design.
    int days_to_sample(double share) const {
        const double affordable =
            share * allowance_.left() / Verdicts::seconds_per_day(day_budget_);
        const double needed = failing_share_ > 0 ? recourse::trials_to_confirm(failing_share_) : 0;
        const double wanted = std::max<double>(most_sampled_days, 20 * needed);
        const double fewest = std::max<double>(fewest_sampled_days, needed);
        return static_cast<int>(
            std::min<double>(std::clamp(affordable, fewest, wanted), most_days_for_a_high_level));
    }

    Allowance at_least_a_moment(const Allowance& allowance) const {
        if (allowance.deadline().seconds_left() >= least_confirming_seconds) return allowance;
        return {base::Deadline(least_confirming_seconds), model::infinity, threads_};
    }

    void tick() const {
        if (!options_.progress || !(at_start_ > 0)) return;
        options_.progress("recommending", std::clamp(1 - allowance_.left() / at_start_, 0.0, 1.0));
    }

    Seeds seeds() const {
        Seeds seeds{evenly_picked(brief_.frontier, most_seeds)};
        for (const auto& rival : brief_.rivals) seeds.others.push_back(rival.design);
        return seeds;
    }

    const model::CommonRules* fleet_rules() const {
        return day_budget_.for_fleets() ? &problem_ : nullptr;
    }

    std::unique_ptr<RouteBook> route_book() const {
        if (!day_budget_.for_fleets()) return nullptr;
        auto book = std::make_unique<RouteBook>(
            day_budget_, days_.choosing.day(days_.choosing.at_quantile(day_for_routes)));
        for (std::size_t plan = 0; plan < brief_.plans.size(); ++plan)
            book->add_source(brief_.frontier[plan], brief_.plans[plan]);
        return book;
    }

    std::unique_ptr<Designer> designer() const {
        if (book_) return std::make_unique<FleetDesigner>(shop_, seeds(), *book_);
        return std::make_unique<PlainDesigner>(shop_, seeds());
    }

    /// The ladder where there was no time to search.
    std::vector<model::Design> frontier_ladder() const {
        std::vector<model::Design> able;
        for (const auto& design : brief_.frontier) {
            if (designer_->may_keep(design, failing_share_ / 2)) able.push_back(design);
        }
        return able.empty() ? std::vector(1, brief_.frontier.back())
                            : evenly_picked(able, frontier_rungs);
    }

    /// The failing shares to aim at, from one that may just be confirmed to one that nearly must.
    std::vector<double> aims() const {
        const int days = days_.confirming.size();
        const int allowed = recourse::most_hits_to_confirm(failing_share_, days);
        if (allowed < 0) return {0};
        const double even_odds = static_cast<double>(allowed) / days;
        if (days_.recorded) return {failing_share_, even_odds, even_odds / 2, 0};
        const double error = std::sqrt(failing_share_ * (1 - failing_share_) *
                                       (1.0 / days + 1.0 / days_.choosing.size()));
        return {even_odds, std::max(even_odds / 3, even_odds - safe_margin * error)};
    }

    /// The cheapest design for each aim, from cheap to safe.
    std::vector<model::Design> ladder(const Allowance& allowance) {
        Verdicts& verdicts = choosing_verdicts_;
        const std::vector<double> shares = aims();
        double unavoidable = 0;
        if (!verdicts.keeps(designer_->fullest(), shares.back(), allowance.share(0.2))) {
            const Tally fullest =
                verdicts.tally(designer_->fullest(), days_.choosing.size(), allowance.share(0.2));
            if (fullest.days > 0)
                unavoidable = static_cast<double>(fullest.failures) / fullest.days;
        }
        std::vector<model::Design> rungs;
        for (std::size_t aim = 0; aim < shares.size(); ++aim) {
            const double share = std::max(shares[aim], unavoidable);
            const Allowance part = allowance.share(aim + 1 == shares.size() ? 1
                                                   : days_.recorded         ? 0.5
                                                                            : 0.75);
            if (!rungs.empty() && verdicts.keeps(rungs.back(), share, part)) continue;
            const std::optional<model::Design> design = designer_->cheapest(share, part);
            if (!design) continue;
            // A safer design that is no dearer makes the rungs below it pointless.
            const std::optional<double> cost = costs_.usual(*design, part);
            while (cost && !rungs.empty() && costs_.usual(rungs.back(), part) >= cost)
                rungs.pop_back();
            rungs.push_back(*design);
        }
        return rungs.empty() ? frontier_ladder() : rungs;
    }

    std::vector<std::string> obstacles(const Confirmed& chosen, Verdicts& verdicts) const {
        const model::Design design = designer_->fullest();
        const Tally fullest = verdicts.tally(design, chosen.tally.days, allowance_.share(0.3));
        const bool cut_short =
            chosen.tally.days < days_.confirming.size() || fullest.days < chosen.tally.days;
        const bool too_few = !confirms({days_.confirming.size(), 0}, failing_share_);
        const auto causes_of = [&](const Losses& losses) {
            return causes_of_failure(instance_, day_budget_, days_.confirming, verdicts, losses,
                                     allowance_.share(0.2));
        };
        std::vector<std::string> causes;
        if (!confirms(fullest, failing_share_)) {
            causes = causes_of({design, fullest, "all allowed sites and fleets"});
        } else if (const auto limits = designer_->limits_met(); !limits.empty()) {
            causes = causes_of({chosen.design, chosen.tally, "this design's depots and vehicles"});
            causes.insert(causes.begin(), fmt::format("no design within {} was found that keeps it",
                                                      list_text(limits)));
        }
        if (too_few) {
            causes.insert(causes.begin(), too_few_days(days_, brief_.service_level));
        } else if (cut_short || causes.empty()) {
            causes.emplace_back(
                brief_.deadline.interrupted()
                    ? "the run was interrupted before a design was confirmed"
                    : "no design was confirmed within the limit; a higher one may help");
        }
        return causes;
    }

    const Instance& instance_;
    const model::Problem& problem_;
    const Options& options_;
    const Brief& brief_;
    const int threads_ = options::threads_of(options_);
    const double failing_share_ = 1 - brief_.service_level / 100;
    const Allowance allowance_{brief_.deadline, work_limit(), threads_};
    const double at_start_ = allowance_.left();
    const DayBudget day_budget_{instance_, problem_, options_.seed};
    const SplitDays days_ =
        split_days(instance_, options_, failing_share_, days_to_sample(0.02), days_to_sample(0.07),
                   brief_.deadline.share(0.15), fleet_rules());
    const std::unique_ptr<RouteBook> book_ = route_book();
    CostEstimates costs_{day_budget_, days_.choosing, threads_,
                         share_for_choosing* allowance_.left(), book_.get()};
    Verdicts choosing_verdicts_{day_budget_, days_.choosing, threads_, book_.get()};
    const Workshop shop_{instance_, day_budget_, days_.choosing,    choosing_verdicts_,
                         costs_,    threads_,    [this] { tick(); }};
    const std::unique_ptr<Designer> designer_ = designer();
};

}  // namespace

Recommendation recommend(const Instance& instance, const model::Problem& problem,
                         const Options& options, const Brief& brief, Standings& standings) {
    model::require_support(model::Solver::service_level, problem);
    // A budget of demand shapes the frontier, but neither a day nor a design's cost.
    model::Problem unbudgeted = problem;
    unbudgeted.gamma = model::infinity;
    return Adviser(instance, unbudgeted, options, brief).run(standings);
}

}  // namespace depotwise::service_level
