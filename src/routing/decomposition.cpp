#include "routing/decomposition.hpp"

#include "routing/components.hpp"
#include "routing/construction.hpp"
#include "routing/passes.hpp"
#include "routing/subproblems.hpp"

namespace depotwise::routing {
namespace {

class Decomposition {
public:
    Decomposition(const ScaledProblem& scaled, const Goal& goal, int threads)
        : scaled_(scaled),
          goal_(goal),
          threads_(threads),
          caution_(caution_for(scaled, goal.target.slack)),
          at_stake_(location::at_stake(scaled.problem)) {}

    Archive run(const location::Estimate& estimate, base::Effort& effort) {
        std::vector<location::DepotSet> sets;
        if (goal_.explore) {
            sets = promising_sets(estimate, location::demand_with_margin(scaled_.problem, caution_),
                                  entrants(effort), goal_, effort, goal_.seed, threads_);
        }
        Solution start =
            sets.empty() ? adopted(goal_.starts.front()) : first_solution(sets.front());
        components_ = components_of(start, caution_);
        Archive archive;
        if (!components_.empty()) {
            start_ = start.plan();
            start_slack_ = start.slack();
            archive = solve_components(effort.take(1 - tuning.decomposition.joining));
            // Else some component cannot do without the others after all.
            if (!archive.frontier.empty()) return archive;
        } else if (sets.size() > 1) {
            archive = race(sets, effort.take(tuning.decomposition.race));
            const double target = goal_.target.slack * scaled_.load_unit;
            if (const model::ScoredPlan* winner = archive.frontier.within_slack(target))
                start = adopted(winner->plan);
        }
        archive.merge(
            anneal_in_passes(std::move(start), goal_.target, effort.take(1), goal_.seed, threads_));
        return archive;
    }

private:
    /// How many sets of depots there is time to route.
    int entrants(const base::Effort& effort) const {
        const double turns =
            tuning.decomposition.race * effort.left() /
            (tuning.decomposition.heat * static_cast<double>(scaled_.active.size()));
        const int most_turns = std::max(1, tuning.decomposition.most_sets / threads_);
        return std::max(1, threads_ * static_cast<int>(std::min<double>(turns, most_turns)));
    }

    Solution adopted(const model::Plan& plan) const {
        Solution solution = adopt(scaled_, depots_of(plan), plan);
        return solution.route_count() > 0 ? solution
                                          : construct(scaled_, depots_of(plan), caution_);
    }

    Solution first_solution(const location::DepotSet& depots) const {
        for (const model::Plan& plan : goal_.starts) {
            if (depots_of(plan) != depots) continue;
            Solution solution = adopted(plan);
            if (std::isinf(goal_.target.slack) || solution.slack() == goal_.target.slack)
                return solution;
        }
        return construct(scaled_, depots, caution_);
    }

    /// The estimate does not see how well each depot's load divides into vehicles.
    Archive race(const std::vector<location::DepotSet>& sets, const base::Effort& effort) const {
        std::vector<Archive> found(sets.size());
        share_out(std::vector(sets.size(), 1), effort, threads_, [&](int index, base::Effort own) {
            if (own.exhausted()) return;
            found[index] = anneal_in_passes(first_solution(sets[index]), goal_.target, own,
                                            goal_.seed + index + 1, 1);
        });
        Archive archive;
        for (const Archive& one : found) archive.merge(one);
        return archive;
    }

    Archive solve_components(base::Effort effort) const {
        std::vector<Archive> found(components_.size());
        std::vector<int> small;
        std::vector<int> sizes;
        auto left = static_cast<double>(scaled_.active.size());
        for (int index = 0; index < std::ssize(components_); ++index) {
            const int size = static_cast<int>(components_[index].customers.size());
            if (size < tuning.decomposition.fewest_customers) {
                small.push_back(index);
                sizes.push_back(size);
                continue;
            }
            found[index] = solve_component(index, effort.take(size / left), threads_);
            left -= size;
        }
        share_out(sizes, effort.take(1), threads_, [&](int piece, base::Effort own) {
            found[small[piece]] = solve_component(small[piece], own, 1);
        });

        Archive joined;
        model::Plan plan;
        for (const Archive& part : found) {
            joined.iterations += part.iterations;
            if (part.frontier.empty()) continue;
            const auto& routes = part.frontier.cheapest().plan.routes;
            plan.routes.insert(plan.routes.end(), routes.begin(), routes.end());
        }
        joined.offer(scaled_.problem, plan);
        return joined;
    }

    /// It finds at most one plan, in the numbers of the whole problem.
    Archive solve_component(int index, const base::Effort& effort, int threads) const {
        const Component& component = components_[index];
        const Subproblem sub(
            model::restricted(scaled_.problem, component.sites, component.customers),
            scaled_.network, threads);
        const model::Plan start = sub.part.in_part(start_);
        Goal goal{goal_.target, {}, goal_.explore, goal_.seed + index};
        const double target = target_of(sub, start);
        goal.target.slack = sub.scaled.load_in_units(target);
        if (!start.routes.empty()) goal.starts.push_back(start);
        goal.explore |= goal.starts.empty();
        const Archive found = is_large(sub.scaled)
                                  ? anneal_in_passes(adopt(sub.scaled, depots_of(start), start),
                                                     goal.target, effort, goal.seed, threads)
                                  : search_goal(sub.scaled, location::Estimate(sub.part.problem),
                                                goal, effort, threads);
        Archive chosen{.iterations = found.iterations};
        if (found.frontier.empty()) return chosen;
        const model::ScoredPlan* best = found.frontier.within_slack(target);
        if (best == nullptr) best = &found.frontier.safest();
        chosen.frontier.offer({sub.part.in_whole(best->plan), best->score});
        return chosen;
    }

    /// In the user's units. A plan that is being polished keeps its spread of slack.
    double target_of(const Subproblem& sub, const model::Plan& start) const {
        const double target = goal_.target.slack * scaled_.load_unit;
        if (std::isinf(target) || target <= 0 || at_stake_ <= 0) return target;
        if (goal_.explore || start_slack_ <= 0)
            return target * location::at_stake(sub.part.problem) / at_stake_;
        return model::scored(sub.part.problem, start).score.slack * goal_.target.slack /
               start_slack_;
    }

    const ScaledProblem& scaled_;
    const Goal& goal_;
    const int threads_;
    const double caution_;
    const double at_stake_;
    std::vector<Component> components_;
    model::Plan start_;
    double start_slack_ = 0;
};

}  // namespace

bool is_large(const ScaledProblem& scaled) {
    return std::ssize(scaled.active) >= tuning.decomposition.fewest_customers;
}

Archive search_goal_in_parts(const ScaledProblem& scaled, const location::Estimate& estimate,
                             const Goal& goal, base::Effort effort, int threads) {
    return Decomposition(scaled, goal, threads).run(estimate, effort);
}

}  // namespace depotwise::routing
