#include "routing/race.hpp"

#include <optional>

#include "base/parallel.hpp"
#include "location/depot_set_search.hpp"
#include "model/audit.hpp"
#include "routing/construction.hpp"
#include "routing/population.hpp"
#include "routing/relief.hpp"
#include "routing/relocation.hpp"

namespace depotwise::routing {
namespace {

using location::DepotSet;

bool has_set(const std::vector<Candidate>& candidates, const DepotSet& depots) {
    return std::any_of(candidates.begin(), candidates.end(),
                       [&](const Candidate& other) { return other.depots == depots; });
}

class DepotSetRace {
public:
    DepotSetRace(const ScaledProblem& scaled, const Goal& goal, int threads)
        : scaled_(scaled),
          goal_(goal),
          threads_(threads),
          random_(goal.seed),
          customers_(static_cast<double>(scaled.active.size())),
          caution_(caution_for(scaled, goal.target.slack)) {}

    Archive run(const location::Estimate& estimate, base::Effort effort) {
        for (const auto& plan : goal_.starts) candidates_.push_back({depots_of(plan), plan});
        if (goal_.explore) enter_new_sets(estimate, effort);
        if (candidates_.size() > 1) {
            race(effort);
            if (goal_.explore && archive_.frontier.empty()) relieve(effort.deadline());
        }
        finish(effort);
        if (goal_.explore) relieve(effort.deadline());
        return std::move(archive_);
    }

private:
    void enter_new_sets(const location::Estimate& estimate, base::Effort& effort) {
        const double heat =
            tuning.race.race_share * effort.left() * threads_ / tuning.race.usual_heats;
        const double size = customers_ + tuning.cooling.customers_added;
        const double length =
            size * (customers_ < tuning.race.few_customers ? tuning.race.heat_among_few * size
                                                           : tuning.race.shortest_heat);
        const int count = std::clamp(static_cast<int>(heat / length), 1, tuning.race.most_sets);
        const location::Demand demand =
            std::ssize(scaled_.sites) > tuning.race.many_sites
                ? location::demand_with_margin(scaled_.problem, caution_)
                : location::demand_at(scaled_.problem, caution_);
        for (auto& depots :
             promising_sets(estimate, demand, count, goal_, effort, random_.next(), threads_)) {
            if (!has_set(candidates_, depots)) candidates_.push_back({std::move(depots)});
        }
        // On sparse roads a further depot may be worth its roads alone, which no estimate shows.
        if (!scaled_.network.has_gaps() || count < tuning.race.fewest_sets_beside_all ||
            std::ssize(scaled_.sites) > tuning.race.many_sites)
            return;
        DepotSet all = location::places_between(0, scaled_.network.depots());
        if (!has_set(candidates_, all)) candidates_.push_back({std::move(all)});
    }

    void relocate(Annealing& annealing, const base::Deadline& deadline) const {
        if (annealing.solution().feasible() &&
            relocate_depots(annealing.solution(), std::isfinite(goal_.target.slack), deadline))
            annealing.record();
    }

    Archive anneal(Candidate& candidate, base::Effort effort, std::uint64_t seed,
                   int threads) const {
        Solution start = candidate.plan ? adopt(scaled_, candidate.depots, *candidate.plan)
                                        : construct(scaled_, candidate.depots, caution_);
        const Penalties penalties = initial_penalties(goal_.target.slack);
        limit_routes(start, candidate.most_routes, caution_);
        if (!start.unassigned().empty())
            RuinRecreate(scaled_, seed).insert_unassigned(start, penalties);
        Annealing annealing(std::move(start), goal_.target, seed);
        annealing.penalties() = penalties;
        if (scaled_.network.has_gaps()) annealing.penalties().gap = tuning.penalties.first_for_gaps;
        const double confinement =
            candidate.area.empty() ? 1 : customers_ / static_cast<double>(candidate.area.size());
        annealing.use_excess_weights();
        annealing.confine_to(std::exchange(candidate.area, {}));
        Cooling cooling = cooling_for(scaled_, effort.left() * threads * confinement);
        cooling.hot = std::max(2 * cooling.cold, candidate.heat * cooling.hot);
        // A race compares sets as they are, unless there are too many sites to list the good sets.
        const int stages =
            std::ssize(scaled_.sites) > tuning.race.many_sites ? tuning.race.relocation_stages : 1;
        for (int stage = 0; stage < stages; ++stage) {
            if (stages > 1) relocate(annealing, effort.deadline());
            annealing.run(effort.take(1.0 / (stages - stage)), cooling.stage(stage, stages),
                          threads);
        }
        relocate(annealing, effort.deadline().untimed());
        if (annealing.merit() < candidate.merit) {
            candidate.merit = annealing.merit();
            candidate.on_target = annealing.found().within_slack(goal_.target.slack) != nullptr;
            candidate.routing_cost = annealing.solution().score().cost;
            for (const int site : depots_of(annealing.solution().plan()))
                candidate.routing_cost -= scaled_.sites[site].opening_cost;
            candidate.plan =
                annealing.best() != nullptr ? annealing.best()->plan : annealing.solution().plan();
            if (!candidate.plan->routes.empty()) candidate.depots = depots_of(*candidate.plan);
        }
        Archive archive;
        archive.collect(scaled_, annealing);
        return archive;
    }

