#include "frontier/frontier_search.hpp"

#include "base/parallel.hpp"
#include "frontier/goal_search.hpp"
#include "routing/tuning.hpp"

namespace depotwise::frontier {
namespace {

constexpr const routing::Tuning::Targets& schedule = routing::tuning.targets;

std::vector<double> even_rhos() {
    std::vector<double> rhos;
    for (int step = 1; step < schedule.gaps_per_stage; ++step)
        rhos.push_back(1.0 * step / schedule.gaps_per_stage);
    return rhos;
}

/// Removes and returns the value that lies farthest from all of `others`.
double take_farthest(std::vector<double>& values, const std::vector<double>& others) {
    const auto farthest = std::ranges::max_element(values, {}, [&](double value) {
        double gap = model::infinity;
        for (const double other : others) gap = std::min(gap, std::abs(value - other));
        return gap;
    });
    const double value = *farthest;
    values.erase(farthest);
    return value;
}

/// On the line between the two plans around a cost.
double slack_on_curve(const model::Frontier& frontier, double cost) {
    const model::ScoredPlan* held = frontier.within_budget(cost);
    if (held == nullptr) return frontier.cheapest().score.slack;
    if (held == &frontier.safest()) return held->score.slack;
    const model::Score dearer = (held + 1)->score;
    return std::lerp(held->score.slack, dearer.slack,
                     (cost - held->score.cost) / (dearer.cost - held->score.cost));
}

/// Shares the effort among the ends of the frontier and its budgets. All feed one archive.
class FrontierSearch {
public:
    FrontierSearch(const model::Problem& problem, const Task& task, model::Frontier start)
        : task_(task),
          problem_(problem),
          engine_(goal_search_for(problem, task.threads)),
          random_(task.seed),
          archive_{std::move(start)},
          whole_effort_(task.iterations
                            ? std::ceil(static_cast<double>(*task.iterations) / task.threads)
                            : model::infinity,
                        task.deadline) {
        for (const double rho : task.rhos) {
            if (rho > 0 && rho < 1) inner_rhos_.push_back(rho);
        }
    }

    routing::Archive run() {
        base::Effort effort = whole_effort_;
        const bool one_target = !problem_.uncertain() || task_.rhos == std::vector{0.0};
        const double targets = one_target           ? 1
                               : task_.rhos.empty() ? schedule.gaps_per_stage
                                                    : 2.0 + inner_rhos_.size();
        const double round_length = schedule.annealings_per_target * targets *
                                    engine_.longest_useful_annealing / task_.threads;
        do {
            base::Effort round =
                effort.take(1 / std::max(1.0, std::round(effort.left() / round_length)));
            if (one_target) {
                run_stage({cheap_end(true)}, round);
            } else {
                run_frontier_round(round);
            }
            if (archive_.frontier.empty())
                try_all_depots(effort.take(schedule.share_for_all_depots));
        } while (!effort.exhausted());
        return std::move(archive_);
    }

private:
    enum class Reach { polish, just_beyond, far_beyond };

    void run_frontier_round(base::Effort& round) {
        const bool has_middle = task_.rhos.empty() || !inner_rhos_.empty();
        run_stage({cheap_end(true), safe_end(true)},
                  round.take(has_middle ? share_of_ends(round) : 1));
        if (!has_middle || archive_.frontier.empty()) return;
        if (engine_.large) return run_large_middle(round);
        run_stage(survey(), round.take(schedule.survey_share));
        run_stage(middle(Reach::far_beyond), round.take(schedule.far_share));
        run_stage(middle(Reach::just_beyond), round.take(schedule.near_share));
        std::vector<routing::Goal> last = middle(Reach::polish);
        last.push_back(cheap_end(false));
        last.push_back(safe_end(false));
        run_stage(std::move(last), round.take(1));
    }

