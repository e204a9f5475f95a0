#include "frontier/bound_plans.hpp"

#include <algorithm>
#include <cmath>

#include "bounds/lower_bounds.hpp"
#include "frontier/search_and_prove.hpp"

namespace depotwise::frontier {
namespace {

/// The share of a run falls with the size, since the search has ever more use for its time and
/// the bounds need ever fewer passes.
constexpr double most_share_for_bounds = 0.12;
constexpr double least_share_for_bounds = 0.08;
constexpr double customers_at_most_share = 200;
/// Of a whole frontier, about so many plans get prices of their own.
constexpr std::size_t most_priced_plans = 24;
/// A bound that is this close needs no second opinion.
constexpr double close_enough = 0.005;
/// A wider gap tells of the rules that the bound leaves out, and nothing of the plan.
constexpr double widest_useful_gap = 0.25;

double plans_asked(const model::Problem& problem, const Request& request) {
    if (request.cheap_end_only() || !problem.uncertain()) return 1;
    return request.whole_frontier ? most_priced_plans
                                  : static_cast<double>(request.rhos.size()) + 1;
}

/// By rising cost, whether a result shows the plan or rests on it.
std::vector<bool> plans_that_matter(const Request& request, const model::Frontier& frontier) {
    const auto& plans = frontier.plans();
    std::vector<bool> matters(plans.size());
    if (request.cheap_end_only()) return matters;
    matters.back() = true;
    if (request.whole_frontier) {
        const std::size_t stride = 1 + (plans.size() - 1) / most_priced_plans;
        for (std::size_t index = 0; index < plans.size(); index += stride) matters[index] = true;
    } else {
        for (const double rho : request.rhos) {
            const double budget =
                model::budget_for(rho, plans.front().score.cost, plans.back().score.cost);
            matters[frontier.within_budget(budget) - plans.data()] = true;
        }
    }

    return matters;
}

std::vector<bounds::Target> targets_of(const Request& request, const FirstStage& stage,
                                       bool uncertain) {
    std::vector<bounds::Target> targets;
    const auto add = [&](const model::ScoredPlan& plan, double slack, bool important) {
        const double cost = plan.score.cost;
        if (stage.least_cost(slack).value_or(0) >= (1 - close_enough) * cost) return;
        // Without uncertainty, a limit on slack adds nothing.
        if (!uncertain && !targets.empty()) return;
        if (important || !targets.empty())
            targets.push_back({slack, cost, model::depots_of(plan.plan), important});
    };
    const auto& plans = stage.frontier.plans();
    add(plans.front(), model::infinity, true);
    const std::vector<bool> matters = plans_that_matter(request, stage.frontier);
    for (std::size_t index = 0; index < (request.cheap_end_only() ? 1 : plans.size()); ++index)
        add(plans[index], plans[index].score.slack,
            matters[index] || (request.whole_frontier && targets.empty()));
    return targets;
}

}  // namespace

double seconds_for_bounds(const model::Problem& problem, const Request& request) {
    const bounds::WorkRange work = bounds::work_for(problem);
    const double share =
        std::clamp(most_share_for_bounds * customers_at_most_share / (problem.customer_count() + 1),
                   least_share_for_bounds, most_share_for_bounds);
    // Under a limit on iterations, `seconds_of` is the time of all threads together.
    const double available =
        share * seconds_of(request) / (request.iterations ? request.threads : 1);
    if (!(base::seconds_for(work.least) < available)) return 0;
    const double rounds = std::ceil(plans_asked(problem, request) / request.threads);
    return std::min(available, base::seconds_for(work.least + rounds * work.per_target));
}

void bound_plans(const model::Problem& problem, const Request& request, double seconds,
                 FirstStage& stage) {
    if (stage.complete || stage.frontier.empty() || request.deadline.passed()) return;
    const std::vector<bounds::Target> targets = targets_of(request, stage, problem.uncertain());
    const base::Effort effort =
        request.iterations ? base::Effort(base::iterations_in(seconds), request.deadline)
                           : base::Effort(model::infinity, request.deadline.within(seconds));
    const std::vector<double> costs =
        bounds::lower_bounds(problem, targets, effort, request.threads);
    for (std::size_t index = 0; index < targets.size(); ++index) {
        if (costs[index] > (1 - widest_useful_gap) * targets[index].cost)
            stage.cost_bounds.push_back({targets[index].slack, costs[index]});
    }
}

}  // namespace depotwise::frontier
