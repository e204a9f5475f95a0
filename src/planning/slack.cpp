#include "planning/slack.hpp"
#include "depotwise/errors.hpp"

namespace depotwise::planning {

model::Score score_under(SlackMeasure measure, const model::Problem& problem,
                         const model::Plan& plan) {
    if (measure == SlackMeasure::flow) throw InputError("this build has no measure 'flow'");
    return model::breakdown(problem, plan).score();
}

}  // namespace depotwise::planning
