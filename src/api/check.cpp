#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "api/what_if.hpp"
#include "depotwise/depotwise.hpp"
#include "model/audit.hpp"
#include "model/slack_measure.hpp"
#include "results/named_plans.hpp"
#include "service_level/check_recommendation.hpp"

namespace depotwise {
namespace api {
namespace {

/// Wider than the model's tolerance, for results that passed through a program that rounds.
bool same_figure(double stated, double actual, double scale = 0) {
    return std::abs(stated - actual) <= 1e-8 * std::max(std::abs(actual), scale);
}

class Checker {
public:
    Checker(const Instance& instance, const Result& result)
        : instance_(instance),
          result_(result),
          problem_(model::first_stage_problem(instance)),
          ids_(instance) {}

    std::vector<Violation> run() {
        if (result_.plans.empty()) note("no_plans", "the result holds no plan");
        check_frontier();
        if (result_.recommendation) {
            service_level::check_recommendation(instance_, problem_, *result_.recommendation,
                                                violations_);
        }
        for (plan_ = 0; *plan_ < std::ssize(result_.plans); ++*plan_) {
            check_plan(result_.plans[*plan_]);
        }
        return violations_;
    }

private:
    void note(std::string kind, std::string message) {
        violations_.push_back({plan_, std::move(kind), std::move(message)});
    }

    void compare(const std::string& field, std::optional<double> stated, double actual,
                 double scale = 0) {
        if (!stated || same_figure(*stated, actual, scale)) return;
        note(field, fmt::format("{} is given as {:.12g}, but is {:.12g}", field, *stated, actual));
    }

    void check_bound(std::string_view field, std::optional<double> bound,
                     std::optional<double> reached) {
        if (!bound || !reached || *bound <= *reached || same_figure(*bound, *reached)) return;
        note("bound", fmt::format("{} is {:.12g}, above the {:.12g} that a plan reaches", field,
                                  *bound, *reached));
    }

    void check_frontier() {
        const auto& frontier = result_.frontier;
        for (std::size_t point = 1; point < frontier.size(); ++point) {
            if (frontier[point - 1].cost < frontier[point].cost &&
                frontier[point - 1].slack > frontier[point].slack) {
                continue;
            }
            note("frontier", fmt::format("frontier point {} is not both dearer and safer than the "
                                         "one before it",
                                         point + 1));
        }
        if (!frontier.empty()) {
            compare("nominal_cost", result_.nominal_cost, frontier.front().cost);
            compare("strict_cost", result_.strict_cost, frontier.back().cost);
        }
        check_bound("nominal_bound", result_.nominal_bound, result_.nominal_cost);
        check_bound("strict_bound", result_.strict_bound, result_.strict_cost);
    }

    /// Whether every depot of a route is known, so that routes keep their numbers.
    bool check_ids(const Plan& plan) {
        const std::size_t before = violations_.size();
        const auto depot = [&](const std::string& id) {
            if (ids_.depot(id) >= 0) return true;
            note("unknown_depot", fmt::format("depot \"{}\" is not in the instance", id));
            return false;
        };
        const auto customers = [&](const std::vector<std::string>& listed) {
            for (const auto& id : listed) {
                if (ids_.customer(id) >= 0) continue;
                note("unknown_customer", fmt::format("customer \"{}\" is not in the instance", id));
            }
        };
        for (const auto& route : plan.routes) depot(route.depot);
        const bool routes_have_depots = violations_.size() == before;
        for (const auto& listed : plan.depots) depot(listed.id);
        for (const auto& route : plan.routes) customers(route.customers);
        customers(plan.unvisited);
        return routes_have_depots;
    }

