#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/options.hpp"
#include "model/frontier.hpp"

namespace depotwise::frontier {

/// What a method is asked for, and what it may spend.
struct Request {
    /// Sorted, without repeats.
    std::vector<double> rhos;
    bool whole_frontier = false;
    SlackMeasure measure = SlackMeasure::shortfall;
    Inequalities inequalities = Inequalities::all;

    base::Deadline deadline;
    /// With a work limit, no choice may depend on the clock.
    std::optional<std::int64_t> iterations;
    std::uint64_t seed = 1;
    int threads = 1;
    /// Takes the share of the work that is done. Never null.
    std::function<void(double)> progress = [](double) {};

    bool cheap_end_only() const { return !whole_frontier && rhos == std::vector{0.0}; }
};

/// A proven fact: no plan has both a cost clearly below `cost` and a slack of at most `slack`.
/// Either may be infinite. Statuses and bounds all follow from such facts.
struct CostBound {
    double slack = 0;
    double cost = 0;
};

/// A proven fact: no plan within `budget`, which may be infinite, has a slack clearly below this.
struct SlackBound {
    double budget = 0;
    double slack = 0;
};

/// What a method found and proved. Slacks are in the request's measure.
struct FirstStage {
    model::Frontier frontier;
    /// The frontier is the true one. If it is empty, the problem is infeasible.
    bool complete = false;
    std::vector<CostBound> cost_bounds;
    std::vector<SlackBound> slack_bounds;
    std::int64_t iterations = 0;

    /// The best known lower bound on the cost of plans with at most this slack.
    std::optional<double> least_cost(double slack) const;
    /// The best known lower bound on the slack of plans within this budget.
    double least_slack(double budget) const;
    /// Whether `score` has the least slack within the budget, and is the cheapest that has.
    bool proves(const model::Score& score, double budget) const;
    bool proves_nominal_cost() const;
    bool proves_strict_cost() const;
};

/// Runs a method, or for Method::automatic those that suit the problem.
/// Throws InputError at once if the method cannot take the problem.
FirstStage solve_first_stage(const model::Problem& problem, Method method, const Request& request);

}  // namespace depotwise::frontier
