#include "frontier/slack_floor.hpp"

namespace depotwise::frontier {

void inherit_bounds(const FirstStage& floor, double share, FirstStage& stage) {
    for (const CostBound& bound : floor.cost_bounds) {
        stage.cost_bounds.push_back({share * bound.slack, bound.cost});
    }
    for (const SlackBound& bound : floor.slack_bounds) {
        stage.slack_bounds.push_back({bound.budget, share * bound.slack});
    }
    if (!floor.complete) return;
    if (floor.frontier.empty()) stage.complete = true;
    double dearer = model::infinity;
    const auto& points = floor.frontier.plans();
    for (auto point = points.rbegin(); point != points.rend(); ++point) {
        const double slack = share * point->score.slack;
        // The largest budget that does not reach the next point, even with the tolerance.
        stage.slack_bounds.push_back({dearer / model::with_tolerance(1 + 1e-12), slack});
        dearer = point->score.cost;
        stage.cost_bounds.push_back({slack, dearer});
    }
    stage.cost_bounds.push_back({model::infinity, dearer});
}

}  // namespace depotwise::frontier
