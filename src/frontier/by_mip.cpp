#include <fmt/format.h>

#include <algorithm>

#include "depotwise/errors.hpp"
#include "exact/flow_mip/answer.hpp"
#include "exact/flow_mip/flow_model.hpp"
#include "frontier/methods.hpp"
#include "frontier/mip_day.hpp"
#include "model/compact.hpp"
#include "model/slack_measure.hpp"

namespace depotwise::frontier {
namespace {

using flow_mip::Goal;

/// Beyond this the solver takes gigabytes, and is slow to notice its time limit.
constexpr double most_mip_entries = 3e6;

void require_flow_model(const model::Problem& problem, Inequalities inequalities) {
    if (const auto reason = flow_mip::obstacle(problem, inequalities, most_mip_entries)) {
        throw InputError(
            fmt::format("method 'mip' cannot take this instance: {}; use `method` auto", *reason));
    }
}

/// The thesis' Algorithm 1: both ends, then each budget in rising order from the best plan so far.
/// A second solve takes the cheapest plan at each slack, which the thesis leaves to chance.
class MipSweep {
public:
    MipSweep(const model::Problem& problem, const Request& request)
        : problem_(problem), request_(request) {}

    FirstStage run() {
        pass();
        // Time that quick solves left over goes to those that were cut short.
        const base::Deadline& deadline = request_.deadline;
        for (int again = 0; again < 2 && cut_short_ && !deadline.passed(); ++again) pass();
        return std::move(stage_);
    }

private:
    void pass() {
        cut_short_ = false;
        const bool budgets = !request_.cheap_end_only();
        if (!stage_.proves_nominal_cost()) cheap_end(request_.deadline.share(budgets ? 0.3 : 0.7));
        if (stage_.frontier.empty()) return;
        if (budgets && !stage_.proves_strict_cost()) safe_end(request_.deadline.share(0.4));
        const auto count = static_cast<double>(request_.rhos.size());
        double done = 0;
        for (const double rho : request_.rhos) {
            request_.progress(reported_ = std::max(reported_, (done + 2) / (count + 2)));
            const double budget = model::budget_for(rho, stage_.frontier.cheapest().score.cost,
                                                    stage_.frontier.safest().score.cost);
            settle(budget, request_.deadline.share(std::min(1.0, 1.5 / (count - done))));
            ++done;
        }
    }

    void cheap_end(const base::Deadline& deadline) {
        cheapest_within(model::infinity, deadline);
        // Nothing else can start without a plan.
        if (stage_.frontier.empty() && cut_short_) {
            cheapest_within(model::infinity, request_.deadline);
        }
        stage_.complete = stage_.frontier.empty() && out_of_reach(model::infinity);
    }

    void safe_end(const base::Deadline& deadline) {
        if (!out_of_reach(0)) cheapest_within(0, deadline);
        if (stage_.frontier.within_slack(0) == nullptr) settle(model::infinity, deadline);
    }

    bool out_of_reach(double slack) const { return stage_.least_cost(slack) == model::infinity; }

    /// Finds the least slack within a budget, and the least cost at that slack.
    void settle(double budget, const base::Deadline& deadline) {
        const auto best = [&] { return stage_.frontier.within_budget(budget)->score; };
        if (!model::fits(best().slack, stage_.least_slack(budget))) {
            const double bound = ask({.goal = Goal::least_slack, .budget = budget},
                                     stage_.frontier.within_budget(budget), deadline.share(0.7));
            stage_.slack_bounds.push_back({budget, bound});
        }
        if (!model::fits(best().cost, stage_.least_cost(best().slack).value_or(0))) {
            cheapest_within(best().slack, deadline);
        }
    }

    void cheapest_within(double slack, const base::Deadline& deadline) {
        const double bound =
            ask({.max_slack = slack}, stage_.frontier.within_slack(slack), deadline);
        if (bound > 0 || stage_.frontier.within_slack(slack) != nullptr) {
            stage_.cost_bounds.push_back({slack, bound});
        }
    }

    /// Keeps the plan found, and returns the bound on the goal.
    double ask(flow_mip::Question question, const model::ScoredPlan* start,
               const base::Deadline& deadline) {
        if (request_.deadline.passed()) return 0;
        question.measure = request_.measure;
        question.inequalities = request_.inequalities;
        flow_mip::Effort effort{deadline, request_.iterations};
        if (start != nullptr) effort.start = start->plan;
        const auto score = [&](const model::Plan& plan) {
            return model::score_under(request_.measure, problem_, plan);
        };
        flow_mip::Answer answer = flow_mip::answer(problem_, question, score, effort);
        cut_short_ = cut_short_ || (!answer.proven && deadline.passed());
        if (answer.best) stage_.frontier.offer(std::move(*answer.best));
        return answer.bound;
    }

    const model::Problem& problem_;
    const Request& request_;
    FirstStage stage_;
    bool cut_short_ = false;
    double reported_ = 0;
};

}  // namespace

FirstStage by_mip(const model::Problem& problem, const Request& request) {
    require_flow_model(problem, request.inequalities);
    if (request.whole_frontier) {
        throw InputError(
            "method 'mip' solves one model for each rho, so it cannot take `rho` all; "
            "list the values, or use `method` auto");
    }
    return MipSweep(problem, request).run();
}

MipDay day_by_mip(const model::Problem& day, model::ScoredPlan start, Inequalities inequalities,
                  const base::Deadline& deadline) {
    const model::CompactProblem part = model::compact(day);
    require_flow_model(part.problem, inequalities);
    const auto score = [&](const model::Plan& plan) {
        return model::breakdown(part.problem, plan).score();
    };
    // The thesis weighs unserved demand by a large penalty; two solves in turn need no such number.
    const auto improve = [&](flow_mip::Question question, const base::Deadline& until) {
        if (until.passed()) return false;
        question.inequalities = inequalities;
        flow_mip::Answer answer = flow_mip::answer(
            part.problem, question, score, {.deadline = until, .start = part.in_part(start.plan)});
        if (answer.best) start = model::scored(day, part.in_whole(std::move(answer.best->plan)));
        return answer.proven;
    };
    const bool least_unserved =
        start.score.slack == 0 || improve({.goal = Goal::least_slack}, deadline.share(0.6));
    const bool cheapest = improve({.max_slack = start.score.slack}, deadline);
    return {std::move(start), least_unserved, least_unserved && cheapest};
}

}  // namespace depotwise::frontier
