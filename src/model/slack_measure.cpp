#include "model/slack_measure.hpp"

#include "model/flow_slack.hpp"

namespace depotwise::model {

Score score_under(SlackMeasure measure, const Problem& problem, const Plan& plan) {
    if (measure == SlackMeasure::flow) return flow_score(problem, plan);
    return breakdown(problem, plan).score();
}

}  // namespace depotwise::model
