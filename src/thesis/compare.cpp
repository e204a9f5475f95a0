#include "thesis/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "depotwise/depotwise.hpp"
#include "model/frontier.hpp"
#include "options/limits.hpp"
#include "recourse/days.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "thesis/facility_location.hpp"

namespace depotwise::thesis {
namespace {

/// Every route is driven in full. An order is delivered if its vehicle and depot still have room.
DayResult drive_as_planned(const Instance& instance, const model::Problem& problem,
                           const model::Plan& plan, const Day& day) {
    DayResult result{.day = day.name};
    std::vector<double> missed = day.demands;
    std::vector<double> depot_loads(problem.depots.size());
    for (const auto& route : plan.routes) {
        result.travel_cost += model::travel_cost(problem, route);
        double load = 0;
        for (const int customer : route.customers) {
            const double demand = day.demands[customer];
            if (!model::fits(load + demand, problem.vehicle.capacity) ||
                !model::fits(depot_loads[route.depot] + demand,
                             problem.depots[route.depot].capacity)) {
                continue;
            }
            load += demand;
            depot_loads[route.depot] += demand;
            missed[customer] = 0;
        }
    }
    for (std::size_t customer = 0; customer < missed.size(); ++customer) {
        const std::optional<double> penalty = instance.customers[customer].penalty;
        result.demand += day.demands[customer];
        (penalty ? result.outsourced_demand : result.unserved_demand) += missed[customer];
        result.penalty_cost += penalty.value_or(0) * missed[customer];
    }
    result.failed = result.failure_proven = result.unserved_demand > 0;
    return result;
}

class Comparing {
public:
    Comparing(const Instance& instance, const Options& options)
        : instance_(instance), options_(options), problem_(model::first_stage_problem(instance)) {
        options::validate_options(instance, options);
        model::require_support(model::Solver::baselines, problem_);
        const std::optional<double> seconds = options::time_limit_of(instance, options);
        deadline_ = base::Deadline(seconds.value_or(model::infinity), options.stop);
    }

    Comparison run() {
        Result together = safest(instance_, 0.35);
        found_.warnings = together.warnings;
        std::erase_if(found_.warnings,
                      [](const std::string& text) { return text.find("every rho") != text.npos; });
        found_.two_stage = together.plans.front();
        found_.locate_then_route = locate_then_route();
        adopt_if_better(found_.locate_then_route);
        test();
        found_.interrupted = deadline_.interrupted();
        return found_;
    }

private:
    Options within(double share) const {
        Options options = options_;
        // A solve needs a moment to find any plan.
        if (deadline_.timed())
            options.time_limit = std::max(share * deadline_.seconds_left(), 0.01);
        return options;
    }

    Result safest(const Instance& instance, double share) const {
        Options options = within(share);
        options.rho = {1};
        options.whole_frontier = false;
        options.scenarios = 0;
        options.days.clear();
        options.history.clear();
        return solve(instance, options);
    }

    Plan locate_then_route() {
        const Location location = locate(problem_, deadline_.share(0.2), options_.iterations);
        if (!location.optimal) {
            found_.warnings.emplace_back(
                "locate-then-route uses the best sites found, which are not proven optimal");
        }
        Instance located = instance_;
        for (std::size_t depot = 0; depot < located.depots.size(); ++depot) {
            located.depots[depot].open = location.open[depot];
        }
        Instance confined = located;
        for (auto& depot : confined.depots) {
            if (!depot.open) depot.max_vehicles = 0;
        }
        try {
            Plan plan = safest(confined, 0.6).plans.front();
            if (!location.optimal) plan.status = Status::feasible;
            return plan;
        } catch (const InfeasibleError&) {
            // More sites are tried below.
        } catch (const NoPlanError&) {
            if (deadline_.interrupted()) throw;
        }
        found_.warnings.emplace_back(
            "no routes were found from the sites that locate-then-route chose, so it was allowed "
            "to open more");
        return safest(located, 0.5).plans.front();
    }

    /// Planning together may choose any plan, so it must not lose by the luck of a search.
    void adopt_if_better(const Plan& other) {
        Plan& own = found_.two_stage;
        Plan rival = results::describe(instance_, problem_,
                                       results::Ids(instance_).routes_of(other, problem_));
        rival.slack = other.slack;
        const auto score = [](const Plan& plan) {
            return model::Score{plan.cost.value_or(0), plan.slack.value_or(0)};
        };
        if (model::fits(score(rival).slack, score(own).slack) &&
            !model::covers(score(own), score(rival))) {
            own = rival;
        }
    }

    void test() {
        Result designs;
        designs.plans = {found_.locate_then_route, found_.two_stage};
        found_.static_routes = found_.two_stage;
        std::vector<Day> days = recourse::days_for(instance_, options_);
        if (days.empty()) return;
        designs = evaluate(instance_, designs, within(1));
        found_.locate_then_route = designs.plans[0];
        found_.two_stage = designs.plans[1];
        const std::optional<Evaluation>& tested = found_.two_stage.evaluation;
        const std::size_t reached = tested ? tested->days.size() : 0;
        const int judged = tested ? tested->judged_days : 0;
        if (reached < days.size()) {
            found_.warnings.push_back(
                fmt::format("there was time for only {} of the {} days{}", reached, days.size(),
                            std::cmp_greater(judged, reached)
                                ? fmt::format(", though failed days count {}", judged)
                                : ""));
        }
        if (reached == 0) return;

        const model::Plan routes =
            results::Ids(instance_).routes_of(found_.static_routes, problem_);
        std::vector<DayResult> driven;
        driven.reserve(judged);
        for (int day = 0; day < judged; ++day) {
            driven.push_back(drive_as_planned(instance_, problem_, routes, days[day]));
        }
        const recourse::Tally tally = recourse::tally_of(driven);
        driven.resize(reached);
        const double fixed = model::fixed_cost(problem_, model::design_of(problem_, routes));
        recourse::set_shares(
            found_.static_routes.evaluation.emplace(recourse::summarise(std::move(driven), fixed)),
            tally);
    }

    const Instance& instance_;
    const Options& options_;
    model::Problem problem_;
    base::Deadline deadline_;
    Comparison found_;
};

}  // namespace

Comparison compare(const Instance& instance, const Options& options) {
    return Comparing(instance, options).run();
}

}  // namespace depotwise::thesis
