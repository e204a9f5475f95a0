// Judges recommendations on fresh days, solved exactly, against the best of all designs.
// Usage: bench_service_promise [instances = 30] [fresh days = 2000] [first seed = 1]
//        [correlation in % = 0]
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "depotwise/depotwise.hpp"
#include "packing/pack.hpp"
#include "recourse/days.hpp"
#include "recourse/exact_days.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "thesis/study/generator.hpp"

namespace {

using namespace depotwise;

constexpr std::uint64_t fresh_seed = 987'654'321;
constexpr int most_vehicles = 7;

/// The truth about one instance's designs. It shares no packing code with the recommendation.
class Judge {
public:
    Judge(const Instance& instance, int days, double correlation) : instance_(instance) {
        days_ = recourse::days_for(
            instance, {.scenarios = days, .correlation = correlation, .seed = fresh_seed});
    }

    struct Truth {
        double served_pct = 0;
        double cost = 0;
    };

    const Truth& of(const model::Design& design) {
        const auto [entry, is_new] = truths_.try_emplace(design);
        if (!is_new) return entry->second;
        int served = 0;
        double travel = 0;
        for (const auto& day : days_) {
            const auto best =
                exact_.solve(model::day_problem(instance_, problem_, design, day.demands), 60, {});
            served += best.value().score.slack == 0 ? 1 : 0;
            travel += best.value().score.cost;
        }
        return entry->second = {100.0 * served / days_.size(),
                                model::fixed_cost(problem_, design) + travel / days_.size()};
    }

    /// The least cost among these designs that keep the level, or `cutoff` if that is less.
    double cheapest(std::vector<model::Design> designs, double level, double cutoff) {
        const auto fixed = [&](const auto& design) { return model::fixed_cost(problem_, design); };
        std::ranges::sort(designs, {}, fixed);
        for (const auto& design : designs) {
            // No day is cheaper than with every vehicle, bar the few orders that go unserved.
            if (fixed(design) >= cutoff || !may_keep(design, level)) continue;
            if (fixed(design) + 0.9 * least_travel(design) >= cutoff) continue;
            if (of(design).served_pct >= level) cutoff = std::min(cutoff, of(design).cost);
        }
        return cutoff;
    }

    std::vector<model::Design> all_designs() const {
        std::vector<model::Design> designs{{}};
        for (int depot = 0; depot < problem_.depot_count(); ++depot) {
            std::vector<model::Design> longer;
            for (const auto& design : designs) {
                for (int vehicles = 0; vehicles <= most_vehicles; ++vehicles) {
                    longer.push_back(design);
                    longer.back().push_back(vehicles > 0 ? vehicles : model::closed);
                }
            }
            designs = std::move(longer);
        }
        return designs;
    }

private:
    bool may_keep(const model::Design& design, double level) const {
        const packing::Fleet fleet(problem_, design);
        const auto lost = std::ranges::count_if(
            days_, [&](const Day& day) { return packing::cannot_fit(fleet, day.demands); });
        return 100.0 * (std::ssize(days_) - lost) / days_.size() >= level;
    }

    double least_travel(model::Design design) {
        for (int& vehicles : design) vehicles = vehicles > 0 ? most_vehicles : model::closed;
        return of(design).cost - model::fixed_cost(problem_, design);
    }

    const Instance& instance_;
    const model::Problem problem_ = model::first_stage_problem(instance_);
    const recourse::ExactDays exact_{problem_};
    std::vector<Day> days_;
    std::map<model::Design, Truth> truths_;
};

struct Totals {
    int held = 0;
    double recommended = 0;
    double best = 0;
    double frontier = 0;
};

void judge_level(const Instance& instance, Judge& judge, double level, double correlation,
                 Totals& totals) {
    const Result result = solve(instance, {.whole_frontier = true,
                                           .scenarios = 0,
                                           .correlation = correlation,
                                           .service_level = level});
    const results::Ids ids(instance);
    const Recommendation& advice = result.recommendation.value();
    const Judge::Truth truth =
        judge.of(results::listed_design(instance, ids, {.depots = advice.depots}));
    std::vector<model::Design> on_frontier;
    for (const auto& plan : result.plans)
        on_frontier.push_back(results::listed_design(instance, ids, plan));
    const double frontier = judge.cheapest(on_frontier, level, model::infinity);
    const double best = judge.cheapest(judge.all_designs(), level, frontier);
    const bool held = advice.reached && truth.served_pct >= level;
    totals.held += held ? 1 : 0;
    totals.recommended += truth.cost;
    totals.best += best;
    totals.frontier += frontier;
    fmt::print("{:<16} {:>5} {:>8.2f} {:>7.2f} {:>+9.2f}% {:>+9.2f}% {:>6.2f} s{}\n", instance.name,
               level, advice.served_pct_bound, truth.served_pct, 100 * (truth.cost / best - 1),
               100 * (frontier / best - 1), result.statistics.seconds, held ? "" : "  not held");
    std::fflush(stdout);
}

}  // namespace

int main(int count, char** arguments) {  // NOLINT(bugprone-exception-escape)
    const auto argument = [&](int index, int fallback) {
        return index < count ? std::atoi(arguments[index]) : fallback;
    };
    const int instances = argument(1, 30);
    const double correlation = argument(4, 0) / 100.0;
    std::map<double, Totals> levels{{90, {}}, {95, {}}};
    fmt::print("instance         level promised  served  over best   frontier\n");
    for (int number = 0; number < instances; ++number) {
        const Instance instance = study::generate({}, argument(3, 1) + number).instance;
        Judge judge(instance, argument(2, 2000), correlation);
        for (auto& [level, totals] : levels)
            judge_level(instance, judge, level, correlation, totals);
    }
    bool passed = true;
    for (const auto& [level, totals] : levels) {
        fmt::print(
            "level {}: held for {} of {}; mean cost {:+.2f}% against the best of all designs; "
            "the best frontier design {:+.2f}%\n",
            level, totals.held, instances, 100 * (totals.recommended / totals.best - 1),
            100 * (totals.frontier / totals.best - 1));
        passed &= 30 * totals.held >= 28 * instances && totals.recommended <= 1.01 * totals.best;
    }
    return passed ? 0 : 1;
}
