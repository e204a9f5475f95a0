#include "frontier/proof.hpp"

#include <algorithm>
#include <cmath>

namespace depotwise::frontier {
namespace {

using branch_price::Answer;
using branch_price::Question;
using branch_price::Work;
using model::infinity;

/// A question that needs no more than this is answered before the next is begun.
constexpr Work least_turn = 200'000'000;
constexpr std::size_t memory_for_trees = std::size_t{2} << 30;

/// A limit on cost such that all plans within the budget lie clearly below it.
double limit_above(double budget) {
    return std::max(budget * (1 + 4 * model::tolerance), 1e-300);
}

/// A budget whose plans all lie clearly below a cost.
double budget_below(double cost) {
    return cost * (1 - 3 * model::tolerance);
}

}  // namespace

Work Proof::setup_work(const model::Problem& problem) {
    const Work places = problem.travel->places();
    if (places > branch_price::most_places ||
        !model::supports(model::Solver::branch_price, problem))
        return branch_price::unlimited_work;
    const bool shortest_paths = !branch_price::keeps_triangle_inequality(*problem.travel);
    return places * places * (15 + (shortest_paths ? 3 * problem.depot_count() : 0));
}

Proof::Proof(const model::Problem& problem, const Request& request,
             branch_price::Prover::Settings settings)
    : request_(request), prover_(problem, settings) {}

bool Proof::settled(const Question& question) const {
    return std::find(settled_.begin(), settled_.end(), question) != settled_.end();
}

/// What is the next point of the frontier?
Proof::Task Proof::gap_below(const model::ScoredPlan& plan) const {
    return {{prover_.resolution.slack_below(plan.score.slack)}, plan.score.slack};
}

void Proof::ask_about_budget(const FirstStage& stage, double budget, int share,
                             std::vector<Task>& tasks) const {
    const model::ScoredPlan* plan = stage.frontier.within_budget(budget);
    if (plan == nullptr) return;
    const auto [cost, slack] = plan->score;
    if (!model::fits(slack, stage.least_slack(budget))) {
        tasks.push_back(
            {{prover_.resolution.slack_below(slack), limit_above(budget), true}, slack, share});
    }
    if (!model::fits(cost, stage.least_cost(slack).value_or(0)) &&
        plan != &stage.frontier.cheapest()) {
        tasks.push_back({{prover_.resolution.slack_up_to(slack)}, 0, share});
    }
}

/// In the order in which the answers depend on each other.
std::vector<Proof::Task> Proof::unanswered(const FirstStage& stage) const {
    std::vector<Task> tasks;
    if (stage.complete) return tasks;
    const bool nominal_proven = stage.proves_nominal_cost();
    if (!nominal_proven) tasks.push_back({{}, 0, 8});
    if (stage.frontier.empty()) return tasks;
    if (!request_.cheap_end_only()) ask_about_budget(stage, infinity, 8, tasks);
    if (request_.whole_frontier) {
        for (const auto& plan : stage.frontier.plans()) {
            if (plan.score.slack == 0 || settled(gap_below(plan).question)) continue;
            tasks.push_back(gap_below(plan));
            break;
        }
        return tasks;
    }
    for (const double rho : request_.rhos) {
        // The safest of the cheapest plans is a question as hard as their cost, and comes after it.
        if (rho == 1 || (rho == 0 && !nominal_proven)) continue;
        const double budget = model::budget_for(rho, stage.frontier.cheapest().score.cost,
                                                stage.frontier.safest().score.cost);
        ask_about_budget(stage, budget, 1, tasks);
    }
    return tasks;
}

/// Brings the tasks up to date with the plans and facts, keeping the work on those that remain.
void Proof::refresh(FirstStage& stage) {
    const auto& plans = stage.frontier.plans();
    const auto closes_gap = [&](const auto& plan) {
        return plan.score.slack == 0 || settled(gap_below(plan).question);
    };
    if ((settled({}) || stage.proves_nominal_cost()) &&
        std::all_of(plans.begin(), plans.end(), closes_gap)) {
        stage.complete = true;
    }
    std::vector<Task> wanted = unanswered(stage);
    done_ = wanted.empty();
    std::vector<Task> tasks;
    for (Task& task : wanted) {
        const auto same = [&](const Task& other) { return other.question == task.question; };
        if (settled(task.question) || std::any_of(tasks.begin(), tasks.end(), same)) continue;
        const auto begun = std::find_if(tasks_.begin(), tasks_.end(), same);
        tasks.push_back(std::move(begun != tasks_.end() ? *begun : task));
    }
    tasks_ = std::move(tasks);
    has_work_ = neediest() != nullptr;
}

Proof::Task* Proof::neediest() {
    Task* neediest = nullptr;
    const auto served = [](const Task& task) { return task.spent / task.share; };
    for (Task& task : tasks_) {
        if (task.answer.state != Answer::State::open) continue;
        if (neediest == nullptr || served(task) < served(*neediest)) neediest = &task;
    }
    return neediest;
}

void Proof::record(const Task& task, FirstStage& stage) {
    const double bound = task.answer.bound;
    if (task.answer.state == Answer::State::settled) settled_.push_back(task.question);
    std::erase_if(stage.cost_bounds, [&](const CostBound& known) {
        return known.slack == task.question.slack_limit && known.cost <= bound;
    });
    stage.cost_bounds.push_back({task.question.slack_limit, bound});
    if (task.slack_above > 0 && bound > 0) {
        stage.slack_bounds.push_back({budget_below(bound), task.slack_above});
    }
}

void Proof::advance(FirstStage& stage, const base::Deadline& deadline, Work work,
                    const std::function<void()>& now_and_then) {
    for (refresh(stage); has_work_ && work > 0 && !deadline.passed(); refresh(stage)) {
        Task& task = *neediest();
        if (!task.tree) {
            task.tree =
                std::make_unique<branch_price::Tree>(prover_, task.question, stage.frontier);
        }
        const Work fair = work / (task.share > 1 ? 1 : std::ssize(tasks_));
        // Threads race, so only one gives the same plans every time.
        task.answer = task.tree->work(
            stage.frontier,
            {deadline, std::min(1 + fair, std::max(least_turn, task.spent / 4)),
             request_.iterations ? 1 : request_.threads, memory_for_trees / tasks_.size()});
        task.spent += task.answer.work;
        work -= task.answer.work + 1;
        record(task, stage);
        if (task.answer.state != Answer::State::open) task.tree.reset();
        now_and_then();
    }
}

double Proof::widest_gap() const {
    double widest = 0;
    for (const Task& task : tasks_) {
        const Answer& answer = task.answer;
        widest = std::max(widest, answer.cutoff > 0 ? 1 - answer.bound / answer.cutoff : 1);
    }
    return widest;
}

}  // namespace depotwise::frontier
