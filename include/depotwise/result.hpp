#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "depotwise/instance.hpp"
#include "depotwise/options.hpp"

// Members carry the names of the result file's fields; docs/results.md explains each.
namespace depotwise {

enum class Status { feasible, optimal };

struct FrontierPoint {
    double cost = 0;
    double slack = 0;
    bool operator==(const FrontierPoint&) const = default;
};

struct OpenDepot {
    std::string id;
    int vehicles = 0;
    double load = 0;
    double worst_load = 0;
    /// The vehicles by the id of their type. Empty where the instance's only type has no id.
    std::map<std::string, int> fleet;
    bool operator==(const OpenDepot&) const = default;
};

/// One trip of a vehicle.
struct Route {
    std::string depot;
    std::vector<std::string> customers;
    double load = 0;
    double worst_load = 0;
    double travel_cost = 0;
    double duration = 0;
    std::string vehicle_type;
    /// Its number in the plan, from 1. Zero: the route has a vehicle of its own.
    int vehicle = 0;
    int trip = 1;
    double distance = 0;
    /// When service begins at each of `customers`.
    std::vector<double> starts;
    /// The share of each customer's order that it carries. Empty where none is cut.
    std::vector<double> shares;
    /// For each load. Empty where there is only one.
    std::vector<double> loads;
    std::vector<double> worst_loads;
    /// When its loading begins, and when it is back at the depot.
    double start_time = 0;
    double end_time = 0;
    /// How late `starts` and `end_time` can be under delays. Empty and absent without those.
    std::vector<double> latest_starts;
    std::optional<double> latest_end_time;
    bool operator==(const Route&) const = default;
};

struct CostParts {
    double opening = 0;
    double vehicles = 0;
    double travel = 0;
    double penalties = 0;
    double handling = 0;
    bool operator==(const CostParts&) const = default;
};

/// A two-sided 95% confidence interval.
struct Interval {
    double low = 0;
    double high = 0;
    bool operator==(const Interval&) const = default;
};

struct DayResult {
    std::string day;
    double demand = 0;
    double unserved_demand = 0;
    double outsourced_demand = 0;
    double travel_cost = 0;
    double penalty_cost = 0;
    /// The design cannot serve every order. A day is served if neither failed nor undecided.
    bool failed = false;
    /// Equal to `failed`, except in files of release 0.1, which counted undecided days as failed.
    bool failure_proven = false;
    Status status = Status::feasible;
    /// Neither routes for every order were found, nor a proof that there are none.
    bool undecided = false;
    double handling_cost = 0;
    double hire_cost = 0;
    /// The vehicles that the day hired.
    int hired = 0;
    /// What ran out on a failed day: "load", "time" or "fleet". Empty on other days.
    std::string cause;
    double traffic = 0;
    bool operator==(const DayResult&) const = default;
};

/// How a design fares on the days. Costs are means over the days.
struct Evaluation {
    double failed_pct = 0;
    double unserved_pct = 0;
    double outsourced_pct = 0;
    double travel_cost = 0;
    /// Opening and vehicle costs, plus a day's travel, handling, hire and penalties.
    double expected_cost = 0;
    Interval failed_pct_interval;
    Interval unserved_pct_interval;
    Interval outsourced_pct_interval;
    Interval travel_cost_interval;
    Interval expected_cost_interval;
    std::vector<DayResult> days;
    /// Not part of `failed_pct`, but the upper end of `failed_pct_interval` allows for them.
    double undecided_pct = 0;
    /// The days that these two shares cover, which may be more than were routed and are in `days`.
    /// Zero in files of release 0.1.
    int judged_days = 0;
    /// Whether those are confirming days of the recommendation, and so need not include `days`.
    bool on_confirming_days = false;
    bool operator==(const Evaluation&) const = default;
};

/// How a design fares on all days of a history.
struct Reliability {
    int days = 0;
    /// The share of them that are proven to fail. The upper end of `interval` allows for the
    /// `undecided` days, which is a count.
    double failed_pct = 0;
    Interval interval;
    int undecided = 0;
    bool operator==(const Reliability&) const = default;
};

/// A bare design, as `evaluate` takes it, has `depots` alone and no rho, budget, cost or slack.
struct Plan {
    std::optional<double> rho;
    std::optional<double> budget;
    std::optional<double> cost;
    std::optional<double> slack;
    Status status = Status::feasible;
    /// No plan within the budget has less slack than this.
    std::optional<double> slack_bound;
    /// No plan with at most this plan's slack costs less than this.
    std::optional<double> cost_bound;
    CostParts cost_parts;
    std::optional<double> over_nominal_pct;
    /// Expected nominal demand over the lesser of fleet and depot capacity.
    std::optional<double> tightness_pct;
    std::vector<OpenDepot> depots;
    std::vector<Route> routes;
    std::vector<std::string> unvisited;
    std::optional<Evaluation> evaluation;
    /// Only with a history.
    std::optional<Reliability> reliability;
    bool operator==(const Plan&) const = default;
};

/// The parts of an expected cost.
struct ExpectedCostParts {
    double depots = 0;
    double vehicles = 0;
    double travel = 0;
    double handling = 0;
    double hire = 0;
    double penalties = 0;
    bool operator==(const ExpectedCostParts&) const = default;
};

/// Another design, tested on the same days as the recommended one.
struct Alternative {
    /// "nominal", "strict", "start" or "tie".
    std::string name;
    std::vector<OpenDepot> depots;
    double expected_cost = 0;
    Interval expected_cost_interval;
    /// What it costs a day above the recommended design; negative if it is cheaper.
    double extra_cost = 0;
    Interval extra_cost_interval;
    double served_pct = 0;
    Interval served_pct_interval;
    /// The share of days that are neither served nor proven to fail.
    double undecided_pct = 0;
    ExpectedCostParts cost_parts;
    bool operator==(const Alternative&) const = default;
};

/// One of the days, as the recommended design drives it.
struct ExampleDay {
    std::string day;
    double demand = 0;
    std::vector<Route> routes;
    /// What each customer orders on it, by id, in each load. The routes carry these.
    std::map<std::string, std::vector<double>> orders;
    /// The customers who order and are on no route.
    std::vector<std::string> unvisited;
    double traffic = 0;
    bool operator==(const ExampleDay&) const = default;
};

/// The depot that usually serves a customer.
struct Assignment {
    std::string customer;
    /// Empty if no route visits it.
    std::string depot;
    /// The share of its `days` on which that depot serves it.
    double share_pct = 0;
    /// The routed days on which it orders. Zero: `depot` is the nearest that may serve it.
    int days = 0;
    bool operator==(const Assignment&) const = default;
};

/// The cheapest design found for a level of service.
struct CurvePoint {
    std::vector<OpenDepot> depots;
    double expected_cost = 0;
    double served_pct = 0;
    /// Whether it is the recommended design.
    bool chosen = false;
    bool operator==(const CurvePoint&) const = default;
};

/// Why a candidate site is chosen, or is not.
struct SiteChoice {
    std::string id;
    bool chosen = false;
    /// What the best design found with the opposite choice costs more a day. Absent if none was
    /// found that keeps the level.
    std::optional<double> regret;
    /// That design.
    std::vector<OpenDepot> depots;
    /// Why `regret` is absent or below zero. Otherwise empty.
    std::string note;
    bool operator==(const SiteChoice&) const = default;
};

/// The best design found with so many depots that keeps the level.
struct DepotCountChoice {
    int depot_count = 0;
    /// Empty, and the figures absent, if none was found.
    std::vector<OpenDepot> depots;
    std::optional<double> expected_cost;
    /// Above the recommended design's.
    std::optional<double> extra_cost;
    std::optional<double> served_pct;
    bool chosen = false;
    /// Why there is no design, or `extra_cost` is below zero. Otherwise empty.
    std::string note;
    bool operator==(const DepotCountChoice&) const = default;
};

/// What a history shows of growth and seasons.
struct HistoryReview {
    int days = 0;
    std::string first_day;
    std::string last_day;
    /// The growth in volume from the first day to the last. Absent: none was found.
    std::optional<double> trend_pct;
    Interval trend_pct_interval;
    /// Whether old days were brought to the present level.
    bool corrected = false;
    /// The customers who have stopped ordering, and count no more.
    std::vector<std::string> stopped;
    /// The findings, a sentence each.
    std::vector<std::string> notes;
    bool operator==(const HistoryReview&) const = default;
};

/// A day of the history under the recommended design. It is served if neither flag is set.
struct DayVerdict {
    std::string day;
    /// As it was judged: after any correction for trend, and with any growth.
    double demand = 0;
    bool failed = false;
    bool undecided = false;
    /// Whether it is one of the confirming days.
    bool confirming = false;
    bool operator==(const DayVerdict&) const = default;
};

/// The cheapest design found that keeps a service level, or else the one that comes closest.
struct Recommendation {
    double service_level = 0;
    /// Whether `served_pct_bound` is at least the service level.
    bool reached = false;
    /// The answer in plain words.
    std::string summary;
    std::vector<OpenDepot> depots;
    double expected_cost = 0;
    /// The share of the confirming days on which no order went unserved.
    double served_pct = 0;
    Interval served_pct_interval;
    /// With 95% confidence, the design serves at least this share of days.
    double served_pct_bound = 0;
    /// The days that shaped the design, and the other days that tested it.
    int choosing_days = 0;
    int confirming_days = 0;
    int designs_compared = 0;
    /// Why the level is not reached.
    std::vector<std::string> obstacles;
    std::vector<Alternative> alternatives;
    /// How the design serves the expected customers at nominal demand.
    std::vector<Route> routes;
    /// `failed_pct` and `undecided_pct` cover all confirming days; `days` and the means, those
    /// that were routed.
    Evaluation evaluation;
    /// The parts of `expected_cost`. Absent in files of release 0.1.
    std::optional<ExpectedCostParts> cost_parts;
    /// A served day of median volume, and one of the busiest.
    std::optional<ExampleDay> typical_day;
    std::optional<ExampleDay> busy_day;
    std::vector<Assignment> assignments;
    /// Both figures rise strictly along it.
    std::vector<CurvePoint> curve;
    std::vector<SiteChoice> sites;
    std::vector<DepotCountChoice> by_depot_count;
    /// A design with other sites whose cost the days cannot tell from the recommended one's.
    std::optional<Alternative> tie;
    /// By how much all orders can grow before the design misses its level.
    std::optional<double> growth_room_pct;
    /// The confirming days that were served, on which the promise rests.
    std::optional<int> confirming_served;
    /// These two need a history.
    std::optional<Reliability> reliability;
    std::vector<DayVerdict> calendar;
    /// Caveats, a short sentence each. `summary` has them too.
    std::vector<std::string> notes;
    bool operator==(const Recommendation&) const = default;
};

/// A candidate site that a run added to the instance, at the place of one of its customers.
struct ProposedSite {
    std::string id;
    std::string customer;
    double opening_cost = 0;
    std::optional<double> capacity;
    bool operator==(const ProposedSite&) const = default;
};

/// The options that a run used, with its defaults filled in.
struct RunOptions {
    Method method = Method::automatic;
    int threads = 1;
    int scenarios = 0;
    double correlation = 0;
    std::optional<double> time_limit;
    std::optional<std::int64_t> iterations;
    /// How the command changed the instance that it read, so that later commands can repeat it.
    std::optional<double> deviation;
    std::optional<int> first;
    /// The sites that the run forced open or closed.
    std::vector<std::string> open;
    std::vector<std::string> closed;
    /// The sites that the command added after the instance's own.
    std::vector<ProposedSite> greenfield;
    /// The rules that the command set in the instance.
    std::optional<int> max_depots;
    bool split_large_orders = false;
    std::optional<double> gamma;
    std::optional<double> time_deviation;
    std::optional<double> cost_deviation;
    std::optional<int> travel_gamma;
    /// How the run changed the days.
    std::optional<double> growth;
    std::optional<std::string> since;
    /// Whether a trend in the history was to be corrected.
    bool trend = false;
    bool operator==(const RunOptions&) const = default;
};

struct Statistics {
    double seconds = 0;
    double first_stage_seconds = 0;
    double second_stage_seconds = 0;
    /// Of the search, in the first stage.
    std::int64_t iterations = 0;
    bool operator==(const Statistics&) const = default;
};

struct Result {
    /// The instance's name.
    std::string instance;
    SlackMeasure slack_measure = SlackMeasure::shortfall;
    std::uint64_t seed = 1;
    std::optional<double> nominal_cost;
    std::optional<double> strict_cost;
    std::optional<double> nominal_bound;
    std::optional<double> strict_bound;
    std::vector<FrontierPoint> frontier;
    bool frontier_complete = false;
    std::vector<Plan> plans;
    std::optional<Recommendation> recommendation;
    std::vector<std::string> warnings;
    bool interrupted = false;
    RunOptions options;
    Statistics statistics;
    /// The instance's.
    Units units;
    std::optional<HistoryReview> history;
    bool operator==(const Result&) const = default;
};

/// Something in a result that the instance contradicts.
struct Violation {
    /// Index into Result::plans, or absent where the result as a whole is at fault.
    std::optional<int> plan;
    /// A fixed word for programs, such as "vehicle_capacity".
    std::string kind;
    std::string message;
    bool operator==(const Violation&) const = default;
};

}  // namespace depotwise