    double share_of_ends(const base::Effort& round) const {
        const double middle_targets =
            task_.rhos.empty() ? schedule.gaps_per_stage : static_cast<double>(inner_rhos_.size());
        const double usual =
            schedule.weight_of_ends / (schedule.weight_of_ends + 1 + middle_targets);
        const double turns = task_.threads > 1 ? 1 : 2;
        const double need = turns * routing::effort_to_choose_depots(problem_);
        return std::max(usual, std::min(schedule.largest_share_of_ends, need / (round.left() + 1)));
    }

    /// A large frontier is nearly a smooth curve, and each target is costly. So each budget gets
    /// one target a little below it, where the plans so far suggest, and then one that moves up to
    /// it.
    void run_large_middle(base::Effort& round) {
        std::vector<double> rhos = task_.rhos.empty() ? even_rhos() : inner_rhos_;
        const double step =
            1.0 / std::max<double>(schedule.least_steps, static_cast<double>(rhos.size()) + 1);
        const auto slack_below = [&](double rho, double share) {
            return slack_on_curve(archive_.frontier, budget_of(rho - share * std::min(step, rho)));
        };
        base::Effort first = round.take(schedule.large_first_share);
        for (std::vector<double> done{0, 1}, left = rhos; !left.empty();) {
            const double count = static_cast<double>(left.size());
            std::vector<routing::Goal> wave;
            while (!left.empty() && (std::ssize(wave) < task_.threads)) {
                done.push_back(take_farthest(left, done));
                wave.push_back(
                    {.target = {.slack = slack_below(done.back(), schedule.first_shortfall)}});
            }
            const double share = static_cast<double>(wave.size()) / count;
            run_stage(std::move(wave), first.take(share));
        }
        std::vector<routing::Goal> last{cheap_end(false), safe_end(false)};
        for (const double rho : rhos) {
            const model::ScoredPlan& held = *archive_.frontier.within_budget(budget_of(rho));
            const double slack =
                std::min(held.score.slack, slack_below(rho, schedule.last_shortfall));
            last.push_back({{.slack = slack}, {held.plan}, false});
        }
        run_stage(std::move(last), round.take(1));
    }

    /// The estimate may misjudge what roads, durations and unsplit orders allow.
    void try_all_depots(const base::Effort& effort) {
        model::Plan nothing;
        for (int site = 0; site < problem_.depot_count(); ++site)
            nothing.routes.push_back({site, {}});
        run_stage({{.starts = {nothing}, .explore = false}}, effort);
    }

    routing::Goal goal_for(double slack, bool explore) const {
        routing::Goal goal{.target = {.slack = slack}, .explore = explore};
        const auto& plans = archive_.frontier.plans();
        const model::ScoredPlan* on_target = archive_.frontier.within_slack(slack);
        if (on_target != nullptr) goal.starts.push_back(on_target->plan);
        // The next cheaper plan, which has too much slack, may need only a nudge.
        const std::size_t next = on_target != nullptr ? on_target - plans.data() : plans.size();
        if (next > 0 &&
            (on_target == nullptr || (explore && model::depots_of(plans[next - 1].plan) !=
                                                     model::depots_of(on_target->plan)))) {
            goal.starts.push_back(plans[next - 1].plan);
        }
        return goal;
    }

    routing::Goal cheap_end(bool explore) const { return goal_for(model::infinity, explore); }
    routing::Goal safe_end(bool explore) const {
        return goal_for(explore ? 0 : archive_.frontier.safest().score.slack, explore);
    }

    /// Even steps of slack, to learn the frontier's shape.
    std::vector<routing::Goal> survey() {
        const double most = archive_.frontier.cheapest().score.slack;
        const double least = archive_.frontier.safest().score.slack;
        const int count = task_.rhos.empty()
                              ? schedule.survey_targets
                              : std::min<int>(schedule.survey_targets, 2 + 2 * inner_rhos_.size());
        std::vector<routing::Goal> goals;
        const double shift = random_.between(schedule.least_shift, schedule.most_shift);
        for (int step = 0; step < count && most > least; ++step) {
            goals.push_back(goal_for(least + (most - least) * (step + shift) / count, true));
        }
        return goals;
    }

