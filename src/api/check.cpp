#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "api/what_if.hpp"
#include "depotwise/depotwise.hpp"
#include "model/audit.hpp"
#include "model/slack_measure.hpp"
#include "model/validate.hpp"
#include "recourse/days.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "results/violations.hpp"
#include "service_level/check_recommendation.hpp"
#include "service_level/check_reliability.hpp"

namespace depotwise {
namespace api {
namespace {

/// Wider than the model's tolerance, for results that passed through a program that rounds.
bool same_figure(double stated, double actual, double scale = 0) {
    return std::abs(stated - actual) <= 1e-8 * std::max(std::abs(actual), scale);
}

/// A finite amount beside which a difference in slack is noise.
double slack_scale_of(const model::Problem& problem) {
    if (problem.load_count() == 1) return problem.vehicle.capacity;
    double largest = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer)
        largest = std::max(largest, problem.size_of(customer).worst);
    return largest;
}

class Checker {
public:
    Checker(const Instance& instance, const Result& result)
        : instance_(instance),
          result_(result),
          problem_(model::first_stage_problem(instance)),
          ids_(instance) {}

    std::vector<Violation> run() {
        if (result_.slack_measure == SlackMeasure::flow)
            model::require_support(model::Solver::flow_slack, problem_);
        if (result_.plans.empty()) note("no_plans", "the result holds no plan");
        check_frontier();
        if (result_.recommendation) {
            const std::size_t before = violations_.size();
            service_level::check_recommendation(instance_, problem_, *result_.recommendation,
                                                violations_);
            if (violations_.size() == before) check_recommended_routes(*result_.recommendation);
        }
        for (plan_ = 0; *plan_ < std::ssize(result_.plans); ++*plan_) {
            check_plan(result_.plans[*plan_]);
        }
        service_level::check_reliability(result_, violations_);
        return violations_;
    }

private:
    void note(std::string kind, std::string message) {
        violations_.push_back({plan_, std::move(kind), std::move(message)});
    }

    void compare(const std::string& field, std::optional<double> stated, double actual,
                 double scale = 0, std::string_view of = "") {
        if (!stated || same_figure(*stated, actual, scale)) return;
        note(field,
             fmt::format("{}{} is given as {:.12g}, but is {:.12g}", field, of, *stated, actual));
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

    /// Whether the depot and type of every route are known, so that routes keep their numbers.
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
        for (std::size_t index = 0; index < plan.routes.size(); ++index) {
            const std::string& type = plan.routes[index].vehicle_type;
            if (ids_.type(type) >= 0) continue;
            note("unknown_vehicle_type",
                 fmt::format("route {} has {}; {}", index + 1,
                             type.empty() ? "no vehicle_type"
                                          : fmt::format("the unknown vehicle_type \"{}\"", type),
                             model::remedy_for_unknown_type(instance_)));
        }
        const bool routes_are_known = violations_.size() == before;
        for (const auto& listed : plan.depots) depot(listed.id);
        for (const auto& route : plan.routes) customers(route.customers);
        customers(plan.unvisited);
        return routes_are_known;
    }

    void note_breach(const model::Breach& breach, std::span<const std::size_t> listed_at = {}) {
        violations_.push_back(results::violation_of(instance_, problem_, breach, listed_at));
        violations_.back().plan = plan_;
    }

    void check_trips(const std::vector<Route>& routes, std::span<const std::size_t> in_turn) {
        const Route* before = nullptr;
        for (const std::size_t index : in_turn) {
            const Route& route = routes[index];
            const bool goes_on =
                before != nullptr && route.vehicle > 0 && route.vehicle == before->vehicle;
            if (goes_on && (route.depot != before->depot ||
                            ids_.type(route.vehicle_type) != ids_.type(before->vehicle_type))) {
                note("vehicle",
                     fmt::format(
                         "route {} gives vehicle {} another depot or type than its trip before",
                         index + 1, route.vehicle));
            }
            if (const auto due = goes_on ? std::int64_t{before->trip} + 1 : 1; route.trip != due) {
                note("trip",
                     fmt::format(
                         "route {} is given as trip {} of its vehicle, but trip {} is due; give "
                         "a vehicle's routes one vehicle number, and count its trips from 1",
                         index + 1, route.trip, due));
            }
            before = &route;
        }
    }

    void check_fleet(const OpenDepot& depot, const model::Design& actual) {
        try {
            const std::vector<int> fleet = results::listed_fleet(instance_, ids_, depot);
            for (int type = 0; problem_.type_count() > 1 && type < problem_.type_count(); ++type) {
                const int used = actual[model::entry_of(problem_, ids_.depot(depot.id), type)];
                if (fleet[type] == used) continue;
                note("design",
                     fmt::format(
                         R"(depot "{}" is listed with {} of type "{}", but its routes use {})",
                         depot.id, fleet[type], instance_.vehicles[type].id, used));
            }
        } catch (const InputError& error) {
            note("design", error.what());
        }
    }

