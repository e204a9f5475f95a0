#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "depotwise/depotwise.hpp"
#include "model/audit.hpp"
#include "planning/days.hpp"
#include "planning/first_stage.hpp"
#include "planning/limits.hpp"
#include "planning/named_plans.hpp"
#include "planning/obstacles.hpp"
#include "planning/second_stage.hpp"
#include "planning/slack.hpp"

namespace depotwise {
namespace planning {
namespace {

// The search's iterations for each customer of a day, and about what one takes.
constexpr std::int64_t day_iterations_per_customer = 500;
constexpr double iteration_seconds = 1.2e-6;
constexpr double largest_share_of_days = 0.3;

/// One call of `solve` or `evaluate`.
class Job {
public:
    Job(const Instance& instance, const Options& options)
        : instance_(instance), options_(options), problem_(model::first_stage_problem(instance)) {
        validate_options(instance, options);
        if (time_limit_) deadline_ = deadline_.within(*time_limit_ - (base::now() - start_));
    }

    Result solve() {
        refuse_if_plainly_infeasible(instance_, problem_);
        const std::vector<Day> days = days_for(instance_, options_);
        const Request request = first_stage_request(days.size());
        const FirstStage found = solve_first_stage(problem_, options_.method, request);
        if (found.frontier.empty()) refuse_without_plan(found);

        Result result{.instance = instance_.name, .slack_measure = request.measure};
        report_frontier(found, request, result);
        const std::vector<DesignToTest> designs = report_plans(found, request, result);
        warn(found, request, result);
        result.seed = options_.seed;
        result.options = {.method = options_.method,
                          .threads = request.threads,
                          .time_limit = time_limit_,
                          .iterations = options_.iterations};
        result.statistics = {.first_stage_seconds = base::now() - start_,
                             .iterations = found.iterations};
        test(designs, days, usual_day_iterations(), result);
        return result;
    }

    Result evaluate(Result result) {
        const Ids ids(instance_);
        std::vector<DesignToTest> designs;
        for (auto& plan : result.plans) {
            designs.push_back({listed_design(instance_, ids, plan), ids.routes_of(plan)});
            plan.tightness_pct = tightness_pct(instance_, designs.back().design);
            plan.evaluation.reset();
        }
        if (result.instance.empty()) result.instance = instance_.name;
        result.seed = options_.seed;
        std::erase_if(result.warnings,
                      [](const auto& text) { return text.starts_with(cut_short); });
        // With no first stage to share it, a time limit is all for the days.
        const std::int64_t iterations = usual_day_iterations() * (options_.time_limit ? 1000 : 1);
        test(designs, days_for(instance_, options_), iterations, result);
        return result;
    }

private:
    static constexpr std::string_view cut_short = "the plans were tested on ";

    std::function<void(double)> progress_of(std::string_view stage) const {
        if (!options_.progress) return [](double) {};
        return [this, stage](double share) { options_.progress(stage, share); };
    }

    std::int64_t usual_day_iterations() const {
        return day_iterations_per_customer * std::max(problem_.customer_count(), 10);
    }

    Request first_stage_request(std::size_t days) const {
        const bool by_mip = options_.method == Method::mip;
        Request request{.rhos = options_.rho,
                        .whole_frontier = options_.whole_frontier,
                        .measure = options_.slack.value_or(by_mip ? SlackMeasure::flow
                                                                  : SlackMeasure::shortfall),
                        .inequalities = options_.inequalities,
                        .iterations = options_.iterations,
                        .seed = options_.seed,
                        .threads = threads_of(options_),
                        .progress = progress_of("planning")};
        std::sort(request.rhos.begin(), request.rhos.end());
        request.rhos.erase(std::unique(request.rhos.begin(), request.rhos.end()),
                           request.rhos.end());

        const std::size_t budgets = request.whole_frontier ? 50 : request.rhos.size();
        const double solves = static_cast<double>(days * (problem_.uncertain() ? budgets : 1));
        const double day_seconds = by_mip ? 1 : iteration_seconds * usual_day_iterations();
        const double left = deadline_.seconds_left();
        // Describing the plans takes a moment too.
        const double reserve =
            std::min(largest_share_of_days * left, solves * day_seconds / request.threads +
                                                       1e-6 * budgets * problem_.customer_count());
        request.deadline = deadline_.within(left - reserve);
        return request;
    }

