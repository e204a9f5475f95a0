#pragma once

#include <cstdint>
#include <vector>

#include "engines/search/annealing.hpp"
#include "location/estimate.hpp"

namespace depotwise::search {

/// Plans scored by the model, each audited.
struct Findings {
    model::Frontier frontier;
    std::int64_t iterations = 0;

    /// Keeps the plan if it passes the audit and is unbeaten.
    void offer(const model::Problem& problem, const model::Plan& plan);
    void collect(const Terms& terms, const Annealing& annealing);
    void merge(const Findings& other);
};

struct Quest {
    Aim aim;
    /// Good plans to go on from. New sets of depots race against them.
    std::vector<model::Plan> starts;
    /// False to spend all the effort on the starts.
    bool explore = true;
    std::uint64_t seed = 1;
};

/// How far toward the worst case a plan must go to have no more slack than the target.
double caution_for(const Terms& terms, double slack_target);

/// The sets of depots that look best for a demand. It takes its share of the effort.
std::vector<location::DepotSet> promising_sets(const location::Estimate& estimate,
                                               const location::Demand& demand, int count,
                                               Effort& effort, std::uint64_t seed, int threads);

/// Chooses depots and routes for one aim: sets of depots race, and the best get the rest.
Findings pursue(const Terms& terms, const location::Estimate& estimate, const Quest& quest,
                Effort effort, int threads);

}  // namespace depotwise::search