    void drop_repeated_sets() {
        std::vector<Candidate> distinct;
        for (auto& candidate : candidates_) {
            if (!has_set(distinct, candidate.depots)) distinct.push_back(std::move(candidate));
        }
        candidates_ = std::move(distinct);
    }

    /// Anneals every candidate once, and sorts them.
    void run_heat(const base::Effort& effort) {
        const int count = static_cast<int>(candidates_.size());
        const int turns = (count + threads_ - 1) / threads_;
        const std::uint64_t seed = random_.next();
        std::vector<Archive> found(count);
        base::parallel_for(count, threads_, [&](int index, int) {
            if (index > 0 && effort.deadline().passed()) return;
            found[index] = anneal(candidates_[index], effort.part(1.0 / turns), seed + index, 1);
        });
        for (const auto& archive : found) archive_.merge(archive);
        candidates_ = best_first(std::move(candidates_));
    }

    /// Successive halving. A set that is far behind goes sooner, which leaves more for the others.
    void race(base::Effort& effort) {
        const double first_heats = std::ceil(std::log2(static_cast<double>(candidates_.size())));
        double share = tuning.race.race_share / first_heats;
        double unspent = 1;
        for (double margin = tuning.race.first_margin;
             candidates_.size() > 1 && !effort.exhausted(); margin *= tuning.race.margin_decay) {
            const std::size_t entered = candidates_.size();
            run_heat(effort.take(share / unspent));
            drop_repeated_sets();
            unspent -= share;
            const double limit =
                candidates_.front().merit + margin * candidates_.front().routing_cost;
            std::erase_if(candidates_, [&](const Candidate& candidate) {
                return candidate.merit > limit && candidate.on_target;
            });
            if (candidates_.size() <= tuning.race.finalists &&
                founders_for(effort) * threads_ >= static_cast<int>(tuning.race.finalists))
                return;
            candidates_.resize(std::min(candidates_.size(), (entered + 1) / 2));
            // Each survivor gets at most twice its last run.
            share *= std::min(1.0, 2.0 * std::max<double>(candidates_.size(), threads_) / entered);
        }
    }

    void finish(base::Effort& effort) {
        if (candidates_.empty()) return;
        if (founders_for(effort) > 0) {
            evolve(effort);
        } else if (customers_ >= tuning.regions.fewest_customers) {
            archive_.merge(anneal(candidates_[0], effort.take(1), random_.next(), threads_));
        } else {
            candidates_.resize(1);
            candidates_.resize(threads_, Candidate(candidates_.front()));
            run_heat(effort.take(1));
        }
    }

    /// If the depots were too small after all for a plan, or for one without slack, adds some.
    void relieve(const base::Deadline& deadline) {
        const bool strict = goal_.target.slack <= 0;
        if (candidates_.empty() || customers_ < tuning.race.fewest_customers_for_relief) return;
        Candidate& candidate = candidates_.front();
        for (int round = 0; round < tuning.relocation.relief_rounds && candidate.plan &&
                            archive_.frontier.within_slack(strict ? 0 : model::infinity) == nullptr;
             ++round) {
            // Only the lack of any plan is worth much time past the limit.
            if (round > 0 && !archive_.frontier.empty() && deadline.passed()) return;
            Solution solution = adopt(scaled_, candidate.depots, *candidate.plan);
            if (!open_relief_depots(solution, strict)) return;
            candidate = {solution.open_depots(), solution.plan()};
            archive_.merge(anneal(
                candidate, base::Effort(tuning.race.relief_length * customers_, deadline.untimed()),
                random_.next(), 1));
        }
    }

