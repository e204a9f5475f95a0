#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "api/frontier_report.hpp"
#include "api/hired_fleet.hpp"
#include "api/what_if.hpp"
#include "base/work.hpp"
#include "depotwise/depotwise.hpp"
#include "frontier/by_enumeration.hpp"
#include "frontier/first_stage.hpp"
#include "options/limits.hpp"
#include "recourse/days.hpp"
#include "recourse/second_stage.hpp"
#include "results/infeasibility.hpp"
#include "results/named_plans.hpp"
#include "service_level/growth_room.hpp"
#include "service_level/reasons.hpp"
#include "service_level/recommend.hpp"
#include "service_level/reliability.hpp"
#include "service_level/wording.hpp"

namespace depotwise {
namespace api {
namespace {

// The most search for each customer of a day, and the share of it for which time is set aside.
constexpr std::int64_t day_iterations_per_customer = 500;
constexpr double reserved_share_of_search = 0.4;
constexpr double largest_share_of_days = 0.3;
/// Of the time limit, where a recommendation follows.
constexpr double share_for_plans = 0.25;
/// Of the time that is left: for judging all designs on a whole history, and for finding the room
/// for growth.
constexpr double share_for_history = 0.3;
constexpr double share_for_history_after_advice = 0.08;
constexpr double share_for_growth_room = 0.04;
/// Those two may take this long once time is up.
constexpr double least_judging_seconds = 0.05;
/// The search, for each customer, that is set aside for one verdict.
constexpr double verdict_iterations_per_customer = 1;

/// One call of `solve` or `evaluate`.
class Job {
public:
    Job(const Instance& instance, const Options& options, Start start = {})
        : earlier_(std::move(start)),
          instance_(instance),
          options_(options),
          problem_(model::first_stage_problem(instance)) {
        options::validate_options(instance, options);
        if (time_limit_) deadline_ = deadline_.within(*time_limit_ - (base::now() - start_));
    }

    Result solve() {
        if (const auto cause = results::plain_infeasibility(instance_, problem_))
            return without_plans(*cause, deadline_);
        const base::Deadline end = deadline_;
        const std::optional<double> level = options::service_level_of(options_);
        if (level) model::require_support(model::Solver::service_level, problem_);
        if (level) deadline_ = end.share(share_for_plans);
        const std::vector<Day> days = recourse::days_for(instance_, options_);
        const frontier::Request request = first_stage_request(days.size());
        frontier::FirstStage found = solve_from(earlier_.plans, problem_, options_.method, request);
        if (found.frontier.empty() && level && end.timed() && !found.complete && !end.passed()) {
            // Without a plan there is nothing to recommend, so the plans get more of the time.
            deadline_ = end.share(0.8);
            found = frontier::solve_first_stage(problem_, options_.method,
                                                first_stage_request(days.size()));
        }
        if (found.least_cost(model::infinity) == model::infinity)
            return without_plans(frontier::why_infeasible(instance_, problem_, deadline_), end);
        if (found.frontier.empty()) refuse_without_plan();

        Result result = begun(request, found);
        const auto designs = report_first_stage(instance_, problem_, found, request, result);
        if (level) {
            test(designs, days, usual_day_iterations(), deadline_, result);
            recommend(brief_from(*level, found.frontier, result), designs, end, result);
        } else {
            test_and_judge(designs, days, usual_day_iterations(), result);
        }
        warn_of_undecided_days(result);
        return result;
    }

    Result evaluate(Result result) {
        const results::Ids ids(instance_);
        list_recommended_design(result);
        std::vector<recourse::DesignToTest> designs;
        bool changed = false;
        for (auto& plan : result.plans) {
            designs.push_back(
                {results::listed_design(instance_, ids, plan), ids.routes_of(plan, problem_)});
            const model::Design& design = designs.back().design;
            const auto before =
                std::exchange(plan.tightness_pct, results::tightness_pct(instance_, design));
            const double fixed = plan.cost_parts.opening + plan.cost_parts.vehicles;
            changed |= plan.cost && before &&
                       (!model::nearly_equal(*before, plan.tightness_pct.value_or(0)) ||
                        !model::nearly_equal(fixed, model::fixed_cost(problem_, design)));
            plan.evaluation.reset();
            plan.reliability.reset();
        }
        if (changed && std::ranges::count(result.warnings, evaluated_on_changed_instance) == 0)
            result.warnings.emplace_back(evaluated_on_changed_instance);
        if (result.instance.empty()) result.instance = instance_.name;
        result.units = instance_.units;
        result.seed = options_.seed;
        std::erase_if(result.warnings, [](const auto& text) {
            return text.starts_with(cut_short) || text.starts_with(part_of_history) ||
                   text.starts_with(undecided_days) || text.starts_with(unproven_in_old_files);
        });
        // With no first stage to share it, a time limit is all for the days.
        const std::int64_t iterations = usual_day_iterations() * (options_.time_limit ? 1000 : 1);
        test_and_judge(designs, recourse::days_for(instance_, options_), iterations, result);
        warn_of_undecided_days(result);
        return result;
    }

private:
    static constexpr std::string_view cut_short = "the plans were tested on ";
    static constexpr std::string_view part_of_history = "some plans were judged on only ";
    static constexpr std::string_view undecided_days = "some days are undecided";
    static constexpr std::string_view unproven_in_old_files = "some failed days are not proven";

