#include "recourse/day_search.hpp"

#include <utility>

#include "model/audit.hpp"
#include "packing/repair.hpp"
#include "recourse/exchange_annealing.hpp"
#include "recourse/tuning.hpp"
#include "routing/construction.hpp"
#include "routing/race.hpp"

namespace depotwise::recourse {
namespace {

/// Orders that need not or cannot all be served are packed up to this share of the fleet.
constexpr double fullest_by_choice = 0.995;
/// With fewer iterations for each order, annealing a large day breaks more than it mends.
constexpr double least_to_anneal_large_day = 10;
constexpr double share_to_anneal_large_day = 0.75;
/// What follows a packing even past the day's share of the time, to straighten its routes.
constexpr double iterations_after_packing = 500;

/// Of the effort, the share for a first annealing, after which an unserved day is packed anew.
constexpr double share_before_packing = 0.25;
/// Most of the start is right for today, so it is heated as for a run so many times as short.
constexpr double heat_divisor = 10;
constexpr routing::Penalties first_penalties{
    .slack_target = 0, .slack = 40, .depot_excess = 10, .limit_excess = 10, .vehicle_excess = 20};
class DaySearch {
public:
    DaySearch(const model::Problem& day, const routing::Network& network, const DayTask& task)
        : day_(day), task_(task), scaled_(day, network), random_(task.seed) {
        for (int site = 0; site < day.depot_count(); ++site) {
            if (day.depots[site].max_vehicles > 0) depots_.push_back(site);
        }
        archive_.frontier.offer(model::scored(day, {}));
    }

    model::ScoredPlan run(base::Effort& effort) {
        if (scaled_.active.empty() || depots_.empty()) return best();
        if (std::ssize(scaled_.active) >= large_day) {
            repair_and_improve(first_solution(), effort);
        } else if (!suits_exchanges(effort)) {
            anneal_in_rounds(first_solution(), effort);
        } else if (task_.must_fail || has_penalties()) {
            base::Effort choosing = effort.take(tuning.scope.choosing);
            anneal_in_rounds(first_solution(), choosing);
            improve_in_turns(effort, true);
        } else {
            serve_all_by_exchanges(effort);
        }
        return best();
    }

private:
    static constexpr int most_rounds = 100;

    const model::ScoredPlan& best() const { return archive_.frontier.safest(); }
    routing::Solution resumed() const { return routing::adopt(scaled_, depots_, best().plan); }

    routing::Solution first_solution() const {
        return task_.start.routes.empty() ? routing::construct(scaled_, depots_, 1)
                                          : routing::adopt(scaled_, depots_, task_.start);
    }

    bool suits_exchanges(const base::Effort& effort) const {
        const auto orders = static_cast<double>(scaled_.active.size());
        return task_.arcs != nullptr && task_.arcs->faithful() &&
               orders >= tuning.scope.fewest_orders &&
               planned_iterations(effort) >= tuning.scope.least_effort * orders;
    }

    bool has_penalties() const {
        return std::ranges::any_of(
            scaled_.active, [&](int place) { return scaled_.orders[place].skip_slack == 0; });
    }

    base::Effort take_turn(base::Effort& effort) const {
        const double longest = tuning.scope.longest * static_cast<double>(scaled_.active.size());
        return effort.take(1 / std::max(1.0, std::round(planned_iterations(effort) / longest)));
    }

    /// Every order rides from the start, and prices drive the overload out.
    void serve_all_by_exchanges(base::Effort& effort) {
        routing::Solution start = first_solution();
        seat_all(start, *task_.arcs);
        base::Effort round = take_turn(effort);
        const Exchanged found =
            anneal_by_exchanges(start, *task_.arcs, round, task_.limit, random_.next());
        if (!found.feasible || !keep(found.plan)) {
            routing::Solution packed = repacked(routing::adopt(scaled_, depots_, found.plan));
            if (packed.slack() > 0 || !keep(packed.plan())) {
                anneal_in_rounds(std::move(packed), round);
            } else {
                keep(descend_by_exchanges(packed, *task_.arcs, round, random_.next()).plan);
            }
        }
        if (best().score.slack == 0) return improve_in_turns(effort, false);
        if (!effort.exhausted()) anneal_in_rounds(resumed(), effort);
    }

