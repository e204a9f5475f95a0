// The policy of Method::automatic.
#include <algorithm>
#include <cmath>

#include "exact/branch_price/customer_set.hpp"
#include "frontier/methods.hpp"
#include "frontier/search_and_prove.hpp"

namespace depotwise::frontier {
namespace {

/// Up to here the complete frontier is promised, whatever was asked.
constexpr int always_complete = 12;
/// The share that bounds get where the search needs all the time it can have.
constexpr double share_for_bounds = 0.04;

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

FirstStage automatic(const model::Problem& problem, Request request) {
    FirstStage early;
    if (suits_subsets_at_once(problem, request)) {
        Request exact = request;
        // The estimate is rough, so some time is kept for a method that always gives plans.
        if (!request.iterations) exact.deadline = request.deadline.share(0.8);
        early = by_subsets(problem, exact);
        if (early.complete) return early;
    }
    if (!model::supports(model::Solver::branch_price, problem))
        return by_search(problem, request, std::move(early));
    if (problem.customer_count() <= always_complete) {
        request.whole_frontier = true;
        return by_branch_price(problem, request, std::move(early));
    }
    const double share = share_for_proofs(problem, request);
    if (!(share > 2 * share_for_bounds))
        return search_then_bound(problem, request, share_for_bounds);
    return search_and_prove(problem, request, std::move(early), {share, true});
}

}  // namespace

FirstStage under_shortfall(const model::Problem& problem, Method method, const Request& request) {
    if (method == Method::subsets) return by_subsets(problem, request);
    if (method == Method::branch_price) return by_branch_price(problem, request, {});
    if (method == Method::search) return by_search(problem, request);
    return automatic(problem, request);
}

}  // namespace depotwise::frontier
