#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "api/advice.hpp"
#include "api/day_tests.hpp"
#include "api/evaluate.hpp"
#include "api/frontier_report.hpp"
#include "api/hired_fleet.hpp"
#include "api/what_if.hpp"
#include "base/work.hpp"
#include "depotwise/depotwise.hpp"
#include "frontier/by_enumeration.hpp"
#include "frontier/first_stage.hpp"
#include "options/limits.hpp"
#include "recourse/days.hpp"
#include "results/infeasibility.hpp"
#include "service_level/recommend.hpp"
#include "service_level/reliability.hpp"

namespace depotwise {
namespace api {
namespace {

/// Of the most search that a day gets, the share for which time is set aside.
constexpr double reserved_share_of_search = 0.4;
constexpr double largest_share_of_days = 0.3;
/// Of the time limit, where a recommendation follows.
constexpr double share_for_plans = 0.25;
/// The search, for each customer, that is set aside for one verdict.
constexpr double verdict_iterations_per_customer = 1;

/// One call of `solve`.
class Solving {
public:
    Solving(const Instance& instance, const Options& options, Start start)
        : job_(instance, options), earlier_(std::move(start)) {}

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
            test_on_days(job_, designs, days, job_.usual_day_iterations(), deadline_, result);
            recommend(brief_from(*level, found.frontier, result), designs, end, result);
        } else {
            test_and_judge(job_, designs, days, job_.usual_day_iterations(), result);
        }
        warn_of_undecided_days(result);
        return result;
    }

private:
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
            .progress = job_.progress_of("planning")};
        std::sort(request.rhos.begin(), request.rhos.end());
        request.rhos.erase(std::unique(request.rhos.begin(), request.rhos.end()),
                           request.rhos.end());

        const std::size_t budgets = request.whole_frontier ? 50 : request.rhos.size();
        const double solves = static_cast<double>(days * (problem_.uncertain() ? budgets : 1));
        const double day_seconds =
            by_mip ? 1 : base::seconds_for(reserved_share_of_search * job_.usual_day_iterations());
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
                          .time_limit = job_.time_limit,
                          .iterations = options_.iterations,
                          .open = options_.open,
                          .closed = options_.closed};
        result.statistics = {.first_stage_seconds = job_.seconds(), .iterations = found.iterations};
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
        result = evaluated(job_, std::move(result));
        if (auto& tested = result.plans.back().evaluation)
            service_level::state_price(service_level::price_of(*result.recommendation), *tested);
        return result;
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
        if (earlier_.design)
            brief.rivals.insert(brief.rivals.begin(),
                                {service_level::start_name, *earlier_.design});
        add_recommendation(job_, std::move(brief), designs, deadline, result);
    }

    Job job_;
    const Start earlier_;
    const Instance& instance_ = job_.instance;
    const Options& options_ = job_.options;
    const model::Problem& problem_ = job_.problem;
    base::Deadline& deadline_ = job_.deadline;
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
        api::Solving(forced ? *forced : sited.instance(), options, std::move(start)).solve();
    result.options.greenfield = proposed;
    return result;
}

}  // namespace depotwise
