#include "fleet_routing/annealing.hpp"

#include <cassert>
#include <cmath>

#include "fleet_routing/tuning.hpp"

namespace depotwise::fleet_routing {
namespace {

constexpr std::size_t most_found_plans = 200;
/// Copies of plans that may be made ahead of the steps that pay for them.
constexpr int copies_on_credit = 40;
constexpr int copies_on_credit_off_target = 10;
/// A target that follows a budget falls by at most this share at a time.
constexpr double largest_slack_step = 0.1;

}  // namespace

double longest_useful_annealing(const SearchProblem& problem) {
    const double orders = static_cast<double>(problem.active.size()) + tuning.cooling.orders_added;
    return tuning.cooling.useful_steps * orders * orders * orders;
}

Prices first_prices(const SearchProblem& problem, double slack_target) {
    const double price = tuning.prices.first * problem.cost_unit;
    Prices prices{.slack = price / problem.size_unit, .slack_target = slack_target};
    // A breach must not be the cheap way to save a vehicle.
    double vehicle = 0;
    for (const SearchProblem::Type& type : problem.types) vehicle = std::max(vehicle, type.cost);
    vehicle += problem.depots.front().vehicle_cost;
    for (int limit = 0; limit < limit_count; ++limit)
        prices.excess[limit] = (price + vehicle) / problem.excess_unit[limit];
    if (slack_target == 0) prices.slack = prices.excess[vehicle_load] / problem.size_unit;
    return prices;
}

Annealing::Annealing(Solution start, const Prices& prices, const Settings& settings,
                     std::uint64_t seed)
    : problem_(start.problem()),
      solution_(std::move(start)),
      prices_(prices),
      settings_(settings),
      ruin_recreate_(problem_, seed) {
    prices_.slack_target = settings.target.slack;
}

double Annealing::dearest_slack() const {
    return settings_.dearest_slack * problem_.dearest_step / problem_.size_unit;
}

const model::ScoredPlan* Annealing::best() const {
    if (found_.empty()) return nullptr;
    return on_target() ? found_.within_slack(settings_.target.slack) : &found_.safest();
}

double Annealing::merit() const {
    if (found_.empty()) {
        return solution_.price_of_missing() +
               solution_.objective(first_prices(problem_, settings_.target.slack));
    }
    return best()->score.cost +
           dearest_slack() * above(best()->score.slack, settings_.target.slack);
}

void Annealing::record() {
    if (!solution_.feasible() || !found_.would_keep(solution_.score())) return;
    found_.offer({solution_.plan(), solution_.score()});
    if (found_.plans().size() > most_found_plans)
        found_.thin_out(most_found_plans / 2, {{settings_.target.budget, settings_.target.slack}});
}

void Annealing::record_if_affordable() {
    if (!solution_.feasible()) return;
    const std::int64_t price = solution_.tours_in_use() / 4;
    const int credit =
        solution_.slack() > prices_.slack_target ? copies_on_credit_off_target : copies_on_credit;
    if (copies_paid_until_ > iterations_ + credit * price || !found_.would_keep(solution_.score()))
        return;
    copies_paid_until_ = std::max(copies_paid_until_, iterations_) + price;
    record();
}

Annealing::Violations Annealing::run_batch(double temperature, std::span<const int> focus) {
    Violations violations;
    for (int step = 0; step < tuning.prices.batch; ++step, ++iterations_) {
        // Where cost does not matter, the shares of the two kinds of step are the other way round.
        const bool seldom = step % tuning.prices.steps_per_focus == 0;
        const bool focused = settings_.until_on_target ? !seldom : seldom;
        if (ruin_recreate_.step(solution_, prices_, temperature,
                                focused ? focus : std::span<const int>()))
            record_if_affordable();
        for (int limit = 0; limit < limit_count; ++limit)
            violations.passed[limit] += solution_.passes(limit) ? 1 : 0;
        violations.above_target += solution_.slack() > prices_.slack_target ? 1 : 0;
    }
    return violations;
}

std::vector<int> Annealing::orders_at_fault(const Violations& violations) const {
    const bool in_worst_case =
        prices_.slack_target <= 0 && violations.above_target == tuning.prices.batch;
    std::vector<int> orders;
    if (!in_worst_case && std::ranges::max(violations.passed) < tuning.prices.batch) return orders;
    for (const Tour& tour : solution_.tours()) {
        if (tour.empty() || !solution_.at_fault(tour, in_worst_case)) continue;
        for (const Stop& stop : tour.stops) {
            if (stop.order != at_depot) orders.push_back(stop.order);
        }
    }
    return orders;
}

void Annealing::adapt(const Violations& violations, double pull, double progress) {
    const bool may_relax =
        !settings_.until_on_target &&
        progress < (on_target() ? tuning.prices.relax_until : tuning.prices.relax_until_off_target);
    // Without a plan on target so far, the share runs down to nothing.
    const double wanted = on_target() ? std::lerp(tuning.prices.first_violation_share,
                                                  tuning.prices.last_violation_share, progress)
                                      : tuning.prices.first_violation_share *
                                            (1 - progress / tuning.prices.relax_until_off_target);
    const auto moved = [&](double price, int passed, double lowest, double highest) {
        const double share = static_cast<double>(passed) / tuning.prices.batch;
        const double change = may_relax ? share - wanted : tuning.prices.tightening * share;
        return std::clamp(price * (1 + pull * change), std::min(lowest, highest), highest);
    };
    prices_.slack =
        moved(prices_.slack, violations.above_target,
              tuning.prices.lowest * problem_.cost_unit / problem_.size_unit, dearest_slack());
    for (int limit = 0; limit < limit_count; ++limit) {
        const double unit = problem_.cost_unit / problem_.excess_unit[limit];
        double& price = prices_.excess[limit];
        price = moved(price, violations.passed[limit], tuning.prices.lowest * unit,
                      tuning.prices.highest * unit);
        // Slack is never worth a broken rule.
        if (!may_relax && violations.above_target == tuning.prices.batch &&
            violations.passed[limit] == tuning.prices.batch) {
            price =
                std::max(price, prices_.slack * problem_.size_unit / problem_.excess_unit[limit]);
        }
    }
}

void Annealing::follow_budget() {
    const double budget = settings_.target.budget;
    const model::ScoredPlan* reached = found_.within_budget(budget);
    if (reached == nullptr || reached->score.slack > prices_.slack_target) return;
    const double affordable = (budget - reached->score.cost) / (2 * prices_.slack);
    const double step = std::max(problem_.slack_step,
                                 std::min(affordable, largest_slack_step * reached->score.slack));
    prices_.slack_target = above(reached->score.slack, step);
}

void Annealing::run(const base::Effort& effort) {
    record();
    prices_.free_opening = true;
    ruin_recreate_.insert_unassigned(solution_, prices_);
    record();
    if (problem_.active.empty()) return;
    const double steps = effort.left();
    const double per_order = steps / static_cast<double>(problem_.active.size());
    const double cold = tuning.cooling.coldest;
    const double hot = std::max(
        2 * cold, settings_.heat *
                      (problem_.network.has_timely_neighbours() ? tuning.cooling.with_windows : 1) *
                      std::min(tuning.cooling.hottest, tuning.cooling.heat * std::sqrt(per_order)));
    const double pull =
        std::min(tuning.prices.strongest_pull, tuning.prices.pull / std::sqrt(steps + 1));
    const int batches_per_recount = 1 + solution_.tours_in_use() / 16;
    std::vector<int> focus;
    if (settings_.until_on_target) focus = orders_at_fault({.passed = {tuning.prices.batch}});
    for (std::int64_t batches = 0; !(settings_.until_on_target && on_target()); ++batches) {
        const double progress = effort.progress(static_cast<double>(batches * tuning.prices.batch));
        if (progress >= 1) break;
        prices_.free_opening = progress < settings_.free_opening_until;
        const Violations violations =
            run_batch(problem_.cost_unit * hot * std::pow(cold / hot, progress), focus);
        if (!settings_.steady_prices) adapt(violations, pull, progress);
        follow_budget();
        focus = orders_at_fault(violations);
        if (batches % batches_per_recount == 0) solution_.recount();
    }
    solution_.recount();
    assert(solution_.agrees_with_evaluator());
    record();
}

}  // namespace depotwise::fleet_routing
