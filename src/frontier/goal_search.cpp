#include "frontier/goal_search.hpp"

#include <memory>

#include "fleet_routing/search.hpp"
#include "routing/decomposition.hpp"

namespace depotwise::frontier {
namespace {

constexpr int large_with_fleet_rules = 300;

GoalSearch base_goal_search(const model::Problem& problem, int threads) {
    struct Parts {
        Parts(const model::Problem& whole, int threads)
            : network(whole, threads), scaled(whole, network), estimate(whole) {}
        const routing::Network network;
        const routing::ScaledProblem scaled;
        const location::Estimate estimate;
    };
    const auto parts = std::make_shared<const Parts>(problem, threads);
    const bool large = routing::is_large(parts->scaled);
    const auto search = [=](routing::Goal goal, const base::Effort& effort, int own_threads) {
        goal.target.slack = parts->scaled.load_in_units(goal.target.slack);
        if (goal.target.budget >= 0)
            goal.target.budget = parts->scaled.cost_in_units(goal.target.budget);
        return (large ? routing::search_goal_in_parts : routing::search_goal)(
            parts->scaled, parts->estimate, goal, effort, own_threads);
    };
    return {
        search, routing::longest_useful_annealing(parts->scaled),
        routing::tuning.slack.share_of_step * parts->scaled.slack_step * parts->scaled.load_unit,
        large};
}

GoalSearch fleet_goal_search(const model::Problem& problem, int threads) {
    const fleet_routing::FirstStageSearch engine(problem, threads);
    const auto search = [=](routing::Goal goal, const base::Effort& effort, int own_threads) {
        fleet_routing::Found found = engine.search({{goal.target.slack, goal.target.budget},
                                                    std::move(goal.starts),
                                                    goal.explore,
                                                    goal.seed},
                                                   effort, own_threads);
        return routing::Archive{std::move(found.frontier), found.iterations};
    };
    return {search, engine.longest_useful_annealing(), engine.slack_step(),
            problem.customer_count() >= large_with_fleet_rules};
}

}  // namespace

GoalSearch goal_search_for(const model::Problem& problem, int threads) {
    return model::supports(model::Solver::search, problem) ? base_goal_search(problem, threads)
                                                           : fleet_goal_search(problem, threads);
}

}  // namespace depotwise::frontier
