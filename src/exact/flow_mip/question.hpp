#pragma once

#include "depotwise/options.hpp"
#include "model/tolerance.hpp"

namespace depotwise::flow_mip {

enum class Goal { least_cost, least_slack };

/// One of the thesis' models. (P1N) is the least cost, (P1SR) the least cost at no slack, and
/// (P1LR) the least slack within a budget. Potential customers make them (P1Nc), (P1SRc) and
/// (P1LRc), and a day's problem makes them (P2).
struct Question {
    Goal goal = Goal::least_cost;
    double budget = model::infinity;
    double max_slack = model::infinity;
    SlackMeasure measure = SlackMeasure::flow;
    Inequalities inequalities = Inequalities::all;

    bool strict() const { return max_slack == 0; }
    /// Whether the model needs variables for slack.
    bool light() const {
        return !strict() && (goal == Goal::least_slack || max_slack != model::infinity);
    }
};

}  // namespace depotwise::flow_mip