    void check_design(const Plan& plan, const model::Design& actual) {
        std::vector<const OpenDepot*> listed(problem_.depots.size());
        for (const auto& depot : plan.depots) {
            const int site = ids_.depot(depot.id);
            if (site < 0) continue;
            if (listed[site] != nullptr) {
                note("design", fmt::format("depot \"{}\" is listed twice", depot.id));
            }
            listed[site] = &depot;
        }
        const auto state = [](int vehicles) {
            return vehicles == model::closed ? "closed"
                                             : fmt::format("open with {} vehicles", vehicles);
        };
        for (int site = 0; site < problem_.depot_count(); ++site) {
            const int stated = listed[site] == nullptr ? model::closed : listed[site]->vehicles;
            const int used = model::vehicles_at(problem_, actual, site);
            if (stated != used) {
                note("design", fmt::format("depot \"{}\" is listed as {}, but the routes and the "
                                           "instance make it {}",
                                           instance_.depots[site].id, state(stated), state(used)));
            } else if (used != model::closed) {
                check_fleet(*listed[site], actual);
            }
        }
    }

    void check_bare_design(const Plan& plan) {
        const std::size_t before = violations_.size();
        for (const auto& listed : plan.depots) {
            const int site = ids_.depot(listed.id);
            if (site < 0) return;
            if (listed.vehicles <= problem_.depots[site].max_vehicles) continue;
            note_breach({model::Breach::Rule::max_vehicles, -1, site, -1, 1.0 * listed.vehicles,
                         1.0 * problem_.depots[site].max_vehicles});
        }
        if (violations_.size() > before) return;
        try {
            results::listed_design(instance_, ids_, plan);
        } catch (const InputError& error) {
            note("design", error.what());
        }
    }

    void check_unvisited(const Plan& plan, const model::Plan& routes) {
        std::set<int> listed;
        for (const auto& id : plan.unvisited) listed.insert(ids_.customer(id));
        std::vector<char> visited(instance_.customers.size());
        for (const model::Route& route : routes.routes) {
            for (const int part : route.customers) visited[problem_.whole_of(part)] = 1;
        }
        for (int customer = 0; customer < std::ssize(visited); ++customer) {
            const auto differs = [&](std::string_view how) {
                note("unvisited",
                     fmt::format("customer \"{}\" is {}", instance_.customers[customer].id, how));
            };
            const bool optional = problem_.customers[customer].visit == model::Visit::optional;
            if (listed.contains(customer)) {
                if (visited[customer]) differs("listed as unvisited, but on a route");
            } else if (optional && !visited[customer]) {
                differs("on no route, but not listed as unvisited");
            }
        }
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
                !same_figure(point.slack, score.slack, slack_scale_)) {
                return note("frontier", fmt::format("the frontier has a slack of {:.12g} within "
                                                    "this plan's budget",
                                                    point.slack));
            }
        }
    }

