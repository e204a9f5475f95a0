#pragma once

#include "base/is.hpp"
#include "depotwise/result.hpp"

// The fields of the result file, listed once for reading and for writing. Each `each_field` calls
// `field(name, member)` in the file's order, with a third argument where the field is required.
namespace depotwise::io {

/// A field that is `unless_empty` is optional, and left out of the file where it holds nothing.
enum class Need { optional, required, unless_empty };

using base::Is;

void each_field(Is<FrontierPoint> auto& point, auto& field) {
    field("cost", point.cost, Need::required);
    field("slack", point.slack, Need::required);
}

void each_field(Is<OpenDepot> auto& depot, auto& field) {
    field("id", depot.id, Need::required);
    field("vehicles", depot.vehicles, Need::required);
    // An empty fleet would contradict vehicles whose type has no id.
    field("fleet", depot.fleet, depot.vehicles > 0 ? Need::unless_empty : Need::optional);
    field("load", depot.load);
    field("worst_load", depot.worst_load);
}

void each_field(Is<Route> auto& route, auto& field) {
    field("depot", route.depot, Need::required);
    field("vehicle_type", route.vehicle_type, Need::unless_empty);
    field("vehicle", route.vehicle);
    field("trip", route.trip);
    field("customers", route.customers, Need::required);
    field("shares", route.shares, Need::unless_empty);
    field("load", route.load);
    field("worst_load", route.worst_load);
    field("loads", route.loads, Need::unless_empty);
    field("worst_loads", route.worst_loads, Need::unless_empty);
    field("travel_cost", route.travel_cost);
    field("duration", route.duration);
    field("distance", route.distance);
    field("start_time", route.start_time);
    field("starts", route.starts);
    field("end_time", route.end_time);
    field("latest_starts", route.latest_starts, Need::unless_empty);
    field("latest_end_time", route.latest_end_time, Need::unless_empty);
}

void each_field(Is<CostParts> auto& parts, auto& field) {
    field("opening", parts.opening);
    field("vehicles", parts.vehicles);
    field("travel", parts.travel);
    field("penalties", parts.penalties);
    field("handling", parts.handling);
}

void each_field(Is<Interval> auto& interval, auto& field) {
    field("low", interval.low);
    field("high", interval.high);
}

void each_field(Is<DayResult> auto& day, auto& field) {
    field("day", day.day);
    field("demand", day.demand);
    field("traffic", day.traffic);
    field("unserved_demand", day.unserved_demand);
    field("outsourced_demand", day.outsourced_demand);
    field("travel_cost", day.travel_cost);
    field("penalty_cost", day.penalty_cost);
    field("handling_cost", day.handling_cost);
    field("hire_cost", day.hire_cost);
    field("hired", day.hired);
    field("failed", day.failed);
    field("failure_proven", day.failure_proven);
    field("undecided", day.undecided);
    field("status", day.status);
    field("cause", day.cause, Need::unless_empty);
}

void each_field(Is<Evaluation> auto& evaluation, auto& field) {
    field("failed_pct", evaluation.failed_pct);
    field("undecided_pct", evaluation.undecided_pct);
    field("unserved_pct", evaluation.unserved_pct);
    field("outsourced_pct", evaluation.outsourced_pct);
    field("travel_cost", evaluation.travel_cost);
    field("expected_cost", evaluation.expected_cost);
    field("failed_pct_interval", evaluation.failed_pct_interval);
    field("unserved_pct_interval", evaluation.unserved_pct_interval);
    field("outsourced_pct_interval", evaluation.outsourced_pct_interval);
    field("travel_cost_interval", evaluation.travel_cost_interval);
    field("expected_cost_interval", evaluation.expected_cost_interval);
    field("judged_days", evaluation.judged_days);
    field("on_confirming_days", evaluation.on_confirming_days);
    field("days", evaluation.days);
}

void each_field(Is<Reliability> auto& reliability, auto& field) {
    field("days", reliability.days);
    field("failed_pct", reliability.failed_pct);
    field("interval", reliability.interval);
    field("undecided", reliability.undecided);
}

void each_field(Is<Plan> auto& plan, auto& field) {
    field("rho", plan.rho);
    field("budget", plan.budget);
    field("cost", plan.cost);
    field("slack", plan.slack);
    field("status", plan.status);
    field("slack_bound", plan.slack_bound);
    field("cost_bound", plan.cost_bound);
    field("cost_parts", plan.cost_parts);
    field("over_nominal_pct", plan.over_nominal_pct);
    field("tightness_pct", plan.tightness_pct);
    field("depots", plan.depots, Need::required);
    field("routes", plan.routes);
    field("unvisited", plan.unvisited);
    field("reliability", plan.reliability);
    field("evaluation", plan.evaluation);
}

void each_field(Is<ExpectedCostParts> auto& parts, auto& field) {
    field("depots", parts.depots);
    field("vehicles", parts.vehicles);
    field("travel", parts.travel);
    field("handling", parts.handling);
    field("hire", parts.hire);
    field("penalties", parts.penalties);
}

void each_field(Is<Alternative> auto& other, auto& field) {
    field("name", other.name, Need::required);
    field("depots", other.depots, Need::required);
    field("expected_cost", other.expected_cost);
    field("expected_cost_interval", other.expected_cost_interval);
    field("extra_cost", other.extra_cost);
    field("extra_cost_interval", other.extra_cost_interval);
    field("served_pct", other.served_pct);
    field("served_pct_interval", other.served_pct_interval);
    field("undecided_pct", other.undecided_pct);
    field("cost_parts", other.cost_parts);
}

void each_field(Is<ExampleDay> auto& day, auto& field) {
    field("day", day.day);
    field("demand", day.demand);
    field("traffic", day.traffic);
    field("orders", day.orders);
    field("routes", day.routes);
    field("unvisited", day.unvisited);
}

void each_field(Is<Assignment> auto& row, auto& field) {
    field("customer", row.customer, Need::required);
    field("depot", row.depot);
    field("share_pct", row.share_pct);
    field("days", row.days);
}

void each_field(Is<CurvePoint> auto& point, auto& field) {
    field("depots", point.depots, Need::required);
    field("expected_cost", point.expected_cost);
    field("served_pct", point.served_pct);
    field("chosen", point.chosen);
}

void each_field(Is<SiteChoice> auto& site, auto& field) {
    field("id", site.id, Need::required);
    field("chosen", site.chosen);
    field("regret", site.regret);
    field("depots", site.depots);
    field("note", site.note);
}

void each_field(Is<DepotCountChoice> auto& row, auto& field) {
    field("depot_count", row.depot_count, Need::required);
    field("depots", row.depots);
    field("expected_cost", row.expected_cost);
    field("extra_cost", row.extra_cost);
    field("served_pct", row.served_pct);
    field("chosen", row.chosen);
    field("note", row.note);
}

void each_field(Is<HistoryReview> auto& review, auto& field) {
    field("days", review.days);
    field("first_day", review.first_day);
    field("last_day", review.last_day);
    field("trend_pct", review.trend_pct);
    field("trend_pct_interval", review.trend_pct_interval);
    field("corrected", review.corrected);
    field("stopped", review.stopped);
    field("notes", review.notes);
}

void each_field(Is<DayVerdict> auto& day, auto& field) {
    field("day", day.day);
    field("demand", day.demand);
    field("failed", day.failed);
    field("undecided", day.undecided);
    field("confirming", day.confirming);
}

void each_field(Is<Recommendation> auto& advice, auto& field) {
    field("service_level", advice.service_level);
    field("reached", advice.reached);
    field("summary", advice.summary);
    field("depots", advice.depots, Need::required);
    field("expected_cost", advice.expected_cost);
    field("served_pct", advice.served_pct);
    field("served_pct_interval", advice.served_pct_interval);
    field("served_pct_bound", advice.served_pct_bound);
    field("choosing_days", advice.choosing_days);
    field("confirming_days", advice.confirming_days);
    field("confirming_served", advice.confirming_served);
    field("designs_compared", advice.designs_compared);
    field("obstacles", advice.obstacles);
    field("notes", advice.notes);
    field("cost_parts", advice.cost_parts);
    field("growth_room_pct", advice.growth_room_pct);
    field("reliability", advice.reliability);
    field("tie", advice.tie);
    field("alternatives", advice.alternatives);
    field("curve", advice.curve);
    field("sites", advice.sites);
    field("by_depot_count", advice.by_depot_count);
    field("assignments", advice.assignments);
    field("typical_day", advice.typical_day);
    field("busy_day", advice.busy_day);
    field("calendar", advice.calendar);
    field("routes", advice.routes);
    field("evaluation", advice.evaluation);
}

void each_field(Is<ProposedSite> auto& site, auto& field) {
    field("id", site.id, Need::required);
    field("customer", site.customer, Need::required);
    field("opening_cost", site.opening_cost, Need::required);
    field("capacity", site.capacity);
}

void each_field(Is<RunOptions> auto& options, auto& field) {
    field("method", options.method);
    field("threads", options.threads);
    field("scenarios", options.scenarios);
    field("correlation", options.correlation);
    field("time_limit", options.time_limit);
    field("iterations", options.iterations);
    field("deviation", options.deviation);
    field("first", options.first);
    field("open", options.open);
    field("closed", options.closed);
    field("greenfield", options.greenfield);
    field("max_depots", options.max_depots);
    field("split_large_orders", options.split_large_orders);
    field("gamma", options.gamma);
    field("time_deviation", options.time_deviation);
    field("cost_deviation", options.cost_deviation);
    field("travel_gamma", options.travel_gamma);
    field("growth", options.growth);
    field("since", options.since);
    field("trend", options.trend);
}

void each_field(Is<Statistics> auto& statistics, auto& field) {
    field("seconds", statistics.seconds);
    field("first_stage_seconds", statistics.first_stage_seconds);
    field("second_stage_seconds", statistics.second_stage_seconds);
    field("iterations", statistics.iterations);
}

void each_field(Is<Units> auto& units, auto& field) {
    field("currency", units.currency);
    field("load", units.load);
    field("distance", units.distance);
    field("time", units.time);
    field("days_per_year", units.days_per_year);
}

void each_field(Is<Result> auto& result, auto& field) {
    field("instance", result.instance);
    field("units", result.units);
    field("slack_measure", result.slack_measure);
    field("seed", result.seed);
    field("nominal_cost", result.nominal_cost);
    field("strict_cost", result.strict_cost);
    field("nominal_bound", result.nominal_bound);
    field("strict_bound", result.strict_bound);
    field("frontier_complete", result.frontier_complete);
    field("interrupted", result.interrupted);
    field("warnings", result.warnings);
    field("options", result.options);
    field("statistics", result.statistics);
    field("history", result.history);
    field("recommendation", result.recommendation);
    field("frontier", result.frontier);
    field("plans", result.plans, Need::required);
}

/// Collects the names of a record's fields.
struct FieldNames {
    std::vector<std::string_view> names;
    void operator()(std::string_view name, const auto&, Need = {}) { names.push_back(name); }
};

template <typename Type>
concept Record = requires(Type& record, FieldNames& names) {
    each_field(record, names);
};

}  // namespace depotwise::io
