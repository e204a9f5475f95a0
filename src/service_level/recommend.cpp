#include "service_level/recommend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "options/limits.hpp"
#include "recourse/intervals.hpp"
#include "service_level/calendar.hpp"
#include "service_level/fleet_designer.hpp"
#include "service_level/ladder.hpp"
#include "service_level/obstacles.hpp"
#include "service_level/phrases.hpp"
#include "service_level/plain_designer.hpp"
#include "service_level/reasons.hpp"
#include "service_level/wording.hpp"

namespace depotwise::service_level {
namespace {

/// The work, in seconds of one core, that even the smallest limit on iterations allows.
constexpr double least_work = 0.5;
/// Of what is left at each point; the reasons get the rest.
constexpr double share_for_choosing = 0.45;
constexpr double share_for_extension = 0.15;
constexpr double share_for_appraisal = 0.22;
constexpr double share_for_alternatives = 0.05;
constexpr double share_for_alternatives_with_start = 0.15;
constexpr double share_for_shown = 0.03;
/// The effort of routing is set as if comparing designs had this share of the time limit, or at
/// most this share of what is left.
constexpr double share_of_limit_for_effort = 0.45;
constexpr double share_for_effort = 0.55;
constexpr double most_share_for_effort = 0.8;
/// Recorded days are routed alike whatever the run's seed, so that it cannot decide a close race.
constexpr std::uint64_t seed_for_records = 1;
constexpr int fewest_sampled_days = 200;
constexpr int most_sampled_days = 32'000;
constexpr int most_days_for_a_high_level = 1'000'000;
/// Where among the days, from quiet to busy, lies the one whose routes the others start from.
constexpr double day_for_routes = 0.8;
constexpr std::size_t most_seeds = 40;
constexpr std::size_t frontier_rungs = 4;
/// What confirming may take once time is up, so that there is some promise.
constexpr double least_confirming_seconds = 0.1;

class Adviser {
public:
    Adviser(const Instance& instance, const model::Problem& problem, const Options& options,
            const Brief& brief)
        : instance_(instance), problem_(problem), options_(options), brief_(brief) {}

    Advice run(Standings& standings) {
        costs_.calibrate(brief_.frontier.back(), allowance_.share(0.05));
        // So that none of the result's own plans is a better answer than the recommendation.
        know(shop_, brief_.shown, allowance_.share(share_for_shown));
        std::vector<model::Design> rungs =
            ladder(shop_, *designer_, days_, failing_share_, allowance_.share(share_for_choosing));
        const bool compared = !rungs.empty() && !costs_.designs().empty();
        if (rungs.empty()) rungs = frontier_ladder();
        // A few recorded days may miss the peaks.
        if (days_.recorded) designer_->extend(rungs, allowance_.share(share_for_extension));
        Verdicts verdicts(day_budget_, days_.confirming, threads_, book_.get());
        const Confirmed chosen = confirm(rungs, failing_share_, days_.confirming.size(), *designer_,
                                         verdicts, at_least_a_moment(allowance_.share(0.5)));
        tick();
        std::vector<std::string> causes;
        const bool reached = confirms(chosen.tally, failing_share_);
        if (!reached) causes = obstacles(chosen, verdicts);

        std::vector<DayVerdict> calendar;
        if (days_.recorded) {
            calendar = calendar_of(days_, chosen, choosing_verdicts_, verdicts,
                                   at_least_a_moment(allowance_.share(0.5)));
        }
        Recommendation advice = appraised(chosen, verdicts, standings);
        advice.reached = reached;
        advice.obstacles = std::move(causes);
        advice.choosing_days = days_.choosing.size();
        advice.confirming_served = chosen.tally.days - chosen.tally.failures;
        advice.calendar = std::move(calendar);
        advice.designs_compared = compared ? static_cast<int>(costs_.designs().size()) : 0;
        advice.summary = summary_of(problem_, advice, days_.recorded);
        Prices prices = prices_beside(chosen.design, advice);
        return {std::move(advice), std::move(prices), std::move(tallies_)};
    }

private:
    Prices prices_beside(const model::Design& chosen, const Recommendation& advice) const {
        Prices prices{{chosen, price_of(advice)}};
        for (const model::Design& design : brief_.shown) {
            if (!costs_.knows(design) || design == chosen) continue;
            prices[design] =
                price_of(alternative_of(shop_, {"", design}, chosen, advice.evaluation, {}));
        }
        return prices;
    }

