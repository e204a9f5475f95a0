#include <cmath>

#include "base/parallel.hpp"
#include "fleet_routing/annealing.hpp"
#include "fleet_routing/depot_sets.hpp"
#include "fleet_routing/population.hpp"
#include "fleet_routing/search.hpp"
#include "fleet_routing/tuning.hpp"
#include "model/audit.hpp"

namespace depotwise::fleet_routing {
namespace {

/// The search for one goal: sets of depots race, and the best one breeds.
class GoalSearch {
public:
    GoalSearch(const SearchProblem& problem, const DepotSets& sets, const Goal& goal, int threads)
        : problem_(problem),
          sets_(sets),
          goal_(goal),
          threads_(threads),
          random_(goal.seed),
          orders_(static_cast<double>(problem.active.size())) {}

    Found run(base::Effort effort) {
        for (const model::Plan& plan : goal_.starts) enter(depots_of(plan), plan);
        if (goal_.explore || candidates_.empty()) enter_new_sets(effort);
        if (candidates_.size() > 1) race(effort.take(tuning.race.race_share));
        evolve(effort);
        return std::move(found_);
    }

private:
    /// With the depots that cost nothing more.
    std::vector<int> offered(const std::vector<int>& depots) const {
        std::vector<int> all = sets_.usable();
        std::erase_if(all, [&](int site) {
            const SearchProblem::Depot& depot = problem_.depots[site];
            const bool free = depot.forced || (depot.opening_cost == 0 &&
                                               problem_.max_depots >= std::ssize(problem_.depots));
            return !free && !std::ranges::binary_search(depots, site);
        });
        return all;
    }

    void enter(const std::vector<int>& depots, model::Plan plan) {
        Candidate candidate{offered(depots), std::move(plan)};
        if (std::ranges::count(candidates_, candidate.depots, &Candidate::depots) == 0)
            candidates_.push_back(std::move(candidate));
    }

    void enter_new_sets(base::Effort& effort) {
        if (!sets_.any_choice()) return enter(sets_.usable(), {});
        const double heats = tuning.race.race_share * effort.left() * threads_ /
                             (tuning.race.shortest_heat * (orders_ + tuning.cooling.orders_added));
        const int count = std::clamp(static_cast<int>(heats / 4), 1, tuning.race.most_sets);
        const model::Plan known = goal_.starts.empty() ? model::Plan() : goal_.starts.front();
        for (const auto& depots :
             sets_.promising(goal_.target.slack, count, effort.take(tuning.race.location_share),
                             random_.next(), threads_))
            enter(depots, known);
        if (orders_ <= tuning.race.few_orders) enter(sets_.usable(), {});
    }

    Found anneal(Candidate& candidate, const base::Effort& effort, std::uint64_t seed) const {
        // With every site on offer, the annealing itself must weigh their costs.
        const bool chosen = candidate.depots != sets_.usable() || seed % 2 == 0;
        const double spread =
            orders_ <= tuning.race.few_orders ? tuning.race.most_heat_among_few : 1;
        const double heat = candidate.heat * std::pow(spread, base::Random(seed, 1).unit());
        Annealing annealing(Solution(problem_, candidate.depots, candidate.plan),
                            first_prices(problem_, goal_.target.slack),
                            {.target = goal_.target,
                             .dearest_slack = tuning.prices.dearest_slack,
                             .heat = heat,
                             .free_opening_until = chosen ? tuning.race.free_opening_share : 0},
                            seed);
        annealing.run(effort);
        if (annealing.merit() < candidate.merit) {
            candidate.merit = annealing.merit();
            candidate.plan =
                annealing.best() != nullptr ? annealing.best()->plan : annealing.solution().plan();
        }
        Found found{.iterations = annealing.iterations()};
        for (const model::ScoredPlan& plan : annealing.found().plans()) {
            if (!found_.frontier.would_keep(plan.score)) continue;
            if (auto scored = model::scored_if_feasible(problem_.problem, plan.plan))
                found.frontier.offer(std::move(*scored));
        }
        return found;
    }