    double offspring_length() const {
        const double size = std::clamp<double>(customers_, tuning.population.fewest_counted,
                                               tuning.population.most_unconfined);
        return std::min(tuning.population.offspring_length * size,
                        longest_useful_annealing(scaled_));
    }
    double founder_length() const {
        return std::max(offspring_length(),
                        tuning.population.founder_length * customers_ * customers_);
    }
    /// How many each thread anneals.
    int founders_for(const base::Effort& effort) const {
        const double affordable =
            tuning.population.founding_share * effort.left() / founder_length();
        return static_cast<int>(std::min<double>(
            affordable, std::ceil(1.0 * tuning.population.most_founders / threads_)));
    }

    /// Each thread anneals one founder or offspring in each round.
    void evolve(base::Effort& effort) {
        const int founders = founders_for(effort);
        Population population(scaled_,
                              std::clamp(founders * threads_, tuning.population.fewest_members,
                                         tuning.population.most_members));
        const auto run_round = [&](double progress, double share, const auto& next) {
            population.admit(candidates_, progress);
            candidates_.resize(threads_, Candidate(candidates_.front()));
            if (!population.empty()) std::ranges::generate(candidates_, next);
            run_heat(effort.take(share));
        };
        const double share = std::min(tuning.population.founding_share / founders,
                                      longest_useful_annealing(scaled_) / effort.left());
        for (int round = 0; round < founders && !effort.exhausted(); ++round)
            run_round(0, share / (1 - round * share), [&] { return population.founder(random_); });
        const int rounds =
            static_cast<int>(std::clamp(effort.left() / offspring_length(), 1.0, 1e6));
        for (int round = 0; round < rounds && (round == 0 || !effort.exhausted()); ++round) {
            run_round(1.0 * round / rounds, 1.0 / (rounds - round),
                      [&] { return population.breed(random_); });
        }
    }

    const ScaledProblem& scaled_;
    const Goal& goal_;
    const int threads_;
    base::Random random_;
    const double customers_;
    const double caution_;
    std::vector<Candidate> candidates_;
    Archive archive_;
};

}  // namespace

void Archive::offer(const model::Problem& problem, const model::Plan& plan) {
    if (auto scored = model::scored_if_feasible(problem, plan)) frontier.offer(std::move(*scored));
}

void Archive::collect(const ScaledProblem& scaled, const Annealing& annealing) {
    iterations += annealing.iterations();
    for (const auto& found : annealing.found().plans()) offer(scaled.problem, found.plan);
}

void Archive::merge(const Archive& other) {
    frontier.merge(other.frontier);
    iterations += other.iterations;
}

double caution_for(const ScaledProblem& scaled, double slack_target) {
    const double at_stake = scaled.load_in_units(location::at_stake(scaled.problem));
    return at_stake > 0 ? std::clamp(1 - slack_target / at_stake, 0.0, 1.0) : 0;
}

double effort_to_choose_depots(const model::Problem& problem) {
    if (problem.depot_count() <= tuning.race.many_sites) return 0;
    return tuning.race.location_per_site * problem.depot_count() /
           tuning.race.largest_location_share;
}

std::vector<DepotSet> promising_sets(const location::Estimate& estimate,
                                     const location::Demand& demand, int count, const Goal& goal,
                                     base::Effort& effort, std::uint64_t seed, int threads) {
    const base::Deadline last_call = effort.deadline().share(tuning.race.last_call_share);
    const double usual = estimate.problem().depot_count() > tuning.race.many_sites
                             ? tuning.race.location_share_of_many
                             : tuning.race.location_share;
    const double need = goal.starts.empty() ? effort_to_choose_depots(estimate.problem()) : 0;
    const base::Effort share = effort.take(std::max(
        usual, tuning.race.largest_location_share * std::min(1.0, need / (effort.left() + 1))));
    std::vector<DepotSet> sets;
    for (auto& ranked : location::best_sets(
             estimate, demand,
             {count, share.iteration_limit(), share.deadline(), last_call, seed, threads})) {
        sets.push_back(std::move(ranked.depots));
    }
    return sets;
}

Archive search_goal(const ScaledProblem& scaled, const location::Estimate& estimate,
                    const Goal& goal, base::Effort effort, int threads) {
    return DepotSetRace(scaled, goal, threads).run(estimate, effort);
}

}  // namespace depotwise::routing
