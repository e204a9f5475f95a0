#include "api/frontier_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "model/audit.hpp"
#include "model/slack_measure.hpp"
#include "results/customer_names.hpp"
#include "results/infeasibility.hpp"
#include "results/named_plans.hpp"

namespace depotwise::api {
namespace {

struct FrontierReport {
    const Instance& instance;
    const model::Problem& problem;
    const frontier::FirstStage& found;
    const frontier::Request& request;

    bool knows_safe_end() const {
        return !request.cheap_end_only() || found.complete ||
               found.frontier.cheapest().score.slack == 0;
    }

    void report_frontier(Result& result) const {
        const model::Score cheapest = found.frontier.cheapest().score;
        const model::Score safest = found.frontier.safest().score;
        const auto bound_on = [&](double cost, double slack) -> std::optional<double> {
            const std::optional<double> least = found.least_cost(slack);
            if (!least) return std::nullopt;
            return model::fits(cost, *least) ? cost : *least;
        };
        result.nominal_cost = cheapest.cost;
        result.nominal_bound = bound_on(cheapest.cost, model::infinity);
        if (knows_safe_end()) {
            result.strict_cost = safest.cost;
            // The true safe end has at most this slack, so the bound holds for it too.
            result.strict_bound = bound_on(safest.cost, safest.slack);
        }
        for (const auto& plan : found.frontier.plans()) {
            if (!model::audit(problem, plan.plan).empty()) {
                throw std::logic_error("a plan failed its audit");
            }
            result.frontier.push_back({plan.score.cost, plan.score.slack});
        }
        result.frontier_complete =
            found.complete || (cheapest.slack == 0 && found.proves_nominal_cost());
    }

    Plan reported(const model::ScoredPlan& chosen, double rho, double budget) const {
        const model::Score score = model::score_under(request.measure, problem, chosen.plan);
        if (!model::covers(score, chosen.score) || !model::covers(chosen.score, score)) {
            throw std::logic_error("an engine's cost or slack differs from the model's");
        }
        Plan plan = results::describe(instance, problem, chosen.plan);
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

    std::vector<recourse::DesignToTest> report_plans(Result& result) const {
        const double nominal = found.frontier.cheapest().score.cost;
        const double strict = found.frontier.safest().score.cost;
        std::vector<recourse::DesignToTest> designs;
        const auto add = [&](const model::ScoredPlan& chosen, double rho, double budget) {
            result.plans.push_back(reported(chosen, rho, budget));
            designs.push_back({model::design_of(problem, chosen.plan), chosen.plan});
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

    void warn_of_void_penalties(Result& result) const {
        const std::string names = results::named_customers(instance, [&](int customer) {
            return instance.customers[customer].penalty > 0 &&
                   problem.demand(customer, 0).worst == 0 && problem.size_of(customer).worst > 0;
        });
        if (names.empty()) return;
        result.warnings.push_back(fmt::format(
            "leaving out {} costs nothing, since a penalty is for each unit of {} and none is "
            "ordered; remove the penalty, or list another load first",
            names, instance.loads.front()));
    }

    void warn(Result& result) const {
        if (!problem.uncertain()) {
            if (request.cheap_end_only() || problem.customers.empty()) return;
            if (problem.gamma == 0) {
                result.warnings.emplace_back(
                    "with `gamma` 0 no order peaks, so every rho gives the same plan");
                return;
            }
            result.warnings.emplace_back(
                "no demand has a deviation, so every rho gives the same plan; `deviation` 0.2 "
                "lets each demand vary by 20%");
            return;
        }
        const double slack = found.frontier.safest().score.slack;
        if (slack == 0) return;
        std::string causes;
        for (const auto& obstacle : results::worst_case_obstacles(instance, problem)) {
            causes += (causes.empty() ? "" : "; ") + obstacle;
        }
        const bool known = knows_safe_end();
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
};

}  // namespace

std::vector<recourse::DesignToTest> report_first_stage(const Instance& instance,
                                                       const model::Problem& problem,
                                                       const frontier::FirstStage& found,
                                                       const frontier::Request& request,
                                                       Result& result) {
    const FrontierReport report{instance, problem, found, request};
    report.report_frontier(result);
    report.warn_of_void_penalties(result);
    report.warn(result);
    return report.report_plans(result);
}

}  // namespace depotwise::api