    /// Anneals every candidate once, and sorts them.
    void run_heat(const base::Effort& effort) {
        const int count = static_cast<int>(candidates_.size());
        const int turns = (count + threads_ - 1) / threads_;
        const std::uint64_t seed = random_.next();
        std::vector<Found> outcomes(count);
        base::parallel_for(count, threads_, [&](int index, int) {
            if (index > 0 && effort.deadline().passed()) return;
            outcomes[index] = anneal(candidates_[index], effort.part(1.0 / turns), seed + index);
        });
        for (const Found& outcome : outcomes) {
            found_.frontier.merge(outcome.frontier);
            found_.iterations += outcome.iterations;
        }
        std::ranges::stable_sort(candidates_, {}, &Candidate::merit);
    }

    /// Successive halving.
    void race(base::Effort effort) {
        for (double heats = std::ceil(std::log2(static_cast<double>(candidates_.size())));
             candidates_.size() > 1 && !effort.exhausted(); --heats) {
            run_heat(effort.take(1 / heats));
            const auto beaten = candidates_.begin() + (std::ssize(candidates_) + 1) / 2;
            runners_up_.assign(beaten, candidates_.end());
            candidates_.erase(beaten, candidates_.end());
        }
    }

    void change_depots(Candidate& candidate) {
        if (orders_ <= tuning.race.few_orders && random_.chance(0.5)) {
            candidate.depots = sets_.usable();
            return;
        }
        const std::vector<int> open =
            candidate.plan.routes.empty() ? candidate.depots : depots_of(candidate.plan);
        candidate.depots = offered(sets_.around(open, random_));
        candidate.heat = std::sqrt(candidate.heat);
    }

    /// Each thread anneals one offspring in each round.
    void evolve(base::Effort& effort) {
        const double length = orders_ > tuning.population.most_orders
                                  ? longest_useful_annealing(problem_)
                                  : std::min(tuning.population.offspring_length * orders_,
                                             longest_useful_annealing(problem_));
        const int rounds = static_cast<int>(std::clamp(effort.left() / length, 1.0, 1e6));
        Population population(
            problem_, std::clamp(rounds * threads_ / tuning.population.offspring_per_member, 1,
                                 tuning.population.most_members));
        population.admit(runners_up_, 0);
        candidates_.resize(1);
        candidates_.resize(threads_, Candidate(candidates_.front()));
        for (int round = 0; round < rounds; ++round) {
            run_heat(effort.take(1.0 / (rounds - round)));
            if (effort.exhausted()) return;
            population.admit(candidates_, (round + 1.0) / rounds);
            for (Candidate& candidate : candidates_) {
                candidate = population.breed(random_);
                if (sets_.any_choice() && random_.chance(tuning.race.chance_of_other_depots))
                    change_depots(candidate);
            }
        }
    }

    const SearchProblem& problem_;
    const DepotSets& sets_;
    const Goal& goal_;
    const int threads_;
    base::Random random_;
    const double orders_;
    std::vector<Candidate> candidates_;
    std::vector<Candidate> runners_up_;
    Found found_;
};

}  // namespace

struct FirstStageSearch::Parts {
    Parts(const model::Problem& whole, int threads)
        : network(whole, threads), problem(whole, network), sets(problem) {}

    const Network network;
    const SearchProblem problem;
    const DepotSets sets;
};

FirstStageSearch::FirstStageSearch(const model::Problem& problem, int threads)
    : parts_(std::make_shared<const Parts>(problem, threads)) {}

Found FirstStageSearch::search(const Goal& goal, const base::Effort& effort, int threads) const {
    return GoalSearch(parts_->problem, parts_->sets, goal, threads).run(effort);
}

double FirstStageSearch::longest_useful_annealing() const {
    return fleet_routing::longest_useful_annealing(parts_->problem);
}

double FirstStageSearch::slack_step() const {
    return parts_->problem.slack_step;
}

}  // namespace depotwise::fleet_routing
