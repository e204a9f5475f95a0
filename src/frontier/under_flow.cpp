#include <algorithm>

#include "base/parallel.hpp"
#include "depotwise/errors.hpp"
#include "frontier/flow_polish.hpp"
#include "frontier/methods.hpp"
#include "frontier/slack_floor.hpp"

namespace depotwise::frontier {
namespace {

using model::Frontier;
using model::ScoredPlan;

/// Of the time, the share that goes to finding plans under `shortfall`.
constexpr double share_before_polish = 0.85;

bool has_deviations(const model::Problem& problem) {
    return std::ranges::any_of(problem.customers, [](const model::Order& order) {
        return order.demand.worst > order.demand.nominal;
    });
}

/// The least that `flow` can be as a share of `shortfall`. It covers the routes' overload and the
/// depots', but one gamma may pay for a route of one depot and for another depot at once.
double least_flow_share(const model::Problem& problem) {
    model::Load all;
    for (const model::Order& order : problem.customers) all += order.demand;
    const auto usable = [](const model::Site& site) { return site.max_vehicles > 0; };
    const bool overload = std::ranges::any_of(problem.depots, [&](const model::Site& site) {
        return usable(site) && !model::fits(all.worst, site.capacity);
    });
    return overload && std::ranges::count_if(problem.depots, usable) > 1 ? 0.5 : 1;
}

double budget_on(const Frontier& frontier, double rho) {
    return model::budget_for(rho, frontier.cheapest().score.cost, frontier.safest().score.cost);
}

/// Where a plan needs more gamma than its bound promised, only the thesis' model can tell.
void settle_by_mip(const model::Problem& problem, Request request, FirstStage& stage) {
    if (stage.complete || stage.frontier.empty() || request.whole_frontier) return;
    const bool ends_known = request.cheap_end_only() || stage.proves_strict_cost();
    std::erase_if(request.rhos, [&](double rho) {
        const double budget = budget_on(stage.frontier, rho);
        return ends_known && stage.proves(stage.frontier.within_budget(budget)->score, budget);
    });
    if (request.rhos.empty() || request.deadline.passed()) return;
    request.progress = [](double) {};
    try {
        const FirstStage exact = by_mip(problem, request);
        stage.frontier.merge(exact.frontier);
        inherit_bounds(exact, 1, stage);
    } catch (const InputError&) {
        // The model cannot express this problem, so its plans stay unproven.
        return;
    }
}

/// The plans of a `shortfall` frontier under `flow`: those that were asked for, and as many of
/// the others as time allows.
Frontier oriented_frontier(const model::Problem& problem, const Request& request,
                           const Frontier& found) {
    std::vector<const ScoredPlan*> plans{&found.cheapest()};
    const auto add = [&](const ScoredPlan* plan) {
        if (std::ranges::find(plans, plan) == plans.end()) plans.push_back(plan);
    };
    add(&found.safest());
    const int ends = static_cast<int>(plans.size());
    for (const double rho : request.rhos) add(found.within_budget(budget_on(found, rho)));
    const int asked = std::min(static_cast<int>(plans.size()), ends + 20);
    for (const ScoredPlan& plan : found.plans()) add(&plan);

    const base::Deadline deadline = request.deadline.share(0.5);
    std::vector<std::optional<ScoredPlan>> turned(plans.size());
    base::parallel_for(static_cast<int>(plans.size()), request.threads, [&](int item, int) {
        if (item < asked || !deadline.passed()) turned[item] = oriented(problem, plans[item]->plan);
    });
    Frontier frontier;
    for (auto& plan : turned) {
        if (plan) frontier.offer(std::move(*plan));
    }
    return frontier;
}

/// Polishes the best plan within each budget, and the two before it, which have more to spend.
void polish_frontier(const model::Problem& problem, const Request& request, Frontier& frontier) {
    const std::vector<ScoredPlan>& plans = frontier.plans();
    std::vector<double> budgets;
    if (request.whole_frontier) {
        for (const ScoredPlan& plan : plans) budgets.push_back(plan.score.cost);
    } else {
        for (const double rho : request.rhos) budgets.push_back(budget_on(frontier, rho));
    }
    std::vector<std::pair<const ScoredPlan*, double>> starts;
    for (int back = 0; back < 3; ++back) {
        for (const double budget : budgets) {
            const ScoredPlan* best = frontier.within_budget(budget);
            if (best->score.slack > 0 && best - plans.data() >= back)
                starts.emplace_back(best - back, budget);
        }
    }
    std::vector<std::optional<ScoredPlan>> results(starts.size());
    base::parallel_for(static_cast<int>(starts.size()), request.threads, [&](int item, int) {
        if (request.deadline.passed()) return;
        results[item] =
            polished(problem, starts[item].first->plan, starts[item].second, request.deadline);
    });
    for (auto& plan : results) {
        if (plan) frontier.offer(std::move(*plan));
    }
}

FirstStage from_shortfall(const model::Problem& problem, Method method, const Request& request) {
    Request first = request;
    first.measure = SlackMeasure::shortfall;
    // Both measures then count the customers left out and nothing else.
    if (!has_deviations(problem)) return under_shortfall(problem, method, first);
    first.deadline = request.deadline.share(share_before_polish);
    first.progress = [&](double share) { request.progress(share_before_polish * share); };
    const FirstStage found = under_shortfall(problem, method, first);

    FirstStage stage{.iterations = found.iterations};
    inherit_bounds(found, least_flow_share(problem), stage);
    if (found.frontier.empty()) return stage;
    stage.frontier = oriented_frontier(problem, request, found.frontier);
    polish_frontier(problem, request, stage.frontier);
    return stage;
}

bool suits_subsets(const model::Problem& problem, const Request& request) {
    // Up to twelve customers a complete frontier is promised, so it may take longer.
    const double patience = problem.customer_count() <= 12 ? model::infinity : 5;
    return subsets_can_finish(problem, request,
                              std::min(patience, request.deadline.seconds_left() / 2));
}

}  // namespace

FirstStage under_flow(const model::Problem& problem, Method method, const Request& request) {
    const bool automatic = method == Method::automatic;
    if (method != Method::subsets && !(automatic && suits_subsets(problem, request))) {
        return from_shortfall(problem, method, request);
    }
    Request exact = request;
    // The estimate is rough, so some time is kept for a method that always gives plans.
    if (automatic) exact.deadline = request.deadline.share(0.8);
    FirstStage stage = by_subsets(problem, exact);
    const bool finished = stage.complete || !stage.cost_bounds.empty();
    if (finished) {
        settle_by_mip(problem, request, stage);
    } else if (automatic && !request.deadline.interrupted()) {
        const Frontier early = std::move(stage.frontier);
        stage = from_shortfall(problem, Method::search, request);
        stage.frontier.merge(early);
    }
    return stage;
}

}  // namespace depotwise::frontier