    void check_evaluation(const Evaluation& evaluation, bool has_reliability) {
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
        if (has_reliability) return;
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

    /// A file may leave out a figure, which is then zero.
    void compare_given(const std::string& field, double stated, double actual,
                       std::string_view of = "") {
        if (stated != 0) compare(field, stated, actual, 0, of);
    }

    void compare_given(const std::string& field, const std::vector<double>& stated,
                       const std::vector<double>& actual, std::string_view of) {
        if (!stated.empty() && stated.size() != actual.size()) {
            return note(field, fmt::format("{}{} has {} entries, but needs {}", field, of,
                                           stated.size(), actual.size()));
        }
        for (std::size_t entry = 0; entry < stated.size(); ++entry) {
            if (same_figure(stated[entry], actual[entry])) continue;
            return compare(field, stated[entry], actual[entry], 0,
                           fmt::format("[{}]{}", entry, of));
        }
    }

    void check_route(const Route& stated, Route actual, const std::string& of) {
        if (actual.shares.empty()) actual.shares.assign(actual.customers.size(), 1);
        if (actual.loads.empty()) {
            actual.loads = {actual.load};
            actual.worst_loads = {actual.worst_load};
        }
        if (actual.latest_starts.empty()) actual.latest_starts = actual.starts;
        compare_given("shares", stated.shares, actual.shares, of);
        compare_given("load", stated.load, actual.load, of);
        compare_given("worst_load", stated.worst_load, actual.worst_load, of);
        compare_given("loads", stated.loads, actual.loads, of);
        compare_given("worst_loads", stated.worst_loads, actual.worst_loads, of);
        compare_given("travel_cost", stated.travel_cost, actual.travel_cost, of);
        compare_given("duration", stated.duration, actual.duration, of);
        compare_given("distance", stated.distance, actual.distance, of);
        compare_given("start_time", stated.start_time, actual.start_time, of);
        compare_given("starts", stated.starts, actual.starts, of);
        compare_given("end_time", stated.end_time, actual.end_time, of);
        compare_given("latest_starts", stated.latest_starts, actual.latest_starts, of);
        compare("latest_end_time", stated.latest_end_time,
                actual.latest_end_time.value_or(actual.end_time), 0, of);
    }

    void check_details(const Plan& plan, const model::Plan& routes,
                       std::span<const std::size_t> listed_at) {
        const model::PlanEvaluation actual = model::evaluate_plan(problem_, routes);
        const CostParts& parts = plan.cost_parts;
        compare_given("cost_parts", parts.opening, actual.parts.opening, ".opening");
        compare_given("cost_parts", parts.vehicles, actual.parts.vehicles, ".vehicles");
        compare_given("cost_parts", parts.travel, actual.parts.travel, ".travel");
        compare_given("cost_parts", parts.penalties, actual.parts.penalties, ".penalties");
        compare_given("cost_parts", parts.handling, actual.parts.handling, ".handling");
        std::vector<Route> named = results::named_routes(instance_, problem_, routes);
        for (std::size_t turn = 0; turn < named.size(); ++turn) {
            check_route(plan.routes[listed_at[turn]], std::move(named[turn]),
                        fmt::format(" of route {}", listed_at[turn] + 1));
        }
        for (const OpenDepot& depot : plan.depots) {
            if (ids_.depot(depot.id) < 0) continue;
            const model::Load& load = actual.depot_loads[ids_.depot(depot.id)];
            const std::string of = fmt::format(" of depot \"{}\"", depot.id);
            compare_given("load", depot.load, load.nominal, of);
            compare_given("worst_load", depot.worst_load, load.worst, of);
        }
        if (const double nominal = result_.nominal_cost.value_or(0); nominal > 0) {
            compare("over_nominal_pct", plan.over_nominal_pct,
                    100 * (actual.parts.score().cost - nominal) / nominal, 100);
        }
        check_figures_of_design(plan, actual.design);
    }

    /// `evaluate` rewrites these, and release 0.1, which numbered no vehicles, did not say when it
    /// did so on a changed instance.
    void check_figures_of_design(const Plan& plan, const model::Design& design) {
        if (plan.routes.empty() || plan.routes.front().vehicle == 0 ||
            std::ranges::count(result_.warnings, evaluated_on_changed_instance) > 0) {
            return;
        }
        compare("tightness_pct", plan.tightness_pct,
                results::tightness_pct(instance_, design).value_or(0));
        if (!plan.evaluation || plan.evaluation->days.empty()) return;
        const Evaluation& stated = *plan.evaluation;
        const Evaluation means =
            recourse::summarise(stated.days, model::fixed_cost(problem_, design));
        const std::string_view of = " of the evaluation";
        compare_given("expected_cost", stated.expected_cost, means.expected_cost, of);
        compare_given("travel_cost", stated.travel_cost, means.travel_cost, of);
    }

    /// They serve the nominal day, which has no worst case.
    void check_recommended_routes(const Recommendation& advice) {
        const Plan plan{.depots = advice.depots, .routes = advice.routes};
        if (!check_ids(plan)) return;
        const model::Problem day =
            model::day_problem(instance_, problem_, results::listed_design(instance_, ids_, plan),
                               recourse::nominal_day(instance_).demands);
        const model::Plan routes = ids_.routes_of(plan, day);
        const std::vector<std::size_t> listed_at = results::driving_order(plan.routes);
        std::vector<Route> named = results::named_routes(instance_, day, routes);
        for (std::size_t turn = 0; turn < named.size(); ++turn) {
            Route stated = plan.routes[listed_at[turn]];
            stated.worst_load = 0;
            stated.worst_loads.clear();
            check_route(stated, std::move(named[turn]),
                        fmt::format(" of the recommendation's route {}", listed_at[turn] + 1));
        }
        const std::vector<model::Load> loads = model::depot_loads(day, routes);
        for (const OpenDepot& depot : plan.depots) {
            compare_given("load", depot.load, loads[ids_.depot(depot.id)].nominal,
                          fmt::format(" of the recommendation's depot \"{}\"", depot.id));
        }
    }

    void check_plan(const Plan& plan) {
        if (!check_ids(plan)) return;
        if (plan.evaluation) check_evaluation(*plan.evaluation, plan.reliability.has_value());
        const bool bare_design = !plan.cost && plan.routes.empty();
        if (bare_design) return check_bare_design(plan);
        const std::vector<std::size_t> listed_at = results::driving_order(plan.routes);
        check_trips(plan.routes, listed_at);
        const model::Plan routes = ids_.routes_of(plan, problem_);
        const std::vector<model::Breach> breaches = model::audit(problem_, routes);
        for (const auto& breach : breaches) note_breach(breach, listed_at);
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
        compare("slack", plan.slack, score.slack, plan.slack > 0 ? slack_scale_ : 0);
        if (!breaches.empty()) return;
        check_details(plan, routes, listed_at);
        if (plan.status == Status::optimal) compare("cost_bound", plan.cost_bound, score.cost);
        check_budget(plan, score);
        check_bound("cost_bound", plan.cost_bound, score.cost);
        check_bound("slack_bound", plan.slack_bound, score.slack);
    }

    const Instance& instance_;
    const Result& result_;
    const model::Problem problem_;
    const results::Ids ids_;
    const double slack_scale_ = slack_scale_of(problem_);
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