    /// Goes on from the best routes. The two methods get stuck in different places, so a long run
    /// lets them take turns.
    void improve_in_turns(base::Effort& effort, bool by_exchanges) {
        may_serve_all_ = best().score.slack == 0;
        for (int count = 0; count < most_rounds && !effort.exhausted(); ++count) {
            base::Effort round = take_turn(effort);
            if (std::exchange(by_exchanges, !by_exchanges) && !best().plan.routes.empty()) {
                keep(anneal_by_exchanges(resumed(), *task_.arcs, round, task_.limit, random_.next())
                         .plan);
            } else {
                anneal(resumed(), round);
            }
        }
    }

    void anneal_in_rounds(routing::Solution start, base::Effort& effort) {
        const double longest = routing::longest_useful_annealing(scaled_);
        const auto useful_share = [&] { return longest / std::max(1.0, effort.left()); };
        anneal(std::move(start),
               effort.take(std::min(task_.must_fail ? 1 : share_before_packing, useful_share())));
        if (!task_.must_fail && best().score.slack > 0) {
            routing::Solution packed = repacked(resumed());
            if (packed.feasible()) keep(packed.plan());
            anneal(std::move(packed),
                   effort.left() > iterations_after_packing && !effort.exhausted()
                       ? effort.take(std::min(1.0, useful_share()))
                       : base::Effort(iterations_after_packing, task_.limit));
        }
        may_serve_all_ = best().score.slack == 0;
        for (int round = 0; round < most_rounds && !effort.exhausted(); ++round) {
            anneal(resumed(), effort.take(1 / std::max(1.0, std::round(effort.left() / longest))));
        }
    }

    void repair_and_improve(routing::Solution start, base::Effort& effort) {
        routing::Solution solution = repaired(std::move(start));
        if (planned_iterations(effort) >=
            least_to_anneal_large_day * static_cast<double>(scaled_.active.size())) {
            keep(solution.plan());
            solution =
                repaired(anneal(std::move(solution), effort.take(share_to_anneal_large_day)));
        }
        model::Plan safe = solution.plan();
        const double unserved = solution.slack();
        descend(solution, effort.take(1));
        const bool kept = solution.feasible() && keep(solution.plan());
        if (!kept || solution.slack() > unserved) keep(std::move(safe));
    }

    bool keep(model::Plan plan) {
        auto scored = model::scored_if_feasible(day_, std::move(plan));
        if (scored) archive_.frontier.offer(std::move(*scored));
        return scored.has_value();
    }

    /// Penalties at which no rule is worth breaking.
    routing::Penalties strict_penalties() const {
        constexpr double prohibitive = 1e8;
        // On a large day the trip to one customer is worth hundreds of typical arcs.
        constexpr double dearer_than_any_trip = 1e5;
        return {.slack_target = 0,
                .slack = std::max(dearer_than_any_trip, dearest_slack * scaled_.dearest_step),
                .depot_excess = prohibitive,
                .limit_excess = prohibitive,
                .vehicle_excess = prohibitive};
    }

    /// Feasible, and with as many orders as could be packed.
    routing::Solution repaired(routing::Solution solution) {
        if (task_.must_fail) routing::shed_until_feasible(solution);
        if (!solution.feasible() || solution.slack() > 0) solution = repacked(solution);
        if (solution.unassigned().empty()) return solution;
        routing::RuinRecreate(scaled_, random_.next())
            .insert_unassigned(solution, strict_penalties());
        routing::shed_until_feasible(solution);
        return solution;
    }

