#include "api/check.hpp"

#include <fmt/format.h>

#include "api/check_plan.hpp"
#include "api/check_routes.hpp"
#include "api/what_if.hpp"
#include "depotwise/depotwise.hpp"
#include "model/features.hpp"
#include "service_level/check_days.hpp"
#include "service_level/check_recommendation.hpp"
#include "service_level/check_reliability.hpp"

namespace depotwise {
namespace api {
namespace {

void check_frontier(const Findings& found, const Result& result) {
    const auto& frontier = result.frontier;
    for (std::size_t point = 1; point < frontier.size(); ++point) {
        if (frontier[point - 1].cost < frontier[point].cost &&
            frontier[point - 1].slack > frontier[point].slack) {
            continue;
        }
        found.note("frontier",
                   fmt::format("frontier point {} is not both dearer and safer than the "
                               "one before it",
                               point + 1));
    }
    if (!frontier.empty()) {
        found.compare("nominal_cost", result.nominal_cost, frontier.front().cost);
        found.compare("strict_cost", result.strict_cost, frontier.back().cost);
    }
    found.check_bound("nominal_bound", result.nominal_bound, result.nominal_cost);
    found.check_bound("strict_bound", result.strict_bound, result.strict_cost);
}

std::vector<Violation> violations_of(const Instance& instance, const Result& result,
                                     const std::vector<Day>& history) {
    const model::Problem problem = model::first_stage_problem(instance);
    if (result.slack_measure == SlackMeasure::flow)
        model::require_support(model::Solver::flow_slack, problem);
    std::vector<Violation> violations;
    const Findings found{violations, std::nullopt};
    if (result.plans.empty()) found.note("no_plans", "the result holds no plan");
    check_frontier(found, result);
    if (const auto& advice = result.recommendation) {
        const std::size_t before = violations.size();
        service_level::check_recommendation(instance, problem, *advice, violations);
        if (violations.size() == before)
            check_recommended_routes(found, instance, problem, *advice);
        if (violations.size() == before) {
            for (const auto& fault :
                 service_level::faults_in_days(instance, problem, result, history))
                found.note("recommendation", "recommendation: " + fault);
        }
    }
    const results::Ids ids(instance);
    for (int plan = 0; plan < std::ssize(result.plans); ++plan)
        check_plan({violations, plan}, instance, problem, ids, result, result.plans[plan]);
    service_level::check_reliability(result, violations);
    return violations;
}

}  // namespace

std::vector<Violation> check_with_history(const Instance& instance, const Result& result,
                                          const std::vector<Day>& history) {
    const RunOptions& run = result.options;
    const WithProposedSites sited(instance, run.greenfield);
    if (run.open.empty() && run.closed.empty())
        return violations_of(sited.instance(), result, history);
    return violations_of(with_sites(sited.instance(), run.open, run.closed), result, history);
}

}  // namespace api

std::vector<Violation> check(const Instance& instance, const Result& result) {
    return api::check_with_history(instance, result, {});
}

}  // namespace depotwise
