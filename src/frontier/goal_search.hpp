#pragma once

#include <functional>

#include "routing/race.hpp"

namespace depotwise::frontier {

/// The search that pursues one point of the frontier. Its goals are in the user's units.
struct GoalSearch {
    std::function<routing::Archive(routing::Goal goal, const base::Effort& effort, int threads)>
        search;
    double longest_useful_annealing = 0;
    /// The least step down from a slack that is worth a goal.
    double least_slack_step = 0;
    /// Each goal is costly, and the frontier nearly smooth.
    bool large = false;
};

/// That of `routing` where it knows the problem's rules, and else that of `fleet_routing`.
GoalSearch goal_search_for(const model::Problem& problem, int threads);

}  // namespace depotwise::frontier