    /// The size of each order that is to be packed, and zero for the others. Those with a penalty
    /// stay on their routes while there is room, the dearest first.
    std::vector<double> orders_to_pack(const routing::Solution& solution,
                                       bool with_penalties) const {
        std::vector<double> sizes(day_.customers.size());
        double room = fullest_by_choice * model::deliverable(day_);
        std::vector<std::pair<double, int>> by_choice;
        for (const int place : scaled_.active) {
            const int customer = place - day_.depot_count();
            const model::Order& order = day_.customers[customer];
            const double size = order.demand.nominal;
            const bool routed = solution.visit(place).route >= 0;
            if (order.skip_slack == 0) {
                if (routed && with_penalties)
                    by_choice.emplace_back(-order.skip_cost / size, customer);
            } else if (routed || !task_.must_fail) {
                room -= sizes[customer] = size;
            } else if (model::fits(size, day_.vehicle.capacity)) {
                by_choice.emplace_back(-model::infinity, customer);
            }
        }
        std::sort(by_choice.begin(), by_choice.end());
        for (const auto& [loss, customer] : by_choice) {
            const double size = day_.customers[customer].demand.nominal;
            if (size <= room) room -= sizes[customer] = size;
        }
        return sizes;
    }

    routing::Solution repacked(const routing::Solution& solution) {
        const packing::Vicinity vicinity{
            [&](int customer) { return scaled_.network.neighbours(day_.place_of(customer)); },
            scaled_.network.unit()};
        const model::Plan routes = solution.plan();
        const auto pack = [&](const std::vector<double>& sizes, packing::Resort resort) {
            return packing::repair(day_, sizes, routes, vicinity, resort, random_.next(),
                                   task_.limit);
        };
        const std::vector<double> wanted = orders_to_pack(solution, true);
        const std::vector<double> needed = orders_to_pack(solution, false);
        const bool all_needed = wanted == needed;
        packing::Repaired packed =
            pack(wanted, all_needed ? packing::Resort::anywhere : packing::Resort::nearby);
        if (!packed.fits && !all_needed) packed = pack(needed, packing::Resort::anywhere);
        routing::Solution adopted = routing::adopt(scaled_, depots_, packed.plan);
        routing::shed_until_feasible(adopted);
        return adopted;
    }

    void descend(routing::Solution& solution, const base::Effort& effort) {
        constexpr int steps_between_clocks = 64;
        if (effort.exhausted()) return;
        routing::RuinRecreate ruin_recreate(scaled_, random_.next());
        const routing::Penalties penalties = strict_penalties();
        const double temperature = routing::cooling_for(scaled_, 0).cold;
        for (double done = 0; effort.progress(done) < 1; done += steps_between_clocks) {
            for (int step = 0; step < steps_between_clocks; ++step)
                ruin_recreate.step(solution, penalties, temperature);
        }
        solution.refresh();
    }

    /// Returns where it ended, made feasible.
    routing::Solution anneal(routing::Solution solution, const base::Effort& effort) {
        const routing::SlackTarget target{
            .slack = 0, .dearest_slack = dearest_slack, .firm = may_serve_all_};
        routing::RuinRecreate(scaled_, random_.next()).insert_unassigned(solution, penalties_);
        routing::Annealing annealing(std::move(solution), target, random_.next());
        annealing.penalties() = penalties_;
        annealing.run(effort,
                      routing::cooling_for(scaled_, planned_iterations(effort) / heat_divisor));
        penalties_ = annealing.penalties();
        routing::shed_until_feasible(annealing.solution());
        annealing.record();
        archive_.collect(scaled_, annealing);
        return std::move(annealing.solution());
    }

    /// Dearer slack would twist every route for the last crumb of a day that fails anyway.
    static constexpr double dearest_slack = 200;

    const model::Problem& day_;
    const DayTask& task_;
    const routing::ScaledProblem scaled_;
    base::Random random_;
    std::vector<int> depots_;
    routing::Archive archive_;
    bool may_serve_all_ = !task_.must_fail;
    routing::Penalties penalties_ = first_penalties;
};

}  // namespace

model::ScoredPlan search_day(const model::Problem& day, const routing::Network& network,
                             const DayTask& task, base::Effort effort) {
    return DaySearch(day, network, task).run(effort);
}

}  // namespace depotwise::recourse
