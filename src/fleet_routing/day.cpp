#include "fleet_routing/annealing.hpp"
#include "fleet_routing/search.hpp"
#include "fleet_routing/tuning.hpp"
#include "location/nearest.hpp"
#include "model/audit.hpp"

namespace depotwise::fleet_routing {
namespace {

constexpr int most_day_rounds = 100;
/// How much dearer breaches start where only serving all orders counts.
constexpr double strictness_for_verdict = 5;
/// Of a mean order.
constexpr double least_priced_share = 1e-3;
/// Of the usual heat, where most of the start is right for today.
constexpr double heat_from_start = 0.3;
/// Kept back to serve again what had to be shed.
constexpr double share_after_shedding = 0.1;

class DaySearch {
public:
    DaySearch(const model::Problem& day, const Network& network, std::uint64_t seed,
              bool until_served)
        : problem_(day, network),
          random_(seed),
          until_served_(until_served),
          depots_(location::places_between(0, day.depot_count())) {
        found_.offer(model::scored(day, {}));
    }

    model::ScoredPlan run(const model::Plan& start, base::Effort& effort) {
        if (problem_.active.empty()) return found_.safest();
        const double longest = longest_useful_annealing(problem_);
        for (int round = 0; round < most_day_rounds; ++round) {
            base::Effort turn = effort.take(1 / std::max(1.0, std::round(effort.left() / longest)));
            // Later rounds start afresh and from the best in turn.
            const model::Plan from = round == 0       ? start
                                     : round % 2 == 0 ? found_.safest().plan
                                                      : model::Plan();
            improve(Solution(problem_, depots_, from), from.routes.empty() ? 1 : heat_from_start,
                    turn);
            if (effort.exhausted() || (until_served_ && served())) break;
        }
        return found_.safest();
    }

private:
    bool served() const { return found_.safest().score.slack == 0; }

    void improve(Solution start, double heat, base::Effort& effort) {
        // At first a breach is cheaper than an order left out, so that all orders get a place.
        Prices prices = first_prices(problem_, 0);
        prices.slack =
            tuning.prices.dearest_slack_on_day * problem_.dearest_step / problem_.size_unit;
        for (double& price : prices.excess) price *= until_served_ ? strictness_for_verdict : 1;
        Annealing soft(std::move(start), prices, settings(heat), random_.next());
        soft.run(effort.take(1 - share_after_shedding));
        keep(soft);
        if (until_served_ && served()) return;

        Solution solution = soft.best() != nullptr && soft.best()->score.slack == 0
                                ? Solution(problem_, depots_, soft.best()->plan)
                                : std::move(soft.solution());
        RuinRecreate(problem_, 0).shed_excess(solution);
        for (int limit = 0; limit < limit_count; ++limit)
            prices.excess[limit] = 1e-3 * solution.price_of_missing() / problem_.excess_unit[limit];
        prices.slack = price_to_serve_all();
        Annealing::Settings firmly = settings(0);
        firmly.steady_prices = true;
        Annealing strict(std::move(solution), prices, firmly, random_.next());
        strict.run(effort.take(1));
        keep(strict);
    }

    /// At which even a small order is worth a vehicle.
    double price_to_serve_all() const {
        double smallest = problem_.size_unit;
        for (const int order : problem_.active) {
            const double size = problem_.orders[order].skip_slack;
            if (size > 0) smallest = std::min(smallest, size);
        }
        return tuning.prices.dearest_slack_on_day * problem_.dearest_step /
               std::max(smallest, least_priced_share * problem_.size_unit);
    }

    Annealing::Settings settings(double heat) const {
        return {{.slack = 0}, tuning.prices.dearest_slack_on_day, heat, until_served_};
    }

    void keep(const Annealing& annealing) {
        if (annealing.best() == nullptr) return;
        if (auto scored = model::scored_if_feasible(problem_.problem, annealing.best()->plan))
            found_.offer(std::move(*scored));
    }

    const SearchProblem problem_;
    base::Random random_;
    const bool until_served_;
    const std::vector<int> depots_;
    model::Frontier found_;
};

}  // namespace

model::ScoredPlan search_day(const model::Problem& day, const Network& network,
                             const model::Plan& start, base::Effort effort, std::uint64_t seed,
                             bool until_served) {
    return DaySearch(day, network, seed, until_served).run(start, effort);
}

}  // namespace depotwise::fleet_routing