    std::function<void(double)> progress_of(std::string_view stage) const {
        if (!options_.progress) return [](double) {};
        return [this, stage](double share) { options_.progress(stage, share); };
    }

    std::int64_t usual_day_iterations() const {
        return day_iterations_per_customer * std::max(problem_.customer_count(), 10);
    }

    frontier::Request first_stage_request(std::size_t days) const {
        const bool by_mip = options_.method == Method::mip;
        frontier::Request request{
            .rhos = options_.rho,
            .whole_frontier = options_.whole_frontier,
            .measure = options::slack_measure_of(options_.slack, options_.method),
            .inequalities = options_.inequalities,
            .iterations = options_.iterations,
            .seed = options_.seed,
            .threads = options::threads_of(options_),
            .progress = progress_of("planning")};
        std::sort(request.rhos.begin(), request.rhos.end());
        request.rhos.erase(std::unique(request.rhos.begin(), request.rhos.end()),
                           request.rhos.end());

        const std::size_t budgets = request.whole_frontier ? 50 : request.rhos.size();
        const double solves = static_cast<double>(days * (problem_.uncertain() ? budgets : 1));
        const double day_seconds =
            by_mip ? 1 : base::seconds_for(reserved_share_of_search * usual_day_iterations());
        const double left = deadline_.seconds_left();
        // Describing the plans takes a moment too.
        const double verdicts = days > 0 && service_level::judges_history(options_)
                                    ? static_cast<double>(options_.history.size() * budgets)
                                    : 0;
        const double verdict_seconds =
            base::seconds_for(verdict_iterations_per_customer * problem_.customer_count());
        const double reserve =
            std::min(largest_share_of_days * left,
                     (solves * day_seconds + verdicts * verdict_seconds) / request.threads +
                         1e-6 * budgets * problem_.customer_count());
        request.deadline = deadline_.within(left - reserve);
        return request;
    }

    Result begun(const frontier::Request& request, const frontier::FirstStage& found) const {
        Result result{.instance = instance_.name, .slack_measure = request.measure};
        result.units = instance_.units;
        result.seed = options_.seed;
        result.options = {.method = options_.method,
                          .threads = request.threads,
                          .time_limit = time_limit_,
                          .iterations = options_.iterations,
                          .open = options_.open,
                          .closed = options_.closed};
        result.statistics = {.first_stage_seconds = base::now() - start_,
                             .iterations = found.iterations};
        return result;
    }

    /// Refuses the instance, unless a design is to be recommended and hired vehicles make one
    /// possible.
    Result without_plans(const std::string& cause, const base::Deadline& end) {
        const std::optional<Instance> hiring = with_hired_as_owned(instance_);
        if (!hiring) refuse_as_infeasible(cause);
        const model::Problem larger = model::first_stage_problem(*hiring);
        if (const auto still = results::plain_infeasibility(*hiring, larger))
            refuse_as_infeasible(
                *still == cause ? cause : "even with the vehicles that can be hired, " + *still);
        const std::optional<double> level = options::service_level_of(options_);
        if (!level) {
            refuse_as_infeasible(cause +
                                 "; plans use owned vehicles only, and `service_level` also looks "
                                 "for a design that hires");
        }
        deadline_ = end.share(share_for_plans);
        const frontier::Request request = first_stage_request(0);
        const auto found = frontier::solve_first_stage(larger, options_.method, request);
        if (found.least_cost(model::infinity) == model::infinity) {
            refuse_as_infeasible("even with the vehicles that can be hired, " +
                                 frontier::why_infeasible(*hiring, larger, deadline_));
        }
        if (found.frontier.empty()) refuse_without_plan();

        Result result = begun(request, found);
        result.warnings.push_back(
            "plans use owned vehicles only, and there is none, so only the recommended design is "
            "listed, which relies on hiring: " +
            cause);
        service_level::Brief brief{.service_level = *level};
        for (const auto& plan : found.frontier.plans())
            brief.frontier.push_back(owned_part(problem_, model::design_of(larger, plan.plan)));
        recommend(std::move(brief), {}, end.share(1 - largest_share_of_days), result);
        deadline_ = end;
        return evaluate(std::move(result));
    }

