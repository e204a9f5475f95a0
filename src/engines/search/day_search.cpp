#include "engines/search/day_search.hpp"

#include "engines/search/construction.hpp"
#include "engines/search/pursuit.hpp"
#include "model/audit.hpp"
#include "packing/repair.hpp"

namespace depotwise::search {
namespace {

/// Orders that need not or cannot all be served are packed up to this share of the fleet.
constexpr double fullest_by_choice = 0.995;
/// With fewer iterations for each order, annealing a large day breaks more than it mends.
constexpr double least_to_anneal_large_day = 10;
constexpr double share_to_anneal_large_day = 0.75;
/// What follows a packing even past the day's share of the time, to straighten its routes.
constexpr double iterations_after_packing = 500;

class DaySearch {
public:
    DaySearch(const model::Problem& day, const Network& network, const DayTask& task)
        : day_(day), task_(task), terms_(day, network), random_(task.seed) {
        for (int site = 0; site < day.depot_count(); ++site) {
            if (day.depots[site].max_vehicles > 0) depots_.push_back(site);
        }
        findings_.frontier.offer(model::scored(day, {}));
    }

    model::ScoredPlan run(Effort& effort) {
        if (terms_.active.empty() || depots_.empty()) return best();
        Solution start = task_.start.routes.empty() ? construct(terms_, depots_, 1)
                                                    : adopt(terms_, depots_, task_.start);
        if (std::ssize(terms_.active) >= large_day) {
            repair_and_improve(std::move(start), effort);
        } else {
            anneal_in_rounds(std::move(start), effort);
        }
        return best();
    }

private:
    static constexpr int most_rounds = 100;

    const model::ScoredPlan& best() const { return findings_.frontier.safest(); }
    Solution resumed() const { return adopt(terms_, depots_, best().plan); }

    void anneal_in_rounds(Solution start, Effort& effort) {
        const double longest = longest_useful_annealing(terms_);
        const auto useful_share = [&] { return longest / std::max(1.0, effort.left()); };
        anneal(std::move(start), effort.take(std::min(task_.must_fail ? 1 : 0.25, useful_share())));
        if (!task_.must_fail && best().score.slack > 0) {
            Solution packed = repacked(resumed());
            if (packed.feasible()) keep(packed.plan());
            anneal(std::move(packed),
                   effort.left() > iterations_after_packing && !effort.exhausted()
                       ? effort.take(std::min(1.0, useful_share()))
                       : Effort(iterations_after_packing, task_.limit));
        }
        may_serve_all_ = best().score.slack == 0;
        for (int round = 0; round < most_rounds && !effort.exhausted(); ++round) {
            anneal(resumed(), effort.take(1 / std::max(1.0, std::round(effort.left() / longest))));
        }
    }

