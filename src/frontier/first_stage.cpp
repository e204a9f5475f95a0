#include "frontier/first_stage.hpp"
#include "frontier/methods.hpp"

namespace depotwise::frontier {

using model::fits;
using model::infinity;

std::optional<double> FirstStage::least_cost(double slack) const {
    if (complete) {
        const model::ScoredPlan* cheapest = frontier.within_slack(slack);
        return cheapest != nullptr ? cheapest->score.cost : infinity;
    }
    std::optional<double> least;
    for (const auto& bound : cost_bounds) {
        if (fits(slack, bound.slack)) least = std::max(least.value_or(0), bound.cost);
    }
    for (const auto& bound : slack_bounds) {
        if (model::clearly_less(slack, bound.slack))
            least = std::max(least.value_or(0), bound.budget);
    }
    return least;
}

double FirstStage::least_slack(double budget) const {
    if (complete) {
        const model::ScoredPlan* safest = frontier.within_budget(budget);
        return safest != nullptr ? safest->score.slack : infinity;
    }
    double least = 0;
    for (const auto& bound : slack_bounds) {
        // Not `fits`: a fact about one budget says nothing of a slightly larger one.
        if (budget <= bound.budget * (1 + 1e-14)) least = std::max(least, bound.slack);
    }
    for (const auto& bound : cost_bounds) {
        const bool out_of_reach = std::isinf(bound.cost) ||
                                  model::clearly_less(model::with_tolerance(budget), bound.cost);
        if (out_of_reach) least = std::max(least, bound.slack);
    }
    return least;
}

bool FirstStage::proves(const model::Score& score, double budget) const {
    const std::optional<double> cost = least_cost(score.slack);
    return cost && fits(score.cost, *cost) && fits(score.slack, least_slack(budget));
}

bool FirstStage::proves_nominal_cost() const {
    const std::optional<double> cost = least_cost(infinity);
    return !frontier.empty() && cost && fits(frontier.cheapest().score.cost, *cost);
}

bool FirstStage::proves_strict_cost() const {
    return !frontier.empty() && proves(frontier.safest().score, infinity);
}

FirstStage solve_first_stage(const model::Problem& problem, Method method, const Request& request) {
    if (method == Method::mip) return by_mip(problem, request);
    // Without uncertainty no plan has slack, in either measure.
    if (request.measure == SlackMeasure::flow && problem.uncertain()) {
        model::require_support(model::Solver::flow_slack, problem);
        return under_flow(problem, method, request);
    }
    return under_shortfall(problem, method, request);
}

}  // namespace depotwise::frontier
