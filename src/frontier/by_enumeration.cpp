#include "frontier/by_enumeration.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "exact/enumeration/effort.hpp"
#include "exact/enumeration/enumeration.hpp"
#include "results/conflict.hpp"
#include "results/infeasibility.hpp"

namespace depotwise::frontier {
namespace {

constexpr double seconds_to_explain = 2;

void decline_if_beyond_enumeration(const model::Problem& problem, const Request& request) {
    const enumeration::Effort effort = enumeration::frontier_effort(problem);
    const std::string size = fmt::format("{} stops and {} sites under this fleet's rules",
                                         problem.customer_count(), problem.depot_count());
    if (!effort.fits_memory()) {
        throw InputError(fmt::format(
            "method 'subsets' needs too much memory for {}; use `method` auto or search", size));
    }
    // A short run is worth trying, as the estimate is rough.
    if (effort.seconds > std::max(1.0, 2 * request.deadline.seconds_left())) {
        throw InputError(
            fmt::format("method 'subsets' needs about {:.0f} s for {}; raise `time_limit`, or use "
                        "`method` auto or search",
                        effort.seconds, size));
    }
}

}  // namespace

bool enumeration_can_finish(const model::Problem& problem, double seconds) {
    return enumeration::frontier_effort(problem).within(seconds);
}

FirstStage by_enumeration(const model::Problem& problem, const Request& request) {
    model::require_support(model::Solver::enumeration, problem);
    if (request.measure == SlackMeasure::flow && problem.uncertain())
        model::require_support(model::Solver::flow_slack, problem);
    decline_if_beyond_enumeration(problem, request);
    enumeration::Outcome outcome = enumeration::solve_frontier(
        problem, {.deadline = request.deadline, .progress = request.progress});
    return {.frontier = std::move(outcome.frontier), .complete = outcome.complete};
}

std::string why_infeasible(const Instance& instance, const model::Problem& problem,
                           const base::Deadline& deadline) {
    if (model::supports(model::Solver::subsets, problem))
        return results::infeasibility_message(problem);
    double seconds_left = seconds_to_explain;
    return results::conflict_in(instance, [&](const Instance& changed) -> std::optional<bool> {
        if (seconds_left <= 0) return std::nullopt;
        const enumeration::Outcome outcome =
            enumeration::solve_frontier(model::first_stage_problem(changed),
                                        {.deadline = deadline, .seconds_of_work = seconds_left});
        seconds_left -= outcome.seconds_of_work;
        if (!outcome.frontier.empty()) return true;
        return outcome.complete ? std::optional(false) : std::nullopt;
    });
}

}  // namespace depotwise::frontier