    [[noreturn]] void refuse_as_infeasible(const std::string& cause) const {
        if (options_.closed.empty()) throw InfeasibleError(cause);
        throw InfeasibleError(
            fmt::format("without the sites of `closed`, {}, or close fewer sites", cause));
    }

    [[noreturn]] void refuse_without_plan() const {
        if (deadline_.interrupted()) throw NoPlanError("interrupted before any plan was found");
        throw NoPlanError(
            "no plan was found within the limit, though one may exist; raise the limit, or loosen "
            "the depots' capacities, the fleets or the vehicle's limits");
    }

    service_level::Brief brief_from(double level, const model::Frontier& frontier,
                                    const Result& result) const {
        service_level::Brief brief{.service_level = level};
        for (const auto& plan : frontier.plans()) {
            brief.frontier.push_back(model::design_of(problem_, plan.plan));
            brief.plans.push_back(plan.plan);
        }
        brief.rivals.push_back({"nominal", brief.frontier.front()});
        if (result.strict_cost) brief.rivals.push_back({"strict", brief.frontier.back()});
        return brief;
    }

    void recommend(service_level::Brief brief, const std::vector<recourse::DesignToTest>& designs,
                   const base::Deadline& deadline, Result& result) const {
        const bool on_history = service_level::judges_history(options_);
        const double reserve =
            share_for_growth_room + (on_history ? share_for_history_after_advice : 0);
        brief.deadline = deadline.share(1 - reserve);
        if (earlier_.design) brief.rivals.insert(brief.rivals.begin(), {"start", *earlier_.design});
        service_level::Standings standings;
        for (std::size_t plan = 0; plan < designs.size() && !on_history; ++plan) {
            if (const auto& tested = result.plans[plan].evaluation)
                standings[designs[plan].design] = {recourse::tally_of(*tested)};
        }
        result.recommendation =
            service_level::recommend(instance_, problem_, options_, brief, standings);
        for (std::size_t plan = 0; plan < designs.size() && !on_history; ++plan) {
            auto& tested = result.plans[plan].evaluation;
            if (!tested) continue;
            const service_level::Standing& standing = standings.at(designs[plan].design);
            recourse::set_shares(*tested, standing.tally);
            tested->on_confirming_days = standing.on_confirming_days;
        }
        complete_recommendation(designs, deadline, result);
        if (!result.recommendation->reached) {
            result.warnings.push_back(fmt::format(
                "a service level of {:g}% cannot be promised; the recommendation says why",
                brief.service_level));
        }
        if (result.recommendation->designs_compared == 0) {
            result.warnings.emplace_back(
                "there was no time to compare designs, so a cheaper one than that recommended may "
                "keep the level; raise `time_limit`");
        }
        result.interrupted = deadline.interrupted();
        result.statistics.seconds = base::now() - start_;
    }

    static base::Deadline with_a_moment(const base::Deadline& deadline) {
        return deadline.untimed().within(std::max(deadline.seconds_left(), least_judging_seconds));
    }

    void complete_recommendation(const std::vector<recourse::DesignToTest>& designs,
                                 const base::Deadline& deadline, Result& result) const {
        Recommendation& advice = *result.recommendation;
        service_level::DayJudge judge(instance_, problem_, options_, designs);
        if (service_level::judges_history(options_)) {
            const double share = share_for_history_after_advice /
                                 (share_for_history_after_advice + share_for_growth_room);
            judge_history(judge, designs, true, deadline.share(share), result);
        } else {
            advice.calendar.clear();
        }
        service_level::align_reasons(advice);
        if (advice.reached) {
            const model::Design design = results::listed_design(instance_, results::Ids(instance_),
                                                                {.depots = advice.depots});
            advice.growth_room_pct = service_level::growth_room_pct(
                instance_, options_, judge, design, advice.service_level, with_a_moment(deadline));
        }
        advice.summary = service_level::summary_of(
            problem_, advice, !options_.history.empty() || !options_.days.empty());
    }