    [[noreturn]] void refuse_without_plan(const FirstStage& found) const {
        if (found.least_cost(model::infinity) == model::infinity) {
            throw InfeasibleError(infeasibility_message(problem_));
        }
        if (deadline_.interrupted()) throw NoPlanError("interrupted before any plan was found");
        throw NoPlanError(
            "no plan was found within the limit, though one may exist; raise the limit, or loosen "
            "the depots' capacities, the fleets or max_duration");
    }

    bool knows_safe_end(const FirstStage& found, const Request& request) const {
        return !request.cheap_end_only() || found.complete ||
               found.frontier.cheapest().score.slack == 0;
    }

    void report_frontier(const FirstStage& found, const Request& request, Result& result) const {
        const model::Score cheapest = found.frontier.cheapest().score;
        const model::Score safest = found.frontier.safest().score;
        const auto bound_on = [&](double cost, double slack) -> std::optional<double> {
            const std::optional<double> least = found.least_cost(slack);
            if (!least) return std::nullopt;
            return model::fits(cost, *least) ? cost : *least;
        };
        result.nominal_cost = cheapest.cost;
        result.nominal_bound = bound_on(cheapest.cost, model::infinity);
        if (knows_safe_end(found, request)) {
            result.strict_cost = safest.cost;
            // The true safe end has at most this slack, so the bound holds for it too.
            result.strict_bound = bound_on(safest.cost, safest.slack);
        }
        for (const auto& plan : found.frontier.plans()) {
            if (!model::audit(problem_, plan.plan).empty()) {
                throw std::logic_error("a plan failed its audit");
            }
            result.frontier.push_back({plan.score.cost, plan.score.slack});
        }
        result.frontier_complete =
            found.complete || (cheapest.slack == 0 && found.proves_nominal_cost());
    }

    Plan reported(const FirstStage& found, SlackMeasure measure, const model::ScoredPlan& chosen,
                  double rho, double budget) const {
        const model::Score score = score_under(measure, problem_, chosen.plan);
        if (!model::covers(score, chosen.score) || !model::covers(chosen.score, score)) {
            throw std::logic_error("an engine's cost or slack differs from the model's");
        }
        Plan plan = describe(instance_, problem_, chosen.plan);
        plan.rho = rho;
        plan.budget = budget;
        plan.slack = score.slack;
        const bool budget_proven =
            (rho == 1 || found.proves_nominal_cost()) && (rho == 0 || found.proves_strict_cost());
        const bool optimal = budget_proven && found.proves(score, budget);
        plan.status = optimal ? Status::optimal : Status::feasible;
        const double least_slack = found.least_slack(budget);
        if (least_slack > 0 || score.slack == 0) {
            plan.slack_bound = std::min(least_slack, score.slack);
        }
        if (const auto least = found.least_cost(score.slack)) {
            plan.cost_bound = model::fits(score.cost, *least) ? score.cost : *least;
        }
        if (const double nominal = found.frontier.cheapest().score.cost; nominal > 0) {
            plan.over_nominal_pct = 100 * (score.cost - nominal) / nominal;
        }
        return plan;
    }

