#include "exact/flow_mip/answer.hpp"

#include <algorithm>
#include <cmath>

#include "exact/flow_mip/flow_model.hpp"
#include "model/audit.hpp"

namespace depotwise::flow_mip {
namespace {

/// What the solver may be off by, in the model's units: ten times its tolerance on a row.
constexpr double solver_error = 1e-5;
/// How often to solve again after the solver's tolerance has let a wrong plan through.
constexpr int most_rounds = 30;
/// Up to here branching soon finds good plans, and the solver's heuristics only cost time.
constexpr int few_customers = 10;

/// The solver's tolerances are absolute, so a typical number must lie in a fixed range.
double unit_for(double typical, double least, double most) {
    if (typical <= 0 || (typical >= least && typical <= most)) return 1;
    return std::exp2(std::floor(std::log2(typical / (typical < least ? least : most / 2))));
}

Units units_for(const model::Problem& problem) {
    double demand = 0;
    for (const auto& order : problem.customers) demand += order.demand.worst;
    std::vector<double> costs;
    for (int from = 0; from < problem.travel->places(); ++from) {
        for (int to = 0; to < problem.travel->places(); ++to) {
            const double cost = (*problem.travel)(from, to);
            if (from != to && cost > 0 && std::isfinite(cost)) costs.push_back(cost);
        }
    }
    for (const auto& site : problem.depots) {
        if (site.opening_cost > 0) costs.push_back(site.opening_cost);
        if (site.vehicle_cost > 0) costs.push_back(site.vehicle_cost);
    }
    std::ranges::sort(costs);
    const double median_cost = costs.empty() ? 0 : costs[costs.size() / 2];
    return {unit_for(median_cost, 32, 8192),
            unit_for(std::min(problem.vehicle.capacity, demand), 32, 512)};
}

/// A little wider, so that the solver's rounding loses no plan that lies on a limit.
Question widened(Question question, Units units) {
    question.budget = model::with_tolerance(question.budget) + solver_error * units.cost;
    if (!question.strict()) {
        question.max_slack = model::with_tolerance(question.max_slack) + solver_error * units.load;
    }
    return question;
}

/// Cuts off a solution: every route over the same customers if one is too heavy, else its arcs.
void exclude(FlowModel& flow, const std::vector<double>& values) {
    const model::Plan plan = flow.decode(values);
    for (const auto& breach : model::audit(flow.problem, plan)) {
        if (breach.rule != model::Breach::Rule::vehicle_capacity) continue;
        const std::vector<int>& together = plan.routes[breach.route].customers;
        lp::Terms inside;
        for (const int from : together) {
            for (const int to : together) {
                inside.push_back(
                    {flow.drives(flow.problem.place_of(from), flow.problem.place_of(to)), 1});
            }
        }
        if (together.size() < 2) continue;
        flow.add_row("too_heavy", {}, inside, lp::Sense::at_most, together.size() - 2.0);
    }
    lp::Terms arcs;
    double taken = 0;
    for (const int from : flow.places()) {
        for (const int to : flow.places()) {
            const int column = flow.drives(from, to);
            if (column == absent) continue;
            arcs.push_back({column, values[column] > 0.5 ? 1.0 : -1.0});
            taken += values[column] > 0.5;
        }
    }
    flow.add_row("seen", {}, arcs, lp::Sense::at_most, taken - 1);
}

class Solving {
public:
    Solving(const model::Problem& problem, const Question& question, const Scorer& score)
        : problem_(problem),
          question_(question),
          score_(score),
          units_(units_for(problem)),
          flow_(problem, widened(question, units_),
                numbered_labels(problem.depot_count(), problem.customer_count()), units_) {}

    Answer run(const Effort& effort) {
        if (effort.start) offer(*effort.start);
        for (int round = 0; round < most_rounds && !answer_.proven; ++round) {
            lp::MipSettings settings{effort.deadline, effort.nodes};
            settings.branch_only = problem_.customer_count() <= few_customers;
            if (answer_.best) settings.start = flow_.encode(answer_.best->plan);
            const lp::MipSolution solution = lp::solve(flow_.mip, settings);
            answer_.nodes += solution.nodes;
            if (solution.objective != lp::unbounded) offer(flow_.decode(solution.values));
            if (!flow_.exact || !take_bound(solution.bound * unit(), round)) break;
            if (solution.status != lp::MipStatus::optimal || answer_.proven) break;
            exclude(flow_, solution.values);
        }
        return answer_;
    }

private:
    double unit() const { return question_.goal == Goal::least_cost ? units_.cost : units_.load; }
    double value(const model::Score& score) const {
        return question_.goal == Goal::least_cost ? score.cost : score.slack;
    }
    double best_value() const {
        return answer_.best ? value(answer_.best->score) : model::infinity;
    }

    void offer(const model::Plan& plan) {
        if (!model::audit(problem_, plan).empty()) return;
        const model::Score score = score_(plan);
        if (model::fits(score.cost, question_.budget) &&
            model::fits(score.slack, question_.max_slack) && value(score) < best_value()) {
            answer_.best = {plan, score};
        }
    }

    /// False if a plan in hand contradicts the bound: the solver is then not to be believed.
    bool take_bound(double bound, int round) {
        const double error = solver_error * unit();
        // In later rounds the best plan may be one that was cut off.
        if (round == 0 && bound > model::with_tolerance(best_value()) + error) return false;
        answer_.proven = model::fits(best_value(), std::max(bound, 0.0) + error);
        answer_.bound = answer_.proven ? best_value() : std::max(answer_.bound, bound - error);
        return true;
    }

    const model::Problem& problem_;
    const Question& question_;
    const Scorer& score_;
    Units units_;
    FlowModel flow_;
    Answer answer_;
};

}  // namespace

Answer answer(const model::Problem& problem, const Question& question, const Scorer& score,
              const Effort& effort) {
    return Solving(problem, question, score).run(effort);
}

}  // namespace depotwise::flow_mip