    double budget_of(double rho) const {
        return model::budget_for(rho, archive_.frontier.cheapest().score.cost,
                                 archive_.frontier.safest().score.cost);
    }

    std::vector<double> budgets() {
        std::vector<double> budgets;
        for (const double rho : inner_rhos_) budgets.push_back(budget_of(rho));
        if (!task_.rhos.empty()) return budgets;
        const auto& plans = archive_.frontier.plans();
        for (std::size_t index = 1; index < plans.size(); ++index) {
            const double cheaper = plans[index - 1].score.cost;
            budgets.push_back(cheaper +
                              schedule.place_in_gap * (plans[index].score.cost - cheaper));
        }
        random_.shuffle(budgets);
        budgets.resize(std::min<std::size_t>(budgets.size(), schedule.gaps_per_stage));
        return budgets;
    }

    std::vector<routing::Goal> middle(Reach reach) {
        std::vector<routing::Goal> goals;
        const model::ScoredPlan* polished = nullptr;
        for (const double budget : budgets()) {
            const model::ScoredPlan* held = archive_.frontier.within_budget(budget);
            if (held == nullptr || held == &archive_.frontier.safest()) continue;
            if (reach == Reach::polish) {
                if (std::exchange(polished, held) != held)
                    goals.push_back(goal_for(held->score.slack, false));
                continue;
            }
            const double step = reach == Reach::far_beyond
                                    ? held->score.slack - slack_on_curve(archive_.frontier, budget)
                                    : 0;
            goals.push_back(goal_for(
                std::max(0.0, held->score.slack - std::max(step, engine_.least_slack_step)), true));
            goals.back().target.budget = budget;
        }
        return goals;
    }

    void run_stage(std::vector<routing::Goal> goals, const base::Effort& effort) {
        const std::size_t threads = task_.threads;
        if (goals.empty()) goals.push_back(cheap_end(true));
        // No thread idles: either each goal gets equally many, or some goals run twice.
        const std::size_t distinct = goals.size();
        while (goals.size() % threads != 0 && threads % goals.size() != 0) {
            goals.push_back(goals[random_.below(static_cast<int>(distinct))]);
        }
        for (auto& goal : goals) goal.seed = random_.next();
        const int count = static_cast<int>(goals.size());
        const int turns = std::max(1, count / task_.threads);
        std::vector<routing::Archive> found(count);
        base::parallel_for(count, task_.threads, [&](int index, int worker) {
            const bool has_plans = index > 0 || !archive_.frontier.empty();
            if (has_plans && task_.deadline.passed()) return;
            found[index] = engine_.search(goals[index], effort.part(1.0 / turns),
                                          std::max(1, task_.threads / count));
            if (worker == 0) report_progress();
        });
        for (const auto& archive : found) archive_.merge(archive);
        thin_archive();
    }

    void report_progress() const {
        task_.progress(std::min(
            1.0, whole_effort_.progress(static_cast<double>(archive_.iterations) / task_.threads)));
    }

    void thin_archive() {
        if (archive_.frontier.empty()) return;
        std::vector<model::Score> spared;
        for (const double rho : inner_rhos_) spared.push_back({budget_of(rho), 0});
        archive_.frontier.thin_out(
            std::max<std::size_t>(schedule.fewest_archived,
                                  schedule.most_archived_visits /
                                      (schedule.archive_thinning * problem_.travel->places() + 1)),
            spared);
    }

    const Task& task_;
    const model::Problem& problem_;
    const GoalSearch engine_;
    base::Random random_;
    routing::Archive archive_;
    const base::Effort whole_effort_;
    std::vector<double> inner_rhos_;
};

}  // namespace

routing::Archive search_frontier(const model::Problem& problem, const Task& task,
                                 model::Frontier start) {
    if (problem.customers.empty()) {
        start.offer(model::scored(problem, {}));
        return {std::move(start)};
    }
    return FrontierSearch(problem, task, std::move(start)).run();
}

}  // namespace depotwise::frontier
