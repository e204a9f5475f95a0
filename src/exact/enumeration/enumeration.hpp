#pragma once

#include <functional>
#include <optional>

#include "base/deadline.hpp"
#include "model/frontier.hpp"

// The exact engine for a few customers under every rule. docs/subsets.md explains it.
namespace depotwise::enumeration {

struct Settings {
    base::Deadline deadline;
    /// It gives up after the steps that take about this long, whatever the clock says.
    double seconds_of_work = model::infinity;
    /// Takes the share of the work that is done.
    std::function<void(double)> progress = [](double) {};
};

struct Outcome {
    /// Audited plans, scored by the evaluator.
    model::Frontier frontier;
    /// The frontier is the true one. False if time, work or memory ran out first.
    bool complete = false;
    /// The work done, in the unit of `Settings::seconds_of_work`.
    double seconds_of_work = 0;
};

/// Under `shortfall`. Ask `frontier_effort` first.
Outcome solve_frontier(const model::Problem& problem, const Settings& settings = {});

/// For a `model::day_problem`, the plan of least unserved demand and then least cost. Nothing if
/// time, work or memory ran out.
std::optional<model::ScoredPlan> solve_day(const model::Problem& day,
                                           const Settings& settings = {});

}  // namespace depotwise::enumeration
