#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "depotwise/errors.hpp"
#include "exact/subsets/effort.hpp"
#include "exact/subsets/subsets.hpp"
#include "frontier/by_enumeration.hpp"
#include "frontier/methods.hpp"
#include "frontier/slack_floor.hpp"
#include "model/compact.hpp"
#include "model/slack_measure.hpp"

namespace depotwise::frontier {
namespace {

/// Threads share memory and wait for each other, so each one more counts for less.
double seconds_on(int threads, const subsets::Effort& effort) {
    return effort.seconds / std::pow(threads, 0.75);
}

void decline_if_beyond_subsets(const model::Problem& problem, const Request& request) {
    const subsets::Effort effort = subsets::frontier_effort(problem, request.measure);
    const std::string size =
        fmt::format("{} customers and {} sites", problem.customer_count(), problem.depot_count());
    if (!effort.fits_memory()) {
        throw InputError(
            fmt::format("method 'subsets' needs too much memory for {}; use `method` auto, search "
                        "or branch-price",
                        size));
    }
    const double seconds = seconds_on(request.threads, effort);
    // A short run is worth trying, as the estimate is rough.
    if (seconds > std::max(1.0, 2 * request.deadline.seconds_left())) {
        throw InputError(
            fmt::format("method 'subsets' needs about {:.0f} s for {}; raise `time_limit`, or use "
                        "`method` auto, search or branch-price",
                        seconds, size));
    }
}

}  // namespace

bool subsets_can_finish(const model::Problem& problem, const Request& request, double seconds) {
    if (!model::supports(model::Solver::subsets, problem))
        return enumeration_can_finish(problem, seconds);
    const subsets::Effort effort = subsets::frontier_effort(problem, request.measure);
    return effort.fits_memory() && seconds_on(request.threads, effort) <= seconds;
}

FirstStage by_subsets(const model::Problem& problem, const Request& request) {
    if (!model::supports(model::Solver::subsets, problem)) return by_enumeration(problem, request);
    const model::CompactProblem part = model::compact(problem);
    decline_if_beyond_subsets(part.problem, request);
    subsets::Outcome outcome = subsets::solve_frontier(
        part.problem, {request.measure, request.threads, request.deadline, request.progress});

    FirstStage stage;
    FirstStage floor{.complete = true};
    for (auto& candidate : outcome.candidates) {
        model::Plan plan = part.in_whole(std::move(candidate.plan));
        const model::Score score = model::score_under(request.measure, problem, plan);
        const bool exact = request.measure == SlackMeasure::shortfall ||
                           model::fits(score.slack, candidate.slack_bound);
        floor.frontier.offer({{}, {score.cost, exact ? score.slack : candidate.slack_bound}});
        stage.frontier.offer({std::move(plan), score});
    }
    if (!outcome.finished) return stage;
    stage.complete = std::ranges::none_of(
        floor.frontier.plans(),
        [&](const model::ScoredPlan& bound) { return stage.frontier.would_keep(bound.score); });
    if (!stage.complete) inherit_bounds(floor, 1, stage);
    return stage;
}

}  // namespace depotwise::frontier
