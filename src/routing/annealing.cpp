#include "routing/annealing.hpp"

#include <cassert>
#include <deque>
#include <utility>

#include "base/parallel.hpp"
#include "routing/regions.hpp"

namespace depotwise::routing {
namespace {

constexpr int batch = tuning.penalties.batch;

/// Some of the steps go to the routes at fault, if there are any.
std::span<const int> focus_of(int step, const std::vector<int>& violating_customers,
                              std::span<const int> area = {}) {
    return step % tuning.penalties.steps_per_focus == 0 && !violating_customers.empty()
               ? violating_customers
               : area;
}

}  // namespace

Cooling cooling_for(const ScaledProblem& scaled, double iterations) {
    const double per_customer = iterations / static_cast<double>(scaled.active.size());
    const double hot =
        std::min(tuning.cooling.hottest, tuning.cooling.heat * std::sqrt(per_customer));
    return {std::max(hot, 2 * tuning.cooling.coldest), tuning.cooling.coldest};
}

double longest_useful_annealing(const ScaledProblem& scaled) {
    const double customers =
        static_cast<double>(scaled.active.size()) + tuning.cooling.customers_added;
    return tuning.cooling.useful_steps * customers * customers * customers;
}

void Annealing::Violations::observe(const Solution& solution, const Penalties& penalties) {
    ++steps;
    depot_overloaded += solution.depot_overloaded() ? 1 : 0;
    vehicle_overloaded += solution.vehicle_overloaded() ? 1 : 0;
    over_limit += solution.over_limit() ? 1 : 0;
    across_gap += solution.crosses_gap() ? 1 : 0;
    above_target += solution.slack() > penalties.slack_target ? 1 : 0;
    above_zero_target = penalties.slack_target <= 0 ? above_target : 0;
}

std::vector<int> Annealing::Violations::violating_customers(const Solution& solution,
                                                            bool confined) const {
    std::vector<int> places;
    const bool lasting = steps > 0 && std::max({depot_overloaded, vehicle_overloaded, over_limit,
                                                above_zero_target}) == steps;
    if (!lasting || (!confined && solution.route_count() < tuning.penalties.routes_soon_met))
        return places;
    const ScaledProblem& scaled = solution.scaled();
    for (int index = 0; index < solution.route_count(); ++index) {
        const Route& route = solution.route(index);
        const Load depot = solution.depot(route.depot()).load;
        const auto counted = above_zero_target == steps ? &Load::worst : &Load::nominal;
        if (route.load.*counted > scaled.vehicle_capacity ||
            depot.*counted > scaled.sites[route.depot()].capacity ||
            scaled.limits.excess(route.travel, route.service) > 0) {
            places.insert(places.end(), {route.customers().front(), route.customers().back()});
        }
    }
    return places;
}

Annealing::Annealing(Solution start, const SlackTarget& target, std::uint64_t seed)
    : solution_(std::move(start)),
      target_(target),
      penalties_(initial_penalties(target.slack)),
      random_(seed) {
    target_.dearest_slack *= solution_.scaled().dearest_step;
    record();
}

const model::ScoredPlan* Annealing::best() const {
    if (found_.empty()) return nullptr;
    const model::ScoredPlan* on_target = found_.within_slack(target_.slack);
    return on_target != nullptr ? on_target : &found_.safest();
}

double Annealing::merit() const {
    if (found_.empty())
        return missing_customer + solution_.objective(initial_penalties(target_.slack));
    return best()->score.cost + target_.dearest_slack * above(best()->score.slack, target_.slack);
}

void Annealing::record() {
    if (!solution_.feasible() || !found_.would_keep(solution_.score())) return;
    found_.offer({solution_.plan(), solution_.score()});
    if (found_.plans().size() > tuning.archive.most_plans) {
        found_.thin_out(tuning.archive.most_plans / 2, {{target_.budget, target_.slack}});
    }
}

void Annealing::record_if_affordable() {
    if (!solution_.feasible()) return;
    const std::int64_t price = solution_.route_count() / 2;
    if (copies_paid_until_ > iterations_ + tuning.archive.copies_on_credit * price) return;
    const model::Score score = solution_.score();
    if (!found_.would_keep(score)) return;
    // Plans that miss the target are a by-product, and leave some credit for those that meet it.
    if (score.slack > penalties_.slack_target &&
        copies_paid_until_ > iterations_ + tuning.archive.copies_on_credit_off_target * price)
        return;
    copies_paid_until_ = std::max(copies_paid_until_, iterations_) + price;
    record();
}

void Annealing::adapt(Penalties& penalties, const Violations& violations, bool may_relax) const {
    const auto moved = [&](double price, int passed, double highest = tuning.penalties.highest) {
        const double share = static_cast<double>(passed) / violations.steps;
        const double pull = pull_ * (share - (may_relax ? tuning.penalties.violation_share : 0));
        return std::clamp(price * (1 + (may_relax ? pull : tuning.penalties.tightening * pull)),
                          tuning.penalties.lowest, highest);
    };
    penalties.depot_excess = moved(penalties.depot_excess, violations.depot_overloaded);
    penalties.vehicle_excess = moved(penalties.vehicle_excess, violations.vehicle_overloaded);
    penalties.limit_excess = moved(penalties.limit_excess, violations.over_limit);
    if (penalties.gap < model::infinity)
        penalties.gap = moved(penalties.gap, violations.across_gap);
    penalties.slack = target_.firm
                          ? target_.dearest_slack
                          : moved(penalties.slack, violations.above_target, target_.dearest_slack);
    // Slack is never worth a broken rule.
    if (may_relax || violations.above_target < violations.steps) return;
    if (violations.depot_overloaded == violations.steps)
        penalties.depot_excess = std::max(penalties.depot_excess, penalties.slack);
    if (violations.vehicle_overloaded == violations.steps)
        penalties.vehicle_excess = std::max(penalties.vehicle_excess, penalties.slack);
    if (violations.across_gap == violations.steps)
        penalties.gap = std::max(penalties.gap, penalties.slack);
}

void Annealing::adapt_after_batch(const Violations& violations, double progress) {
    if (!steady_) {
        const double relax_until = found_.within_slack(target_.slack) != nullptr
                                       ? tuning.penalties.relax_until
                                       : tuning.penalties.relax_until_off_target;
        adapt(penalties_, violations, progress < relax_until);
    } else if (penalties_.slack_target > 0) {
        Penalties adapted = penalties_;
        adapt(adapted, violations, true);
        penalties_.slack = adapted.slack;
    }
}

void Annealing::weigh_routes(Solution& solution, Penalties& penalties, double level,
                             double progress, double temperature) const {
    if (!weighted_) return;
    if (progress < tuning.weights.alone_until) penalties.vehicle_excess = level;
    weights_.adapt(solution, penalties.vehicle_excess, progress, temperature);
}

void Annealing::follow_budget() {
    const model::ScoredPlan* reached = found_.within_budget(target_.budget);
    if (reached == nullptr || reached->score.slack > penalties_.slack_target) return;
    const double affordable = (target_.budget - reached->score.cost) / (2 * penalties_.slack);
    const double step =
        std::max(solution_.scaled().slack_step,
                 std::min(affordable, tuning.slack.largest_step * reached->score.slack));
    penalties_.slack_target =
        std::max(0.0, reached->score.slack - tuning.slack.share_of_step * step);
}

void Annealing::run(const base::Effort& effort, const Cooling& cooling, int threads) {
    if (solution_.customers().empty()) return;
    pull_ = std::min(tuning.penalties.strongest_pull,
                     tuning.penalties.pull / std::sqrt(effort.left() + 1));
    const std::size_t customers = area_.empty() ? solution_.customers().size() : area_.size();
    weights_ = ExcessWeights(effort.left() * threads / static_cast<double>(customers), pull_);
    if (weighted_) weights_.start(solution_, penalties_.vehicle_excess);
    if (threads > 1) {
        run_in_regions(effort, cooling, threads);
    } else {
        run_alone(effort, cooling);
    }
    ExcessWeights::clear(solution_);
    solution_.refresh();
    assert(solution_.agrees_with_evaluator());
    record();
}

void Annealing::run_at_steady_penalties(const base::Effort& effort, const Cooling& cooling) {
    steady_ = true;
    run(effort, cooling);
    steady_ = false;
}

bool Annealing::settle(const base::Effort& effort) {
    const auto settled = [&] {
        return solution_.feasible() && solution_.slack() <= penalties_.slack_target;
    };
    if (!settled()) {
        RuinRecreate ruin_recreate(solution_.scaled(), random_.next());
        pull_ = std::min(tuning.penalties.strongest_settling_pull,
                         tuning.penalties.settling_rise * batch / (effort.left() + 1));
        Violations violations;
        for (double done = 0; !settled() && effort.progress(done) < 1; done += batch) {
            const std::vector<int> violating =
                std::exchange(violations, {}).violating_customers(solution_);
            for (int step = 0; step < batch && !settled(); ++step, ++iterations_) {
                ruin_recreate.step(solution_, penalties_, tuning.cooling.coldest, violating);
                violations.observe(solution_, penalties_);
            }
            adapt(penalties_, violations, false);
        }
        solution_.refresh();
        assert(solution_.agrees_with_evaluator());
    }
    record();
    return settled();
}

void Annealing::run_alone(const base::Effort& effort, const Cooling& cooling) {
    RuinRecreate ruin_recreate(solution_.scaled(), random_.next());
    const int batches_per_refresh = 1 + solution_.route_count() / 4;
    Violations violations;
    for (std::int64_t batches = 0;; ++batches) {
        const double progress = effort.progress(static_cast<double>(batches * batch));
        if (progress >= 1) return;
        const double temperature = cooling.at(progress);
        const std::vector<int> violating =
            std::exchange(violations, {})
                .violating_customers(solution_,
                                     !area_.empty() && progress > tuning.weights.alone_until);
        for (int step = 0; step < batch; ++step, ++iterations_) {
            if (ruin_recreate.step(solution_, penalties_, temperature,
                                   focus_of(step, violating, area_)))
                record_if_affordable();
            violations.observe(solution_, penalties_);
        }
        const double level = penalties_.vehicle_excess;
        adapt_after_batch(violations, progress);
        weigh_routes(solution_, penalties_, level, progress, temperature);
        follow_budget();
        if (batches % batches_per_refresh == 0) solution_.refresh();
    }
}

std::int64_t Annealing::run_region(Solution& region, RuinRecreate& ruin_recreate,
                                   Penalties& penalties, const base::Effort& effort,
                                   double temperature, double progress) const {
    std::int64_t done = 0;
    Violations violations;
    for (; !region.customers().empty() && effort.progress(static_cast<double>(done)) < 1;
         done += batch) {
        const std::vector<int> violating =
            std::exchange(violations, {}).violating_customers(region);
        for (int step = 0; step < batch; ++step) {
            ruin_recreate.step(region, penalties, temperature, focus_of(step, violating));
            violations.observe(region, penalties);
        }
        const double level = penalties.vehicle_excess;
        adapt(penalties, violations, progress < tuning.penalties.relax_until_in_regions);
        weigh_routes(region, penalties, level, progress, temperature);
    }
    return done;
}

void Annealing::run_in_regions(const base::Effort& effort, const Cooling& cooling, int threads) {
    std::deque<RuinRecreate> ruin_recreates;
    for (int thread = 0; thread < threads; ++thread)
        ruin_recreates.emplace_back(solution_.scaled(), random_.next());
    const double epoch_length =
        std::max(tuning.regions.shortest_epoch,
                 tuning.regions.epoch_per_customer * solution_.customers().size() / threads);
    const double epochs =
        std::max(tuning.regions.fewest_epochs, std::ceil(effort.left() / epoch_length));
    for (double epoch = 0;; ++epoch) {
        const double progress = std::isfinite(effort.iteration_limit())
                                    ? effort.progress(effort.left() * epoch / epochs)
                                    : effort.progress(0);
        if (model::fits(1, progress)) return;
        const double temperature = cooling.at(progress);
        const base::Effort turn = effort.part(1 / epochs);
        std::vector<Solution> parts = split_into_regions(solution_, threads, random_);
        std::vector<Penalties> penalties(parts.size(), penalties_);
        std::vector<std::int64_t> steps(parts.size());
        base::parallel_for(static_cast<int>(parts.size()), threads, [&](int index, int) {
            // Copies on the thread's own stack, which share no cache line with another's.
            Solution part = std::move(parts[index]);
            Penalties own = penalties_;
            if (own.slack_target > 0)
                own.slack_target =
                    std::max(0.0, part.slack() + (own.slack_target - solution_.slack()) /
                                                     static_cast<double>(parts.size()));
            steps[index] =
                run_region(part, ruin_recreates[index], own, turn, temperature, progress);
            parts[index] = std::move(part);
            penalties[index] = own;
        });
        solution_.join(parts);
        for (const auto member :
             {&Penalties::slack, &Penalties::depot_excess, &Penalties::limit_excess,
              &Penalties::vehicle_excess, &Penalties::gap}) {
            double logs = 0;
            for (const auto& own : penalties) logs += std::log(own.*member);
            penalties_.*member = std::exp(logs / static_cast<double>(penalties.size()));
        }
        for (const std::int64_t done : steps) iterations_ += done;
        record();
        follow_budget();
    }
}

}  // namespace depotwise::routing
