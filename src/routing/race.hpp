#pragma once

#include <cstdint>
#include <vector>

#include "location/estimate.hpp"
#include "routing/annealing.hpp"

namespace depotwise::routing {

/// Plans scored by the model, each audited.
struct Archive {
    model::Frontier frontier;
    std::int64_t iterations = 0;

    /// Keeps the plan if it passes the audit and is unbeaten.
    void offer(const model::Problem& problem, const model::Plan& plan);
    void collect(const ScaledProblem& scaled, const Annealing& annealing);
    void merge(const Archive& other);
};

struct Goal {
    SlackTarget target;
    /// Good plans to go on from. New sets of depots race against them.
    std::vector<model::Plan> starts;
    /// False to spend all the effort on the starts.
    bool explore = true;
    std::uint64_t seed = 1;
};

/// How far toward the worst case a plan must go to have no more slack than the target.
double caution_for(const ScaledProblem& scaled, double slack_target);

/// The iterations with which a goal without starts can choose well among many sites.
double effort_to_choose_depots(const model::Problem& problem);

/// The sets of depots that look best for a demand. It takes its share of the effort.
std::vector<location::DepotSet> promising_sets(const location::Estimate& estimate,
                                               const location::Demand& demand, int count,
                                               const Goal& goal, base::Effort& effort,
                                               std::uint64_t seed, int threads);

/// Chooses depots and routes for one target: sets of depots race, and the best get the rest.
Archive search_goal(const ScaledProblem& scaled, const location::Estimate& estimate,
                    const Goal& goal, base::Effort effort, int threads);

}  // namespace depotwise::routing
