#include "api/check_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "api/check_evaluation.hpp"
#include "api/check_routes.hpp"
#include "api/what_if.hpp"
#include "depotwise/errors.hpp"
#include "model/audit.hpp"
#include "model/slack_measure.hpp"
#include "results/violations.hpp"

namespace depotwise::api {
namespace {

/// A finite amount beside which a difference in slack is noise.
double slack_scale_of(const model::Problem& problem) {
    if (problem.load_count() == 1) return problem.vehicle.capacity;
    double largest = 0;
    for (int customer = 0; customer < problem.customer_count(); ++customer)
        largest = std::max(largest, problem.size_of(customer).worst);
    return largest;
}

class PlanCheck {
public:
    PlanCheck(const Findings& found, const Instance& instance, const model::Problem& problem,
              const results::Ids& ids, const Result& result)
        : found_(found), instance_(instance), result_(result), problem_(problem), ids_(ids) {}

    void run(const Plan& plan) {
        if (!check_ids(found_, instance_, ids_, plan)) return;
        if (plan.evaluation) check_shares(found_, *plan.evaluation, plan.reliability.has_value());
        const bool bare_design = !plan.cost && plan.routes.empty();
        if (bare_design) return check_bare_design(plan);
        const std::vector<std::size_t> listed_at = results::driving_order(plan.routes);
        check_trips(found_, ids_, plan.routes, listed_at);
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
        found_.compare("cost", plan.cost, score.cost);
        if (!measurable) return;
        found_.compare("slack", plan.slack, score.slack, plan.slack > 0 ? slack_scale_ : 0);
        if (!breaches.empty()) return;
        check_details(plan, routes, listed_at);
        if (plan.status == Status::optimal)
            found_.compare("cost_bound", plan.cost_bound, score.cost);
        check_budget(plan, score);
        found_.check_bound("cost_bound", plan.cost_bound, score.cost);
        found_.check_bound("slack_bound", plan.slack_bound, score.slack);
    }

private:
    void note_breach(const model::Breach& breach, std::span<const std::size_t> listed_at = {}) {
        found_.violations.push_back(results::violation_of(instance_, problem_, breach, listed_at));
        found_.violations.back().plan = found_.plan;
    }

    void check_fleet(const OpenDepot& depot, const model::Design& actual) {
        try {
            const std::vector<int> fleet = results::listed_fleet(instance_, ids_, depot);
            for (int type = 0; problem_.type_count() > 1 && type < problem_.type_count(); ++type) {
                const int used = actual[model::entry_of(problem_, ids_.depot(depot.id), type)];
                if (fleet[type] == used) continue;
                found_.note(
                    "design",
                    fmt::format(
                        R"(depot "{}" is listed with {} of type "{}", but its routes use {})",
                        depot.id, fleet[type], instance_.vehicles[type].id, used));
            }
        } catch (const InputError& error) {
            found_.note("design", error.what());
        }
    }

    void check_design(const Plan& plan, const model::Design& actual) {
        std::vector<const OpenDepot*> listed(problem_.depots.size());
        for (const auto& depot : plan.depots) {
            const int site = ids_.depot(depot.id);
            if (site < 0) continue;
            if (listed[site] != nullptr) {
                found_.note("design", fmt::format("depot \"{}\" is listed twice", depot.id));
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
                found_.note("design",
                            fmt::format("depot \"{}\" is listed as {}, but the routes and the "
                                        "instance make it {}",
                                        instance_.depots[site].id, state(stated), state(used)));
            } else if (used != model::closed) {
                check_fleet(*listed[site], actual);
            }
        }
    }

    void check_bare_design(const Plan& plan) {
        const std::size_t before = found_.violations.size();
        for (const auto& listed : plan.depots) {
            const int site = ids_.depot(listed.id);
            if (site < 0) return;
            if (listed.vehicles <= problem_.depots[site].max_vehicles) continue;
            note_breach({model::Breach::Rule::max_vehicles, -1, site, -1, 1.0 * listed.vehicles,
                         1.0 * problem_.depots[site].max_vehicles});
        }
        if (found_.violations.size() > before) return;
        try {
            results::listed_design(instance_, ids_, plan);
        } catch (const InputError& error) {
            found_.note("design", error.what());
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
                found_.note("unvisited", fmt::format("customer \"{}\" is {}",
                                                     instance_.customers[customer].id, how));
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
            found_.note("over_budget",
                        fmt::format("the cost of {:.12g} is above the budget of {:.12g}",
                                    score.cost, *plan.budget));
        }
        if (plan.rho && result_.nominal_cost && (result_.strict_cost || *plan.rho == 0)) {
            found_.compare("budget", plan.budget,
                           model::budget_for(*plan.rho, *result_.nominal_cost,
                                             result_.strict_cost.value_or(0)));
        }
        for (const auto& point : result_.frontier) {
            if (point.cost <= *plan.budget && point.slack < score.slack &&
                !same_figure(point.slack, score.slack, slack_scale_)) {
                return found_.note("frontier",
                                   fmt::format("the frontier has a slack of {:.12g} within "
                                               "this plan's budget",
                                               point.slack));
            }
        }
    }

    void check_details(const Plan& plan, const model::Plan& routes,
                       std::span<const std::size_t> listed_at) {
        const model::PlanEvaluation actual = model::evaluate_plan(problem_, routes);
        const CostParts& parts = plan.cost_parts;
        found_.compare_given("cost_parts", parts.opening, actual.parts.opening, ".opening");
        found_.compare_given("cost_parts", parts.vehicles, actual.parts.vehicles, ".vehicles");
        found_.compare_given("cost_parts", parts.travel, actual.parts.travel, ".travel");
        found_.compare_given("cost_parts", parts.penalties, actual.parts.penalties, ".penalties");
        found_.compare_given("cost_parts", parts.handling, actual.parts.handling, ".handling");
        std::vector<Route> named = results::named_routes(instance_, problem_, routes);
        for (std::size_t turn = 0; turn < named.size(); ++turn) {
            check_route(found_, plan.routes[listed_at[turn]], std::move(named[turn]),
                        fmt::format(" of route {}", listed_at[turn] + 1));
        }
        for (const OpenDepot& depot : plan.depots) {
            if (ids_.depot(depot.id) < 0) continue;
            const model::Load& load = actual.depot_loads[ids_.depot(depot.id)];
            const std::string of = fmt::format(" of depot \"{}\"", depot.id);
            found_.compare_given("load", depot.load, load.nominal, of);
            found_.compare_given("worst_load", depot.worst_load, load.worst, of);
        }
        if (const double nominal = result_.nominal_cost.value_or(0); nominal > 0) {
            found_.compare("over_nominal_pct", plan.over_nominal_pct,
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
        found_.compare("tightness_pct", plan.tightness_pct,
                       results::tightness_pct(instance_, design).value_or(0));
        check_costs(found_, instance_, result_, plan, model::fixed_cost(problem_, design));
    }

    const Findings& found_;
    const Instance& instance_;
    const Result& result_;
    const model::Problem& problem_;
    const results::Ids& ids_;
    const double slack_scale_ = slack_scale_of(problem_);
};

}  // namespace

void check_plan(const Findings& found, const Instance& instance, const model::Problem& problem,
                const results::Ids& ids, const Result& result, const Plan& plan) {
    PlanCheck(found, instance, problem, ids, result).run(plan);
}

}  // namespace depotwise::api