    void repair_and_improve(Solution start, Effort& effort) {
        Solution solution = repaired(std::move(start));
        const double affordable =
            std::min(effort.left(), base::iterations_in(effort.deadline().seconds_left()));
        if (affordable >= least_to_anneal_large_day * static_cast<double>(terms_.active.size())) {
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
        if (!model::audit(day_, plan).empty()) return false;
        findings_.frontier.offer(model::scored(day_, std::move(plan)));
        return true;
    }

    /// Prices at which no rule is worth breaking.
    Prices strict_prices() const {
        constexpr double prohibitive = 1e8;
        // On a large day the trip to one customer is worth hundreds of typical arcs.
        constexpr double dearer_than_any_trip = 1e5;
        return {.slack_target = 0,
                .slack = std::max(dearer_than_any_trip, dearest_slack * terms_.dearest_step),
                .overload = prohibitive,
                .overtime = prohibitive,
                .overfill = prohibitive};
    }

    /// Feasible, and with as many orders as could be packed.
    Solution repaired(Solution solution) {
        if (task_.must_fail) shed_until_feasible(solution);
        if (!solution.feasible() || solution.slack() > 0) solution = repacked(solution);
        if (solution.absentees().empty()) return solution;
        Reviser(terms_, random_.next()).insert_absentees(solution, strict_prices());
        shed_until_feasible(solution);
        return solution;
    }

    /// The size of each order that is to be packed, and zero for the others. Those with a penalty
    /// stay on their routes while there is room, the dearest first.
    std::vector<double> orders_to_pack(const Solution& solution, bool with_penalties) const {
        std::vector<double> sizes(day_.customers.size());
        double room = fullest_by_choice * model::deliverable(day_);
        std::vector<std::pair<double, int>> by_choice;
        for (const int place : terms_.active) {
            const int customer = place - day_.depot_count();
            const model::Order& order = day_.customers[customer];
            const double size = order.demand.nominal;
            const bool routed = solution.visit(place).route >= 0;
            if (order.skip_slack == 0) {
                if (routed && with_penalties)
                    by_choice.emplace_back(-order.skip_cost / size, customer);
            } else if (routed || !task_.must_fail) {
                room -= sizes[customer] = size;
            } else if (model::fits(size, day_.vehicle_capacity)) {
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

    Solution repacked(const Solution& solution) {
        const packing::Vicinity vicinity{
            [&](int customer) { return terms_.network.neighbours(day_.place_of(customer)); },
            terms_.network.unit()};
        const model::Plan routes = solution.plan();
        const auto pack = [&](const std::vector<double>& sizes, packing::Resort resort) {
            return packing::repair(day_, sizes, routes, vicinity, resort, random_.next(),
                                   task_.limit);
        };
        const std::vector<double> wanted = orders_to_pack(solution, true);
        const std::vector<double> needed =
            task_.must_fail ? wanted : orders_to_pack(solution, false);
        const bool all_needed = !task_.must_fail && wanted == needed;
        packing::Repaired packed =
            pack(wanted, all_needed ? packing::Resort::anywhere : packing::Resort::nearby);
        if (!packed.fits && wanted != needed) packed = pack(needed, packing::Resort::anywhere);
        Solution adopted = adopt(terms_, depots_, packed.plan);
        shed_until_feasible(adopted);
        return adopted;
    }

    void descend(Solution& solution, const Effort& effort) {
        constexpr int steps_between_clocks = 64;
        if (effort.exhausted()) return;
        Reviser reviser(terms_, random_.next());
        const Prices prices = strict_prices();
        const double temperature = cooling_for(terms_, 0).cold;
        for (double done = 0; effort.progress(done) < 1; done += steps_between_clocks) {
            for (int step = 0; step < steps_between_clocks; ++step)
                reviser.step(solution, prices, temperature);
        }
        solution.refresh();
    }

    /// Returns where it ended, made feasible.
    Solution anneal(Solution solution, const Effort& effort) {
        const Aim aim{.slack = 0, .dearest_slack = dearest_slack, .firm = may_serve_all_};
        Reviser(terms_, random_.next()).insert_absentees(solution, prices_);
        Annealing annealing(std::move(solution), aim, random_.next());
        annealing.prices() = prices_;
        // Most of the start is right for today, so less is melted than the effort would allow.
        const double iterations =
            std::min(effort.left(), base::iterations_in(effort.deadline().seconds_left()));
        annealing.run(effort, cooling_for(terms_, iterations / 10));
        prices_ = annealing.prices();
        shed_until_feasible(annealing.solution());
        annealing.record();
        findings_.collect(terms_, annealing);
        return std::move(annealing.solution());
    }

    /// Dearer slack would twist every route for the last crumb of a day that fails anyway.
    static constexpr double dearest_slack = 200;

    const model::Problem& day_;
    const DayTask& task_;
    const Terms terms_;
    base::Random random_;
    std::vector<int> depots_;
    Findings findings_;
    bool may_serve_all_ = !task_.must_fail;
    Prices prices_{.slack_target = 0, .slack = 40, .overload = 10, .overtime = 10, .overfill = 20};
};

}  // namespace

model::ScoredPlan search_day(const model::Problem& day, const Network& network, const DayTask& task,
                             Effort effort) {
    return DaySearch(day, network, task).run(effort);
}

}  // namespace depotwise::search
