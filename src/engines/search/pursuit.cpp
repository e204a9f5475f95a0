#include "engines/search/pursuit.hpp"

#include <optional>

#include "base/parallel.hpp"
#include "engines/search/construction.hpp"
#include "engines/search/population.hpp"
#include "engines/search/relocation.hpp"
#include "location/depot_set_search.hpp"
#include "model/audit.hpp"

namespace depotwise::search {
namespace {

using location::DepotSet;

constexpr int many_sites = 32;
constexpr int most_sets = 64;
constexpr int most_members = 12;
constexpr int customers_for_regions = 250;
constexpr double location_share = 0.04;
constexpr double location_share_of_many = 0.15;
constexpr double race_share = 0.55;
// In iterations for each customer.
constexpr double shortest_heat = 50;
constexpr double offspring_length = 200;
constexpr double relief_length = 20;
// Among fewer, the race and the rounds try enough sets.
constexpr int fewest_customers_for_relief = 100;

bool has_set(const std::vector<Contender>& contenders, const DepotSet& depots) {
    return std::any_of(contenders.begin(), contenders.end(),
                       [&](const Contender& other) { return other.depots == depots; });
}

class Pursuit {
public:
    Pursuit(const Terms& terms, const Quest& quest, int threads)
        : terms_(terms),
          quest_(quest),
          threads_(threads),
          random_(quest.seed),
          customers_(static_cast<double>(terms.active.size())),
          caution_(caution_for(terms, quest.aim.slack)) {}

    Findings run(const location::Estimate& estimate, Effort effort) {
        for (const auto& plan : quest_.starts) contenders_.push_back({depots_of(plan), plan});
        if (quest_.explore) enter_new_sets(estimate, effort);
        if (contenders_.size() > 1) race(effort);
        finish(effort);
        if (quest_.explore) relieve(effort.deadline().untimed());
        return std::move(findings_);
    }

private:
    void enter_new_sets(const location::Estimate& estimate, Effort& effort) {
        const double heat = race_share * effort.left() * threads_ / 4;
        // Among few customers a very short annealing tells sets apart.
        const double length =
            (customers_ + 5) * (customers_ < 45 ? 0.4 * (customers_ + 5) : shortest_heat);
        const int count = std::clamp(static_cast<int>(heat / length), 1, most_sets);
        const location::Demand demand = std::ssize(terms_.sites) > many_sites
                                            ? location::demand_with_margin(terms_.problem, caution_)
                                            : location::demand_at(terms_.problem, caution_);
        for (auto& depots :
             promising_sets(estimate, demand, count, effort, random_.next(), threads_)) {
            if (!has_set(contenders_, depots)) contenders_.push_back({std::move(depots)});
        }
    }

    void relocate(Annealing& annealing, const base::Deadline& deadline) const {
        if (annealing.solution().feasible() &&
            relocate_depots(annealing.solution(), std::isfinite(quest_.aim.slack), deadline))
            annealing.record();
    }

    Findings anneal(Contender& contender, Effort effort, std::uint64_t seed, int threads) const {
        Solution start = contender.plan ? adopt(terms_, contender.depots, *contender.plan)
                                        : construct(terms_, contender.depots, caution_);
        Prices prices = opening_prices(quest_.aim.slack);
        if (contender.squeezed && dissolve_lightest_route(start, caution_))
            prices.most_routes = start.route_count();
        if (!start.absentees().empty()) Reviser(terms_, seed).insert_absentees(start, prices);
        Annealing annealing(std::move(start), quest_.aim, seed);
        annealing.prices() = prices;
        Cooling cooling = cooling_for(terms_, effort.left() * threads);
        cooling.hot = std::max(2 * cooling.cold, contender.heat * cooling.hot);
        // A race compares sets as they are, unless there are too many sites to list the good sets.
        const int stages = std::ssize(terms_.sites) > many_sites ? 6 : 1;
        for (int stage = 0; stage < stages; ++stage) {
            if (stages > 1) relocate(annealing, effort.deadline());
            annealing.run(effort.take(1.0 / (stages - stage)), cooling.stage(stage, stages),
                          threads);
        }
        relocate(annealing, effort.deadline().untimed());
        if (annealing.merit() < contender.merit) {
            contender.merit = annealing.merit();
            contender.on_target = annealing.found().within_slack(quest_.aim.slack) != nullptr;
            contender.routing_cost = annealing.solution().score().cost;
            for (const int site : depots_of(annealing.solution().plan()))
                contender.routing_cost -= terms_.sites[site].opening_cost;
            contender.plan =
                annealing.best() != nullptr ? annealing.best()->plan : annealing.solution().plan();
            if (!contender.plan->routes.empty()) contender.depots = depots_of(*contender.plan);
        }
        Findings findings;
        findings.collect(terms_, annealing);
        return findings;
    }

    void drop_repeated_sets() {
        std::vector<Contender> distinct;
        for (auto& contender : contenders_) {
            if (!has_set(distinct, contender.depots)) distinct.push_back(std::move(contender));
        }
        contenders_ = std::move(distinct);
    }

