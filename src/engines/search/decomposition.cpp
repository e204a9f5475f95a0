#include "engines/search/decomposition.hpp"

#include "engines/search/components.hpp"
#include "engines/search/construction.hpp"
#include "engines/search/passes.hpp"
#include "engines/search/subproblems.hpp"

namespace depotwise::search {
namespace {

constexpr int fewest_in_large = 1000;
constexpr double joining_share = 0.02;

class Decomposition {
public:
    Decomposition(const Terms& terms, const Quest& quest, int threads)
        : terms_(terms),
          quest_(quest),
          threads_(threads),
          caution_(caution_for(terms, quest.aim.slack)),
          at_stake_(location::at_stake(terms.problem)) {}

    Findings run(const location::Estimate& estimate, Effort& effort) {
        Solution start = first_solution(estimate, effort);
        components_ = components_of(start, caution_);
        if (components_.empty())
            return anneal_in_passes(std::move(start), quest_.aim, effort.take(1), quest_.seed,
                                    threads_);
        start_ = start.plan();
        start_slack_ = start.slack();
        Findings findings = solve_components(effort.take(1 - joining_share));
        if (!findings.frontier.empty()) return findings;
        // Some component cannot do without the others after all.
        findings.merge(
            anneal_in_passes(std::move(start), quest_.aim, effort.take(1), quest_.seed, threads_));
        return findings;
    }

private:
    Solution first_solution(const location::Estimate& estimate, Effort& effort) const {
        const auto adopted = [&](const model::Plan& plan) {
            Solution solution = adopt(terms_, depots_of(plan), plan);
            return solution.route_count() > 0 ? solution
                                              : construct(terms_, depots_of(plan), caution_);
        };
        if (!quest_.explore) return adopted(quest_.starts.front());
        const location::DepotSet depots =
            promising_sets(estimate, location::demand_with_margin(terms_.problem, caution_), 1,
                           effort, quest_.seed, threads_)
                .front();
        for (const model::Plan& plan : quest_.starts) {
            if (depots_of(plan) != depots) continue;
            Solution solution = adopted(plan);
            if (std::isinf(quest_.aim.slack) || solution.slack() == quest_.aim.slack)
                return solution;
        }
        return construct(terms_, depots, caution_);
    }

    Findings solve_components(Effort effort) const {
        std::vector<Findings> found(components_.size());
        std::vector<int> small;
        std::vector<int> sizes;
        auto left = static_cast<double>(terms_.active.size());
        for (int index = 0; index < std::ssize(components_); ++index) {
            const int size = static_cast<int>(components_[index].customers.size());
            if (size < fewest_in_large) {
                small.push_back(index);
                sizes.push_back(size);
                continue;
            }
            found[index] = solve_component(index, effort.take(size / left), threads_);
            left -= size;
        }
        share_out(sizes, effort.take(1), threads_, [&](int piece, Effort own) {
            found[small[piece]] = solve_component(small[piece], own, 1);
        });

        Findings joined;
        model::Plan plan;
        for (const Findings& part : found) {
            joined.iterations += part.iterations;
            if (part.frontier.empty()) continue;
            const auto& routes = part.frontier.cheapest().plan.routes;
            plan.routes.insert(plan.routes.end(), routes.begin(), routes.end());
        }
        joined.offer(terms_.problem, plan);
        return joined;
    }

    /// It finds at most one plan, in the numbers of the whole problem.
    Findings solve_component(int index, const Effort& effort, int threads) const {
        const Component& component = components_[index];
        const Subproblem sub(
            model::restricted(terms_.problem, component.sites, component.customers), threads);
        const model::Plan start = sub.part.in_part(start_);
        Quest quest{quest_.aim, {}, quest_.explore, quest_.seed + index};
        const double target = target_of(sub, start);
        quest.aim.slack = sub.terms.load_in_units(target);
        if (!start.routes.empty()) quest.starts.push_back(start);
        quest.explore |= quest.starts.empty();
        const Findings found =
            is_large(sub.terms)
                ? anneal_in_passes(adopt(sub.terms, depots_of(start), start), quest.aim, effort,
                                   quest.seed, threads)
                : pursue(sub.terms, location::Estimate(sub.part.problem), quest, effort, threads);
        Findings chosen{.iterations = found.iterations};
        if (found.frontier.empty()) return chosen;
        const model::ScoredPlan* best = found.frontier.within_slack(target);
        if (best == nullptr) best = &found.frontier.safest();
        chosen.frontier.offer({sub.part.in_whole(best->plan), best->score});
        return chosen;
    }

    /// In the user's units. A plan that is being polished keeps its spread of slack.
    double target_of(const Subproblem& sub, const model::Plan& start) const {
        const double target = quest_.aim.slack * terms_.load_unit;
        if (std::isinf(target) || target <= 0 || at_stake_ <= 0) return target;
        if (quest_.explore || start_slack_ <= 0)
            return target * location::at_stake(sub.part.problem) / at_stake_;
        return model::scored(sub.part.problem, start).score.slack * quest_.aim.slack / start_slack_;
    }

    const Terms& terms_;
    const Quest& quest_;
    const int threads_;
    const double caution_;
    const double at_stake_;
    std::vector<Component> components_;
    model::Plan start_;
    double start_slack_ = 0;
};

}  // namespace

bool is_large(const Terms& terms) {
    return std::ssize(terms.active) >= fewest_in_large;
}

Findings pursue_in_parts(const Terms& terms, const location::Estimate& estimate, const Quest& quest,
                         Effort effort, int threads) {
    return Decomposition(terms, quest, threads).run(estimate, effort);
}

}  // namespace depotwise::search
