// The policy of Method::automatic.
#include <algorithm>
#include <cmath>

#include "exact/branch_price/customer_set.hpp"
#include "frontier/bound_plans.hpp"
#include "frontier/methods.hpp"
#include "frontier/search_and_prove.hpp"

namespace depotwise::frontier {
namespace {

/// Up to here the complete frontier is promised, whatever was asked.
constexpr int always_complete = 12;
/// The share that proofs get where the search needs all the time it can have.
constexpr double share_for_brief_proofs = 0.04;
/// With more customers, such a share gives less than the Lagrangian bounds do.
constexpr int most_for_brief_proofs = 70;
/// Of the last part of a run that has found no plan.
constexpr double share_for_no_plan = 0.4;

bool suits_subsets_at_once(const model::Problem& problem, const Request& request) {
    double patience = request.whole_frontier ? 0.5 : 0.05;
    if (problem.customer_count() <= always_complete) patience = 60;
    if (!request.iterations) patience = std::min(patience, request.deadline.seconds_left() / 2);
    return subsets_can_finish(problem, request, patience);
}

/// About when the search stops gaining, and proofs of this size begin to succeed.
double seconds_for_search(const model::Problem& problem, const Request& request) {
    double plans = request.whole_frontier ? 16 : std::min<double>(request.rhos.size() + 1, 5);
    if (request.cheap_end_only() || !problem.uncertain()) plans = 1;
    return plans * std::min(20 * std::pow(problem.customer_count() / 100.0, 4), 30.0);
}

/// The most that proofs may take of the run: what the search can spare.
double share_for_proofs(const model::Problem& problem, const Request& request) {
    if (problem.customer_count() > branch_price::most_customers) return 0;
    const double spare = 1 - seconds_for_search(problem, request) / seconds_of(request);
    // Beyond about 120 customers there is hope only of a good bound.
    return std::min(spare, problem.customer_count() <= 120 ? 0.85 : 0.35);
}

FirstStage search_with_proofs(const model::Problem& problem, const Request& request,
                              FirstStage early, bool bounds_follow) {
    if (!model::supports(model::Solver::branch_price, problem))
        return by_search(problem, request, std::move(early));
    const double share = share_for_proofs(problem, request);
    if (share > 2 * share_for_brief_proofs)
        return search_and_prove(problem, request, std::move(early), {share, true});
    if (bounds_follow && problem.customer_count() > most_for_brief_proofs &&
        !problem.travel->has_missing_arcs())
        return by_search(problem, request, std::move(early));
    return search_then_bound(problem, request, share_for_brief_proofs);
}

/// Bounds come last, since each is for the slack of a plan that has been found.
FirstStage search_and_bound(const model::Problem& problem, const Request& request,
                            FirstStage early) {
    const double seconds = seconds_for_bounds(problem, request);
    if (seconds == 0) return search_with_proofs(problem, request, std::move(early), false);
    Request first = request;
    double share = 1;
    if (!request.iterations && request.deadline.timed()) {
        share = 1 - seconds / std::max(seconds, request.deadline.seconds_left());
        first.deadline = request.deadline.share(share);
        first.progress = [&](double done) { request.progress(share * done); };
    }
    FirstStage stage = search_with_proofs(problem, first, std::move(early), true);
    if (share < 1 && stage.frontier.empty() &&
        stage.least_cost(model::infinity) != model::infinity) {
        // With nothing to bound, the rest goes to finding a plan, or a proof that there is none.
        first.deadline = request.deadline;
        first.progress = [&](double done) { request.progress(std::lerp(share, 1, done)); };
        ++first.seed;
        return search_then_bound(problem, first, share_for_no_plan);
    }
    bound_plans(problem, request, seconds, stage);
    return stage;
}

FirstStage automatic(const model::Problem& problem, Request request) {
    FirstStage early;
    if (suits_subsets_at_once(problem, request)) {
        Request exact = request;
        // The estimate is rough, so some time is kept for a method that always gives plans.
        if (!request.iterations) exact.deadline = request.deadline.share(0.8);
        early = by_subsets(problem, exact);
        if (early.complete) return early;
    }
    if (problem.customer_count() <= always_complete &&
        model::supports(model::Solver::branch_price, problem)) {
        request.whole_frontier = true;
        return by_branch_price(problem, request, std::move(early));
    }
    return search_and_bound(problem, request, std::move(early));
}

}  // namespace

FirstStage under_shortfall(const model::Problem& problem, Method method, const Request& request) {
    if (method == Method::subsets) return by_subsets(problem, request);
    if (method == Method::branch_price) return by_branch_price(problem, request, {});
    if (method == Method::search) return by_search(problem, request);
    return automatic(problem, request);
}

}  // namespace depotwise::frontier