    void judge_history(service_level::DayJudge& judge,
                       const std::vector<recourse::DesignToTest>& designs, bool with_recommendation,
                       const base::Deadline& deadline, Result& result) const {
        service_level::state_reliability(instance_, options_, judge, designs, with_recommendation,
                                         with_a_moment(deadline), result);
        result.interrupted = deadline.interrupted();
        result.statistics.seconds = base::now() - start_;
        const int days = static_cast<int>(options_.history.size());
        int fewest = days;
        for (const Plan& plan : result.plans)
            fewest = std::min(fewest, plan.reliability ? plan.reliability->days : 0);
        if (fewest == days) return;
        result.warnings.push_back(fmt::format(
            "{}{} of the history's {} days, since the run {}; `evaluate` can judge them on all",
            part_of_history, fewest, days, why_cut_short(result)));
    }

    /// Routes some days, and with a history, goes on to the verdicts on all of its days.
    void test_and_judge(const std::vector<recourse::DesignToTest>& designs,
                        const std::vector<Day>& days, std::int64_t day_iterations,
                        Result& result) const {
        if (days.empty() || !service_level::judges_history(options_))
            return test(designs, days, day_iterations, deadline_, result);
        test(designs, days, day_iterations, deadline_.share(1 - share_for_history), result);
        const double begin = base::now();
        service_level::DayJudge judge(instance_, problem_, options_, designs);
        judge_history(judge, designs, false, deadline_, result);
        result.statistics.second_stage_seconds += base::now() - begin;
    }

    static const char* why_cut_short(const Result& result) {
        return result.interrupted ? "was interrupted" : "reached its time limit";
    }

    /// Makes the recommended design one of the plans, so that it is tested like them.
    static void list_recommended_design(Result& result) {
        if (!result.recommendation) return;
        const Plan design{.depots = result.recommendation->depots};
        const bool listed = std::ranges::any_of(result.plans, [&](const Plan& plan) {
            return !plan.cost && plan.depots == design.depots;
        });
        if (!listed) result.plans.push_back(design);
    }

    static void warn_of_undecided_days(Result& result) {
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

    static void warn_of_missed_days(const Evaluation& tested, std::size_t days, Result& result) {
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

    void test(const std::vector<recourse::DesignToTest>& designs, const std::vector<Day>& days,
              std::int64_t day_iterations, const base::Deadline& deadline, Result& result) const {
        const double begin = base::now();
        if (options_.iterations) {
            day_iterations =
                std::min(day_iterations, std::max<std::int64_t>(*options_.iterations / 20, 1));
        }
        std::vector<Evaluation> evaluations = recourse::test_designs(
            instance_, problem_, designs, days,
            {deadline, day_iterations, options_.method, options_.inequalities, options_.seed,
             options::threads_of(options_), progress_of("testing on days")});
        result.interrupted = deadline_.interrupted();
        if (!evaluations.empty()) warn_of_missed_days(evaluations[0], days.size(), result);
        for (std::size_t plan = 0; plan < evaluations.size(); ++plan) {
            if (!evaluations[plan].days.empty())
                result.plans[plan].evaluation = std::move(evaluations[plan]);
        }
        result.options.scenarios = static_cast<int>(days.size());
        result.options.correlation = options_.correlation;
        result.statistics.second_stage_seconds = base::now() - begin;
        result.statistics.seconds = base::now() - start_;
    }

    const double start_ = base::now();
    const Start earlier_;
    const Instance& instance_;
    const Options& options_;
    const model::Problem problem_;
    const std::optional<double> time_limit_ = options::time_limit_of(instance_, options_);
    base::Deadline deadline_{model::infinity, options_.stop};
};

}  // namespace
}  // namespace api

Result solve(const Instance& instance, const Options& options) {
    const auto proposed =
        options.start ? options.start->options.greenfield : std::vector<ProposedSite>();
    const api::WithProposedSites sited(instance, proposed);
    api::Start start = api::start_of(sited.instance(), options);
    std::optional<Instance> forced;
    if (!options.open.empty() || !options.closed.empty())
        forced = api::with_sites(sited.instance(), options.open, options.closed);
    Result result =
        api::Job(forced ? *forced : sited.instance(), options, std::move(start)).solve();
    result.options.greenfield = proposed;
    return result;
}

Result evaluate(const Instance& instance, Result result, const Options& options) {
    const api::WithProposedSites sited(instance, result.options.greenfield);
    return api::Job(sited.instance(), options).evaluate(std::move(result));
}

}  // namespace depotwise
