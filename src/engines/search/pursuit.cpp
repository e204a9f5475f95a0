#include "engines/search/pursuit.hpp"

#include <cstdio>
#include <optional>

#include "base/parallel.hpp"
#include "engines/search/construction.hpp"
#include "engines/search/tune.hpp"
#include "model/audit.hpp"

namespace depotwise::search {
namespace {

/// How far toward the worst case a plan must go to have no more slack than the target.
double caution_for(const Terms& terms, double slack_target) {
    double at_stake = 0;
    for (const int place : terms.active) {
        at_stake += cautious_load(terms.orders[place], 1) - cautious_load(terms.orders[place], 0);
    }
    return at_stake > 0 ? std::clamp(1 - slack_target / at_stake, 0.0, 1.0) : 0;
}

struct Contender {
    DepotSet depots;
    std::optional<model::Plan> plan;
    double merit = model::infinity;
};

class Pursuit {
public:
    Pursuit(const Terms& terms, const Quest& quest, int threads)
        : terms_(terms),
          quest_(quest),
          threads_(threads),
          random_(quest.seed),
          customers_(static_cast<double>(terms.active.size())),
          caution_(caution_for(terms, quest.aim.slack)) {}

    Findings run(const SiteRanking& ranking, Effort effort) {
        for (const auto& plan : quest_.starts) contenders_.push_back({depots_of(plan), plan});
        if (quest_.explore) enter_new_sets(ranking, effort);
        if (contenders_.size() > 2) race(effort.take(race_share));
        finish(effort);
        return std::move(findings_);
    }

private:
#define race_share_ TUNE(RACE, 0.35)
    const double race_share = race_share_;

    void enter_new_sets(const SiteRanking& ranking, Effort& effort) {
        const double heat = race_share * effort.left() * threads_ / 4;
        const int count = std::clamp(static_cast<int>(heat / (TUNE(HEAT, 60) * (customers_ + 5))),
                                     1, static_cast<int>(TUNE(SETS, 64)));
        const Effort share = effort.take(0.04);
        for (auto& depots : ranking.best_sets(caution_, count, share, random_.next())) {
            const auto same = [&](const Contender& other) { return other.depots == depots; };
            if (std::none_of(contenders_.begin(), contenders_.end(), same)) {
                contenders_.push_back({std::move(depots)});
            }
        }
    }

    Findings anneal(Contender& contender, const Effort& effort, std::uint64_t seed,
                    int threads) const {
        Solution start = contender.plan ? adopt(terms_, contender.depots, *contender.plan)
                                        : construct(terms_, contender.depots, caution_);
        if (!start.absentees().empty()) {
            Reviser(terms_, seed).insert_absentees(start, opening_prices(quest_.aim.slack));
        }
        Annealing annealing(std::move(start), quest_.aim, seed);
        annealing.run(effort, cooling_for(terms_, effort.left() * threads), threads);
        if (annealing.merit() < contender.merit) {
            contender.merit = annealing.merit();
            contender.plan =
                annealing.best() != nullptr ? annealing.best()->plan : annealing.solution().plan();
        }
        Findings findings;
        findings.collect(terms_, annealing);
        return findings;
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
        if (TUNE(TRACE, 0)) {
            fprintf(stderr, "heat %d its %ld:", count, found[0].iterations);
            for (int i = 0; i < std::min(count, 8); ++i) {
                fprintf(stderr, " %.6g[", contenders_[i].merit * terms_.network.unit());
                if (contenders_[i].depots.size() < 16)
                    for (int d : contenders_[i].depots) fprintf(stderr, "%d ", d);
                else
                    fprintf(stderr, "#%zu", contenders_[i].depots.size());
                fprintf(stderr, "]");
            }
            fprintf(stderr, "\n");
        }
    }

    void race(Effort effort) {
        while (contenders_.size() > 2) {
            const double heats = std::ceil(std::log2(static_cast<double>(contenders_.size()))) - 1;
            run_heat(effort.take(1 / heats));
            contenders_.resize((contenders_.size() + 1) / 2);
        }
    }

    void finish(Effort& effort) {
        if (contenders_.empty()) return;
        if (customers_ >= TUNE(REGIONS, 250) && threads_ > 1) {
            if (contenders_.size() > 1) run_heat(effort.take(0.15));
            findings_.merge(anneal(contenders_[0], effort.take(1), random_.next(), threads_));
            return;
        }
        if (contenders_.size() > 1) run_heat(effort.take(0.2));
        const int rounds =
            std::max(TUNE(ROUNDS, 1), effort.left() / longest_useful_annealing(terms_));
        for (int round = rounds; round > 0 && (round == rounds || !effort.exhausted()); --round) {
            contenders_.assign(threads_, Contender(contenders_[0]));
            run_heat(effort.take(1.0 / round));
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

void Findings::collect(const Terms& terms, const Annealing& annealing) {
    iterations += annealing.iterations();
    for (const auto& found : annealing.found().plans()) {
        if (model::audit(terms.problem, found.plan).empty()) {
            frontier.offer(model::scored(terms.problem, found.plan));
        }
    }
}

void Findings::merge(const Findings& other) {
    frontier.merge(other.frontier);
    iterations += other.iterations;
}

Findings pursue(const Terms& terms, const SiteRanking& ranking, const Quest& quest, Effort effort,
                int threads) {
    return Pursuit(terms, quest, threads).run(ranking, effort);
}

}  // namespace depotwise::search