    /// Anneals every contender once, and sorts them.
    void run_heat(const Effort& effort) {
        const int count = static_cast<int>(contenders_.size());
        const int turns = (count + threads_ - 1) / threads_;
        const std::uint64_t seed = random_.next();
        std::vector<Findings> found(count);
        base::parallel_for(count, threads_, [&](int index, int) {
            if (index > 0 && effort.deadline().passed()) return;
            found[index] = anneal(contenders_[index], effort.part(1.0 / turns), seed + index, 1);
        });
        for (const auto& findings : found) findings_.merge(findings);
        std::stable_sort(contenders_.begin(), contenders_.end(),
                         [](const Contender& a, const Contender& b) { return a.merit < b.merit; });
    }

    /// Successive halving. A set that is far behind goes sooner, which leaves more for the others.
    void race(Effort& effort) {
        const double first_heats = std::ceil(std::log2(static_cast<double>(contenders_.size())));
        double share = race_share / first_heats;
        double unspent = 1;
        for (double margin = 0.035; contenders_.size() > 1 && !effort.exhausted(); margin *= 0.65) {
            const std::size_t entered = contenders_.size();
            run_heat(effort.take(share / unspent));
            drop_repeated_sets();
            unspent -= share;
            const double limit =
                contenders_.front().merit + margin * contenders_.front().routing_cost;
            std::erase_if(contenders_, [&](const Contender& contender) {
                return contender.merit > limit && contender.on_target;
            });
            contenders_.resize(std::min(contenders_.size(), (entered + 1) / 2));
            // Each survivor gets at most twice its last run.
            share *= std::min(1.0, 2.0 * std::max<double>(contenders_.size(), threads_) / entered);
        }
    }

    void finish(Effort& effort) {
        if (contenders_.empty()) return;
        if (customers_ >= customers_for_regions && threads_ > 1) {
            findings_.merge(anneal(contenders_[0], effort.take(1), random_.next(), threads_));
            return;
        }

        evolve(effort);
    }

    /// If the depots were too small after all for a plan, or for one without slack, adds one.
    void relieve(const base::Deadline& deadline) {
        const bool strict = quest_.aim.slack <= 0;
        if (contenders_.empty() || customers_ < fewest_customers_for_relief) return;
        Contender& contender = contenders_.front();
        if (!contender.plan ||
            findings_.frontier.within_slack(strict ? 0 : model::infinity) != nullptr)
            return;
        Solution solution = adopt(terms_, contender.depots, *contender.plan);
        if (!open_relief_depot(solution, strict)) return;
        contender = {solution.open_depots()};
        findings_.merge(
            anneal(contender, Effort(relief_length * customers_, deadline), random_.next(), 1));
    }

    /// Each thread anneals one offspring in each round.
    void evolve(Effort& effort) {
        const double length =
            std::min(offspring_length * customers_, longest_useful_annealing(terms_));
        const int rounds = static_cast<int>(std::clamp(effort.left() / length, 1.0, 1e6));
        const int size = std::clamp<int>(rounds * threads_ / 4, 1, most_members);
        Population population(terms_, size);
        contenders_.resize(1);
        for (int round = 0; round < rounds && (round == 0 || !effort.exhausted()); ++round) {
            population.admit(contenders_, static_cast<double>(round) / rounds);
            contenders_.resize(threads_, Contender(contenders_.front()));
            if (!population.empty()) {
                for (auto& contender : contenders_) contender = population.breed(random_);
            }
            run_heat(effort.take(1.0 / (rounds - round)));
        }
    }

    const Terms& terms_;
    const Quest& quest_;
    const int threads_;
    base::Random random_;
    const double customers_;
    const double caution_;
    std::vector<Contender> contenders_;
    Findings findings_;
};

}  // namespace

void Findings::offer(const model::Problem& problem, const model::Plan& plan) {
    if (model::audit(problem, plan).empty()) frontier.offer(model::scored(problem, plan));
}

void Findings::collect(const Terms& terms, const Annealing& annealing) {
    iterations += annealing.iterations();
    for (const auto& found : annealing.found().plans()) offer(terms.problem, found.plan);
}

void Findings::merge(const Findings& other) {
    frontier.merge(other.frontier);
    iterations += other.iterations;
}

double caution_for(const Terms& terms, double slack_target) {
    const double at_stake = terms.load_in_units(location::at_stake(terms.problem));
    return at_stake > 0 ? std::clamp(1 - slack_target / at_stake, 0.0, 1.0) : 0;
}

std::vector<DepotSet> promising_sets(const location::Estimate& estimate,
                                     const location::Demand& demand, int count, Effort& effort,
                                     std::uint64_t seed, int threads) {
    const base::Deadline last_call = effort.deadline().share(0.7);
    const Effort share = effort.take(
        estimate.problem().depot_count() > many_sites ? location_share_of_many : location_share);
    std::vector<DepotSet> sets;
    for (auto& ranked : location::best_sets(
             estimate, demand,
             {count, share.iteration_limit(), share.deadline(), last_call, seed, threads})) {
        sets.push_back(std::move(ranked.depots));
    }
    return sets;
}

Findings pursue(const Terms& terms, const location::Estimate& estimate, const Quest& quest,
                Effort effort, int threads) {
    return Pursuit(terms, quest, threads).run(estimate, effort);
}

}  // namespace depotwise::search