    void note_breach(const model::Breach& breach) {
        using Rule = model::Breach::Rule;
        const std::string depot =
            breach.depot < 0 ? "" : fmt::format("depot \"{}\"", instance_.depots[breach.depot].id);
        const std::string customer =
            breach.customer < 0
                ? ""
                : fmt::format("customer \"{}\"", instance_.customers[breach.customer].id);
        const std::string route = fmt::format("route {} from {}", breach.route + 1, depot);
        const auto above = [&](const std::string& who, std::string_view verb,
                               std::string_view limit) {
            return fmt::format("{} {} {:.12g}, above {} of {:.12g}", who, verb, breach.amount,
                               limit, breach.limit);
        };
        switch (breach.rule) {
            case Rule::empty_route:
                return note("empty_route", route + " has no customer");
            case Rule::repeated_customer:
            case Rule::customer_without_order:
                return note("repeated_customer", customer + " is visited more than once");
            case Rule::missing_customer:
                return note("missing_customer", customer + " must be served, but is on no route");
            case Rule::missing_arc:
                return note("missing_arc", route + " uses an arc that does not exist");
            case Rule::vehicle_capacity:
                return note("vehicle_capacity", above(route, "carries", "the vehicle capacity"));
            case Rule::vehicle_limit:
                return note(std::string(breach.vehicle_limit->measure),
                            above(route, breach.vehicle_limit->verb,
                                  fmt::format("the {}", breach.vehicle_limit->field)));
            case Rule::depot_capacity:
                return note("depot_capacity", above(depot, "has a load of", "its capacity"));
            case Rule::max_vehicles:
                return note("max_vehicles", above(depot, "has a fleet of", "its max_vehicles"));
        }
    }

    void check_design(const Plan& plan, const model::Design& actual) {
        model::Design listed(actual.size(), model::closed);
        for (const auto& depot : plan.depots) {
            const int site = ids_.depot(depot.id);
            if (site < 0) continue;
            if (listed[site] != model::closed) {
                note("design", fmt::format("depot \"{}\" is listed twice", depot.id));
            }
            listed[site] = depot.vehicles;
        }
        const auto state = [](int vehicles) {
            return vehicles == model::closed ? "closed"
                                             : fmt::format("open with {} vehicles", vehicles);
        };
        for (std::size_t site = 0; site < actual.size(); ++site) {
            if (listed[site] == actual[site]) continue;
            note("design",
                 fmt::format("depot \"{}\" is listed as {}, but the routes and the "
                             "instance make it {}",
                             instance_.depots[site].id, state(listed[site]), state(actual[site])));
        }
    }

    void check_unvisited(const Plan& plan, const model::Plan& routes) {
        std::set<int> listed;
        for (const auto& id : plan.unvisited) listed.insert(ids_.customer(id));
        listed.erase(-1);
        const auto differs = [&](int customer, std::string_view how) {
            note("unvisited",
                 fmt::format("customer \"{}\" is {}", instance_.customers[customer].id, how));
        };
        for (const int customer : model::unvisited(problem_, routes)) {
            const bool optional = problem_.customers[customer].visit == model::Visit::optional;
            if (listed.erase(customer) == 0 && optional) {
                differs(customer, "on no route, but not listed as unvisited");
            }
        }
        for (const int customer : listed) differs(customer, "listed as unvisited, but on a route");
    }

    void check_budget(const Plan& plan, const model::Score& score) {
        if (!plan.budget) return;
        if (!model::fits(score.cost, *plan.budget) && !same_figure(*plan.budget, score.cost)) {
            note("over_budget", fmt::format("the cost of {:.12g} is above the budget of {:.12g}",
                                            score.cost, *plan.budget));
        }
        if (plan.rho && result_.nominal_cost && (result_.strict_cost || *plan.rho == 0)) {
            compare("budget", plan.budget,
                    model::budget_for(*plan.rho, *result_.nominal_cost,
                                      result_.strict_cost.value_or(0)));
        }
        for (const auto& point : result_.frontier) {
            if (point.cost <= *plan.budget && point.slack < score.slack &&
                !same_figure(point.slack, score.slack, problem_.vehicle.capacity)) {
                return note("frontier", fmt::format("the frontier has a slack of {:.12g} within "
                                                    "this plan's budget",
                                                    point.slack));
            }
        }
    }

