#include "exact/flow_mip/flow_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depotwise::flow_mip {
namespace {

model::Problem as_asked(model::Problem problem, const Question& question, double load_unit) {
    double total = 0;
    for (auto& order : problem.customers) {
        model::Load& demand = order.demand;
        if (question.strict()) {
            demand.nominal = demand.worst;
            if (order.skip_slack > 0) order.visit = model::Visit::required;
        } else if (!question.light()) {
            demand.worst = demand.nominal;
        }
        demand = {demand.nominal / load_unit, demand.worst / load_unit};
        order.skip_slack /= load_unit;
        total += demand.worst;
    }
    // Room beyond all demand changes no plan and no slack, but would weaken the rows.
    problem.vehicle.capacity = std::min(problem.vehicle.capacity / load_unit, total);
    for (auto& site : problem.depots) site.capacity = std::min(site.capacity / load_unit, total);
    return problem;
}

std::string name_for(const Labels& labels, std::string name, FlowModel::Places of) {
    for (const int place : of) name.append("_").append(labels[place]);
    return name;
}

/// Adds x, u, y, v and z, and returns the cost that they make: the left side of (22).
lp::Terms add_plan_columns(FlowModel& flow) {
    lp::Terms cost;
    for (const int depot : flow.depots()) {
        const model::Site& site = flow.problem.depots[depot];
        const int most_vehicles = std::min(site.max_vehicles, flow.problem.customer_count());
        flow.open.push_back(flow.add_column("y", {depot}, 1, true));
        flow.mip.columns.back().lower = site.forced_open ? 1 : 0;
        flow.fleet.push_back(flow.add_column("v", {depot}, most_vehicles, true));
        cost.push_back({flow.open[depot], site.opening_cost});
        cost.push_back({flow.fleet[depot], site.vehicle_cost});
    }
    for (const int customer : flow.customers()) {
        for (const int depot : flow.depots()) {
            flow.assigned(customer, depot) = flow.add_column("z", {customer, depot}, 1, true);
        }
        if (flow.order(customer).visit == model::Visit::required) continue;
        flow.skipped[customer] = flow.add_column("skip", {customer}, 1, true);
        cost.push_back({flow.skipped[customer], flow.order(customer).skip_cost});
    }
    const int first_customer = flow.problem.depot_count();
    for (const int from : flow.places()) {
        for (const int to : flow.places()) {
            const double travel = (*flow.problem.travel)(from, to);
            if (from == to || std::max(from, to) < first_customer || std::isinf(travel)) continue;
            flow.drives(from, to) = flow.add_column("x", {from, to}, 1, true);
            cost.push_back({flow.drives(from, to), travel});
        }
    }
    for (const int from : flow.places()) {
        for (const int to : flow.customers()) {
            if (flow.drives(from, to) == absent) continue;
            flow.carries(from, to) = flow.add_column("u", {from, to}, lp::unbounded, false);
        }
    }
    for (auto& term : cost) term.factor /= flow.units.cost;
    return cost;
}

/// (21) and (38) together.
lp::Terms slack_terms(const FlowModel& flow) {
    lp::Terms slack = flow.overload;
    for (const int customer : flow.customers()) {
        if (flow.skipped[customer] == absent) continue;
        slack.push_back({flow.skipped[customer], flow.order(customer).skip_slack});
    }
    return slack;
}

}  // namespace

FlowModel::FlowModel(const model::Problem& whole, const Question& asked, Labels place_labels,
                     Units chosen_units)
    : problem(as_asked(whole, asked, chosen_units.load)),
      question(asked),
      labels(std::move(place_labels)),
      units(chosen_units),
      drives(place_count()),
      carries(place_count()),
      gamma(place_count()),
      assigned(place_count()),
      skipped(place_count(), absent),
      places_(place_count()) {
    model::require_support(model::Solver::flow_mip, whole);
    std::iota(places_.begin(), places_.end(), 0);
    const lp::Terms cost = add_plan_columns(*this);
    add_routing_rows(*this);
    if (has_deviations()) add_slack_rows(*this);
    add_inequalities(*this);

    const lp::Terms slack = slack_terms(*this);
    if (question.budget != model::infinity) {
        add_row("r22_budget", {}, cost, lp::Sense::at_most, question.budget / units.cost);
    }
    if (question.light() && question.max_slack != model::infinity) {
        add_row("most_slack", {}, slack, lp::Sense::at_most, question.max_slack / units.load);
    }
    for (const auto& term : question.goal == Goal::least_cost ? cost : slack) {
        mip.columns[term.column].cost = term.factor;
    }
}

double FlowModel::total_worst() const {
    double total = 0;
    for (const int customer : customers()) total += worst(customer);
    return total;
}

bool FlowModel::has_deviations() const {
    return std::ranges::any_of(customers(),
                               [&](int place) { return worst(place) > demand(place); });
}

int FlowModel::add_column(const char* name, Places of, double upper, bool integer) {
    return mip.add_column({.name = name_for(labels, name, of), .upper = upper, .integer = integer});
}

void FlowModel::add_row(const char* name, Places of, lp::Terms terms, lp::Sense sense,
                        double limit) {
    std::erase_if(terms, [](lp::Term term) { return term.column == absent || term.factor == 0; });
    const bool zero_holds = limit == 0 || (limit > 0 && sense == lp::Sense::at_most) ||
                            (limit < 0 && sense == lp::Sense::at_least);
    if (terms.empty() && zero_holds) return;
    mip.rows.push_back({name_for(labels, name, of), std::move(terms), sense, limit});
}

std::optional<std::string> obstacle(const model::Problem& problem, Inequalities inequalities,
                                    double most_entries) {
    model::require_support(model::Solver::flow_mip, problem);
    const double customers = problem.customer_count();
    const double depots = problem.depot_count();
    const double places = customers + depots;
    const bool triples = inequalities != Inequalities::none && inequalities != Inequalities::known;
    // Rows (17) and (29) grow fastest.
    const double entries = customers * customers * (depots * (depots + 1) + triples * customers) +
                           20 * places * places;
    if (entries <= most_entries) return std::nullopt;
    return fmt::format(
        "the thesis' flow model of {} customers and {} sites is too large "
        "({:.0f} million entries, at most {:.0f} million)",
        customers, depots, std::ceil(entries / 1e6), most_entries / 1e6);
}

}  // namespace depotwise::flow_mip
