#pragma once

#include <functional>
#include <vector>

#include "base/deadline.hpp"
#include "depotwise/options.hpp"
#include "model/plan.hpp"

// The exact engine for small problems: recursions over the sets of customers.
namespace depotwise::subsets {

struct Settings {
    SlackMeasure measure = SlackMeasure::shortfall;
    int threads = 1;
    base::Deadline deadline;
    /// Takes the share of the work that is done, on the caller's thread.
    std::function<void(double)> progress = [](double) {};
};

struct Candidate {
    model::Plan plan;
    /// The plan's slack under `shortfall`. Under `flow` a lower bound on it, nearly always exact.
    double slack_bound = 0;
};

struct Outcome {
    std::vector<Candidate> candidates;
    /// Every plan costs at least as much as some candidate, and has at least its `slack_bound`.
    /// False if the deadline came first.
    bool finished = false;
};

/// The plans of the frontier. Ask `frontier_effort` first. Every customer must have an order.
Outcome solve_frontier(const model::Problem& problem, const Settings& settings);

}  // namespace depotwise::subsets
