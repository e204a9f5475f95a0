#include <algorithm>

#include "base/random.hpp"
#include "depotwise/depotwise.hpp"
#include "thesis/study/experiments.hpp"

namespace depotwise::study {
namespace {

/// The thesis' own limit. An exact method ends long before it, so that no record depends on the
/// machine or its load.
constexpr double thesis_limit_seconds = 3600;

Outcome outcome_of(const Instance& instance, const Plan& plan) {
    Outcome outcome{.cost = plan.cost.value_or(0),
                    .slack = plan.slack.value_or(0),
                    .proven = plan.status == Status::optimal};
    for (const auto& open : plan.depots) {
        const auto depot = std::ranges::find(instance.depots, open.id, &Depot::id);
        outcome.fleet_capacity += open.vehicles * instance.vehicle.capacity;
        outcome.depot_capacity += depot->capacity.value_or(0);
    }
    if (!plan.evaluation) return outcome;
    outcome.failed_pct = plan.evaluation->failed_pct;
    outcome.undecided_pct = plan.evaluation->undecided_pct;
    outcome.unserved_pct = plan.evaluation->unserved_pct;
    const auto days = static_cast<double>(plan.evaluation->days.size());
    for (const auto& day : plan.evaluation->days) {
        const double served = day.demand - day.unserved_demand;
        if (served > 0) outcome.unserved_of_served_pct += 100 * day.unserved_demand / served / days;
        outcome.proven = outcome.proven && day.status == Status::optimal;
    }
    return outcome;
}

}  // namespace

const char* subject_of(int table) {
    constexpr const char* subjects[] = {"equal demands, Q = 70",
                                        "equal demands, Q = 100",
                                        "base values",
                                        "low strategic cost",
                                        "high strategic cost",
                                        "Prins instances",
                                        "uncertain set of 10 customers",
                                        "uncertain set of 12 customers",
                                        "uncertain demand, on random instances",
                                        "uncertain demand, on Prins instances",
                                        "delays, on random instances",
                                        "delays, on Prins instances"};
    return subjects[table - 3];
}

Recipe recipe_for(int table) {
    switch (table) {
        case 3:
            return {.least_demand = 20, .most_demand = 20};
        case 4:
            return {.vehicle_capacity = 100, .least_demand = 20, .most_demand = 20};
        case 6:
            return {.vehicle_cost_factor = 1, .opening_cost_factor = 2.5};
        case 7:
            return {.vehicle_cost_factor = 8, .opening_cost_factor = 20};
        case 9:
            return {.deviation = 0, .probability = 0.5};
        case 10:
            return {.customers = 12, .deviation = 0, .probability = 0.5};
        default:
            return {};
    }
}

Options piece_options(const Settings& settings, std::optional<double> seconds,
                      const std::atomic<bool>* stop) {
    Options options;
    options.slack = settings.slack;
    options.threads = 1;
    options.time_limit = seconds;
    options.stop = stop;
    return options;
}

Record record_of(Piece piece, const Instance& instance, const Result& result) {
    Record record{.piece = piece,
                  .first_stage_seconds = result.statistics.first_stage_seconds,
                  .second_stage_seconds = result.statistics.second_stage_seconds};
    for (const auto& customer : instance.customers) {
        if (customer.expected) record.demand += customer.demand;
    }
    for (const auto& plan : result.plans) record.outcomes.push_back(outcome_of(instance, plan));
    return record;
}

Record run_sampled(const Settings& settings, Piece piece, const std::atomic<bool>* stop) {
    // As in the thesis, every table sees the same locations, depots and days.
    const auto number = static_cast<std::uint64_t>(piece.index);
    const Generated drawn = generate(recipe_for(piece.table), settings.seed, number);

    std::optional<double> seconds = settings.solve_limit;
    if (!seconds && settings.method != Method::search) seconds = thesis_limit_seconds;
    Options options = piece_options(settings, seconds, stop);
    options.method = settings.method;
    options.inequalities = settings.inequalities;
    options.iterations = settings.iterations;
    options.scenarios = settings.scenarios;
    options.seed = base::Random(settings.seed, ~number).next();

    Record record = record_of(piece, drawn.instance, solve(drawn.instance, options));
    record.redrawn = drawn.redrawn;
    return record;
}

}  // namespace depotwise::study