    /// The design with its figures and reasons.
    Recommendation appraised(const Confirmed& chosen, Verdicts& confirming, Standings& standings) {
        std::optional<Verdicts> on_record;
        if (record_) {
            on_record.emplace(day_budget_, *record_, threads_, book_.get());
            on_record->take_over(choosing_verdicts_, 0);
            on_record->take_over(confirming, days_.choosing.size());
        }
        const Workshop shop{instance_,
                            day_budget_,
                            record_ ? *record_ : days_.confirming,
                            on_record ? *on_record : confirming,
                            costs_,
                            threads_,
                            shop_.tick};
        const Appraisal appraisal{shop, confirming, days_.recorded, seed_, book_.get()};
        appraisal.update(standings, chosen, brief_.rivals, allowance_.share(0.2));
        const bool has_start = std::ranges::count(brief_.rivals, start_name, &Rival::name) > 0;
        appraisal.price(chosen.design, brief_.rivals,
                        allowance_.share(has_start ? share_for_alternatives_with_start
                                                   : share_for_alternatives));
        appraisal.price_shown(chosen.design, brief_.shown, allowance_.share(share_for_shown));
        Recommendation advice = appraisal.of(chosen, allowance_.share(share_for_appraisal));
        advice.service_level = brief_.service_level;

        std::unique_ptr<Designer> explorer;
        const auto lazily = [&]() -> Designer& {
            if (!explorer) explorer = designer(shop);
            return *explorer;
        };
        const Standings none;
        tallies_ =
            add_reasons({shop, lazily, chosen.design, even_odds(failing_share_, chosen.tally.days),
                         record_ ? none : standings, brief_.shown},
                        allowance_, advice);
        // Last, since the reasons may have routed these on more days.
        advice.alternatives =
            appraisal.alternatives(chosen.design, advice.evaluation, brief_.rivals, standings);
        return advice;
    }

    /// The choosing and the confirming days together, where they are a record.
    std::optional<DaySample> whole_record() const {
        if (!days_.recorded) return std::nullopt;
        const auto day_at = [this](int index) {
            const int choosing = days_.choosing.size();
            return index < choosing ? days_.choosing.day(index)
                                    : days_.confirming.day(index - choosing);
        };
        return DaySample(instance_, day_at, days_.choosing.size() + days_.confirming.size(),
                         threads_, {}, fleet_rules());
    }

    /// By the limit where it can be, since what the frontier leaves of that differs from run to
    /// run.
    double seconds_for_effort() const {
        if (options_.iterations) return share_for_effort * allowance_.left();
        const double limit = options::time_limit_of(instance_, options_).value_or(model::infinity);
        return std::min(share_of_limit_for_effort * limit * threads_,
                        most_share_for_effort * allowance_.left());
    }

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

    std::unique_ptr<Designer> designer(const Workshop& shop) const {
        if (book_) return std::make_unique<FleetDesigner>(shop, seeds(), *book_);
        return std::make_unique<PlainDesigner>(shop, seeds());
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
    const std::vector<Day>& given_ = options_.days.empty() ? options_.history : options_.days;
    const std::uint64_t seed_ = given_.empty() ? options_.seed : seed_for_records;
    const DayBudget day_budget_{instance_, problem_, seed_, given_};
    const SplitDays days_ =
        split_days(instance_, options_, failing_share_, days_to_sample(0.02), days_to_sample(0.07),
                   brief_.deadline.share(0.15), fleet_rules());
    const std::optional<DaySample> record_ = whole_record();
    const std::unique_ptr<RouteBook> book_ = route_book();
    CostEstimates costs_{instance_, day_budget_,          record_ ? *record_ : days_.choosing,
                         threads_,  seconds_for_effort(), book_.get()};
    Verdicts choosing_verdicts_{day_budget_, days_.choosing, threads_, book_.get()};
    const Workshop shop_{instance_, day_budget_, days_.choosing,    choosing_verdicts_,
                         costs_,    threads_,    [this] { tick(); }};
    const std::unique_ptr<Designer> designer_ = designer(shop_);
    Tallies tallies_;
};

}  // namespace

Advice recommend(const Instance& instance, const model::Problem& problem, const Options& options,
                 const Brief& brief, Standings& standings) {
    model::require_support(model::Solver::service_level, problem);
    // A budget of demand shapes the frontier, but neither a day nor a design's cost.
    model::Problem unbudgeted = problem;
    unbudgeted.gamma = model::infinity;
    return Adviser(instance, unbudgeted, options, brief).run(standings);
}

}  // namespace depotwise::service_level