    void check_evaluation(const Evaluation& evaluation) {
        if (evaluation.days.empty()) return;
        int failed = 0;
        int undecided = 0;
        for (const auto& day : evaluation.days) {
            if (day.undecided && (day.failed || day.unserved_demand <= 0)) {
                note("undecided", fmt::format("day \"{}\" is given as undecided, but also as {}",
                                              day.day, day.failed ? "failed" : "served"));
            }
            if (day.unserved_demand > 0) ++(day.undecided ? undecided : failed);
        }
        const auto routed = static_cast<double>(evaluation.days.size());
        const double judged = evaluation.judged_days > 0 ? evaluation.judged_days : routed;
        // Days that were judged but not routed are not listed, and may each have gone either way.
        double unlisted = std::max(0.0, judged - routed);
        if (evaluation.on_confirming_days) {
            unlisted = judged;
            failed = undecided = 0;
        }
        const auto compare_share = [&](const char* field, double pct, int listed) {
            const double more = std::clamp(std::round(pct * judged / 100) - listed, 0.0, unlisted);
            unlisted -= more;
            compare(field, pct, 100 * (listed + more) / judged);
        };
        compare_share("failed_pct", evaluation.failed_pct, failed);
        compare_share("undecided_pct", evaluation.undecided_pct, undecided);
    }

    /// A file may leave these out, and they are then zero.
    void check_details(const Plan& plan, const Plan& actual) {
        const auto compare_given = [&](const std::string& field, double stated, double figure) {
            if (stated != 0) compare(field, stated, figure);
        };
        for (const auto part : {&CostParts::opening, &CostParts::vehicles, &CostParts::travel,
                                &CostParts::penalties}) {
            compare_given("cost_parts", plan.cost_parts.*part, actual.cost_parts.*part);
        }
        std::map<std::string_view, const Route*> starting_at;
        for (const Route& route : actual.routes) {
            if (!route.customers.empty()) starting_at[route.customers.front()] = &route;
        }
        for (const Route& route : plan.routes) {
            if (route.customers.empty()) continue;
            const Route& same = *starting_at.at(route.customers.front());
            compare_given("load", route.load, same.load);
            compare_given("worst_load", route.worst_load, same.worst_load);
            compare_given("travel_cost", route.travel_cost, same.travel_cost);
            compare_given("duration", route.duration, same.duration);
        }
    }

    void check_plan(const Plan& plan) {
        if (!check_ids(plan)) return;
        if (plan.evaluation) check_evaluation(*plan.evaluation);
        const bool bare_design = !plan.cost && plan.routes.empty();
        if (bare_design) {
            for (const auto& listed : plan.depots) {
                const int site = ids_.depot(listed.id);
                if (site < 0 || listed.vehicles <= problem_.depots[site].max_vehicles) continue;
                note_breach({model::Breach::Rule::max_vehicles, -1, site, -1, 1.0 * listed.vehicles,
                             1.0 * problem_.depots[site].max_vehicles});
            }
            return;
        }
        const model::Plan routes = ids_.routes_of(plan, problem_);
        const std::vector<model::Breach> breaches = model::audit(problem_, routes);
        for (const auto& breach : breaches) note_breach(breach);
        check_design(plan, model::design_of(problem_, routes));
        check_unvisited(plan, routes);

        // The flow measure is defined for feasible plans only.
        const bool measurable =
            breaches.empty() || result_.slack_measure == SlackMeasure::shortfall;
        const model::Score score = measurable
                                       ? model::score_under(result_.slack_measure, problem_, routes)
                                       : model::breakdown(problem_, routes).score();
        if (std::isinf(score.cost)) return;
        compare("cost", plan.cost, score.cost);
        if (!measurable) return;
        compare("slack", plan.slack, score.slack, plan.slack > 0 ? problem_.vehicle.capacity : 0);
        if (!breaches.empty()) return;
        check_details(plan, results::describe(instance_, problem_, routes));
        if (plan.status == Status::optimal) compare("cost_bound", plan.cost_bound, score.cost);
        check_budget(plan, score);
        check_bound("cost_bound", plan.cost_bound, score.cost);
        check_bound("slack_bound", plan.slack_bound, score.slack);
    }

    const Instance& instance_;
    const Result& result_;
    const model::Problem problem_;
    const results::Ids ids_;
    std::optional<int> plan_;
    std::vector<Violation> violations_;
};

}  // namespace
}  // namespace api

std::vector<Violation> check(const Instance& instance, const Result& result) {
    const RunOptions& run = result.options;
    const api::WithProposedSites sited(instance, run.greenfield);
    if (run.open.empty() && run.closed.empty()) return api::Checker(sited.instance(), result).run();
    return api::Checker(api::with_sites(sited.instance(), run.open, run.closed), result).run();
}

}  // namespace depotwise
