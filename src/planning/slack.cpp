#include "planning/slack.hpp"

#include "model/flow_slack.hpp"

namespace depotwise::planning {

model::Score score_under(SlackMeasure measure, const model::Problem& problem,
                         const model::Plan& plan) {
    if (measure == SlackMeasure::flow) return model::flow_score(problem, plan);
    return model::breakdown(problem, plan).score();
}

}  // namespace depotwise::planning