    std::vector<DesignToTest> report_plans(const FirstStage& found, const Request& request,
                                           Result& result) const {
        const double nominal = found.frontier.cheapest().score.cost;
        const double strict = found.frontier.safest().score.cost;
        std::vector<DesignToTest> designs;
        const auto add = [&](const model::ScoredPlan& chosen, double rho, double budget) {
            result.plans.push_back(reported(found, request.measure, chosen, rho, budget));
            designs.push_back({model::design_of(problem_, chosen.plan), chosen.plan});
        };
        if (request.whole_frontier) {
            for (const auto& plan : found.frontier.plans()) {
                const double cost = plan.score.cost;
                add(plan, strict > nominal ? (cost - nominal) / (strict - nominal) : 0, cost);
            }
            return designs;
        }
        for (const double rho : request.rhos) {
            const double budget = model::budget_for(rho, nominal, strict);
            add(*found.frontier.within_budget(budget), rho, budget);
        }
        return designs;
    }

    void warn(const FirstStage& found, const Request& request, Result& result) const {
        if (!problem_.uncertain()) {
            if (request.cheap_end_only() || problem_.customers.empty()) return;
            result.warnings.emplace_back(
                "no demand has a deviation, so every rho gives the same plan; --deviation 0.2 "
                "lets each demand vary by 20%");
            return;
        }
        const double slack = found.frontier.safest().score.slack;
        if (slack == 0) return;
        std::string causes;
        for (const auto& obstacle : worst_case_obstacles(instance_, problem_)) {
            causes += (causes.empty() ? "" : "; ") + obstacle;
        }
        const bool known = knows_safe_end(found, request);
        if (causes.empty() && known && found.least_slack(model::infinity) > 0) {
            causes =
                "the worst demands cannot be divided over the routes that the depots, "
                "fleets and roads allow";
        }
        const std::string end =
            known ? fmt::format(", so the frontier ends at a slack of {:.10g}", slack) : "";
        if (!causes.empty()) {
            result.warnings.push_back(
                fmt::format("the worst case cannot be covered{}: {}", end, causes));
        } else if (known) {
            result.warnings.push_back(
                fmt::format("no plan that covers the worst case was found{}; one may exist", end));
        }
    }

    void test(const std::vector<DesignToTest>& designs, const std::vector<Day>& days,
              std::int64_t day_iterations, Result& result) const {
        const double begin = base::now();
        if (options_.iterations) {
            day_iterations =
                std::min(day_iterations, std::max<std::int64_t>(*options_.iterations / 20, 1));
        }
        std::vector<Evaluation> evaluations =
            test_designs(instance_, problem_, designs, days,
                         {deadline_, day_iterations, options_.method, options_.inequalities,
                          options_.seed, threads_of(options_), progress_of("testing on days")});
        const std::size_t tested = evaluations.empty() ? days.size() : evaluations[0].days.size();
        for (std::size_t plan = 0; plan < evaluations.size() && tested > 0; ++plan) {
            result.plans[plan].evaluation = std::move(evaluations[plan]);
        }
        result.interrupted = deadline_.interrupted();
        if (tested < days.size()) {
            result.warnings.push_back(
                fmt::format("{}{} of the {} days, since the run {}; the command `evaluate` can "
                            "test them on all",
                            cut_short, tested, days.size(),
                            result.interrupted ? "was interrupted" : "reached its time limit"));
        }
        result.options.scenarios = static_cast<int>(days.size());
        result.options.correlation = options_.correlation;
        result.statistics.second_stage_seconds = base::now() - begin;
        result.statistics.seconds = base::now() - start_;
    }

    const double start_ = base::now();
    const Instance& instance_;
    const Options& options_;
    const model::Problem problem_;
    const std::optional<double> time_limit_ = time_limit_of(instance_, options_);
    base::Deadline deadline_{model::infinity, options_.stop};
};

}  // namespace
}  // namespace planning

Result solve(const Instance& instance, const Options& options) {
    return planning::Job(instance, options).solve();
}

Result evaluate(const Instance& instance, Result result, const Options& options) {
    return planning::Job(instance, options).evaluate(std::move(result));
}

}  // namespace depotwise
