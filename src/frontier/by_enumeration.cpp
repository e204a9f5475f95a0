#include "frontier/by_enumeration.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "exact/enumeration/effort.hpp"
#include "exact/enumeration/enumeration.hpp"

namespace depotwise::frontier {
namespace {

void decline_if_beyond_enumeration(const model::Problem& problem, const Request& request) {
    const enumeration::Effort effort = enumeration::effort_for(problem);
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
    return enumeration::effort_for(problem).within(seconds);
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

}  // namespace depotwise::frontier
