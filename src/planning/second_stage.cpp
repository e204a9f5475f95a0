#include "planning/second_stage.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>

#include "base/parallel.hpp"
#include "model/audit.hpp"
#include "planning/intervals.hpp"
#include "planning/mip_day.hpp"
#include "planning/searched_days.hpp"
#include "recourse/exact_days.hpp"

namespace depotwise::planning {
namespace {

// A day is worth an exact solution that is estimated to take this long.
constexpr double exact_day_seconds = 0.2;
// Part of what a time limit may be passed by, so that the last days are not lost to a hiccup.
constexpr double grace_seconds = 0.08;

DayResult day_result(const model::Problem& day, const model::Plan& plan) {
    if (!model::audit(day, plan).empty()) throw std::logic_error("a day's plan failed its audit");
    const model::Breakdown parts = model::breakdown(day, plan);
    DayResult result{.unserved_demand = parts.skipped_slack,
                     .travel_cost = parts.travel,
                     .penalty_cost = parts.penalties,
                     .failed = parts.skipped_slack > 0};
    for (const auto& order : day.customers) result.demand += order.demand.nominal;
    for (const int customer : model::unvisited(day, plan)) {
        const model::Order& order = day.customers[customer];
        if (order.skip_slack == 0) result.outsourced_demand += order.demand.nominal;
    }
    return result;
}

/// Picks the engine for each day.
class DaySolver {
public:
    DaySolver(const model::Problem& problem, const DayRequest& request)
        : request_(request), exact_(problem) {}

    DayResult solve(const model::Problem& day, const model::Plan& start, std::uint64_t seed,
                    const base::Deadline& share) const {
        const bool by_mip = request_.method == Method::mip;
        if (!by_mip) {
            const double seconds = std::min(exact_day_seconds, share.seconds_left());
            if (const auto best = exact_.solve(day, seconds, request_.deadline)) {
                return proven(day_result(day, best->plan), true, true);
            }
        }
        const SearchedDay found = searched_.solve(day, start, request_.iterations, seed,
                                                  by_mip ? share.share(0.1) : share);
        if (!by_mip) return proven(day_result(day, found.best.plan), found.must_fail, false);
        const MipDay solved = day_by_mip(day, found.best, request_.inequalities, share);
        return proven(day_result(day, solved.best.plan),
                      found.must_fail || solved.least_unserved_proven, solved.optimal);
    }

private:
    static DayResult proven(DayResult result, bool failure, bool optimal) {
        result.failure_proven = result.failed && failure;
        result.status = optimal ? Status::optimal : Status::feasible;
        return result;
    }

    const DayRequest& request_;
    recourse::ExactDays exact_;
    SearchedDays searched_;
};

/// The results day by day, and within a day design by design; whole days only.
std::vector<DayResult> solve_days(const Instance& instance, const model::Problem& problem,
                                  const std::vector<const DesignToTest*>& designs,
                                  std::span<const Day> days, const DayRequest& request) {
    const int width = static_cast<int>(designs.size());
    const int count = width * static_cast<int>(days.size());
    const int threads = std::min(request.threads, count);
    const DaySolver solver(problem, request);
    const base::Deadline cutoff =
        request.deadline.untimed().within(request.deadline.seconds_left() + grace_seconds);
    std::vector<DayResult> results(count);
    std::vector<char> solved(count);
    base::parallel_for(count, threads, [&](int item, int worker) {
        if (cutoff.passed()) return;
        const DesignToTest& tested = *designs[item % width];
        const Day& day = days[item / width];
        const int turns_left = (count - item + threads - 1) / threads;
        results[item] = solver.solve(
            model::day_problem(instance, problem, tested.design, day.demands), tested.start,
            request.seed + item / width, request.deadline.share(1.0 / turns_left));
        results[item].day = day.name;
        solved[item] = static_cast<char>(!request.deadline.interrupted());
        if (worker == 0) request.progress(static_cast<double>(item + 1) / count);
    });
    results.resize((std::find(solved.begin(), solved.end(), 0) - solved.begin()) / width * width);
    return results;
}

}  // namespace

double fixed_cost(const model::Problem& problem, const model::Design& design) {
    double cost = 0;
    for (int depot = 0; depot < problem.depot_count(); ++depot) {
        const model::Site& site = problem.depots[depot];
        if (design[depot] == model::closed) continue;
        cost += site.opening_cost + design[depot] * site.vehicle_cost;
    }
    return cost;
}

Evaluation summarise(std::vector<DayResult> days, double fixed_cost) {
    Evaluation summary{.days = std::move(days)};
    if (summary.days.empty()) return summary;
    std::vector<double> unserved, outsourced, travel, cost;
    int failures = 0;
    for (const auto& day : summary.days) {
        failures += day.failed ? 1 : 0;
        unserved.push_back(day.demand > 0 ? 100 * day.unserved_demand / day.demand : 0);
        outsourced.push_back(day.demand > 0 ? 100 * day.outsourced_demand / day.demand : 0);
        travel.push_back(day.travel_cost);
        cost.push_back(fixed_cost + day.travel_cost + day.penalty_cost);
    }
    const int count = static_cast<int>(summary.days.size());
    const Interval failed = share_interval(failures, count);
    summary.failed_pct = 100.0 * failures / count;
    summary.failed_pct_interval = {100 * failed.low, 100 * failed.high};
    const auto set = [](double& value, Interval& interval, const Mean& mean) {
        value = mean.value;
        interval = mean.interval;
    };
    set(summary.unserved_pct, summary.unserved_pct_interval, mean_of(unserved, 100));
    set(summary.outsourced_pct, summary.outsourced_pct_interval, mean_of(outsourced, 100));
    set(summary.travel_cost, summary.travel_cost_interval, mean_of(travel, model::infinity));
    set(summary.expected_cost, summary.expected_cost_interval, mean_of(cost, model::infinity));
    return summary;
}

std::vector<Evaluation> test_designs(const Instance& instance, const model::Problem& problem,
                                     std::span<const DesignToTest> designs,
                                     std::span<const Day> days, const DayRequest& request) {
    if (designs.empty() || days.empty()) return std::vector<Evaluation>(designs.size());
    std::vector<const DesignToTest*> distinct;
    std::vector<std::size_t> columns;
    for (const auto& tested : designs) {
        const auto equal = std::find_if(distinct.begin(), distinct.end(), [&](const auto* other) {
            return other->design == tested.design;
        });
        columns.push_back(equal - distinct.begin());
        if (equal == distinct.end()) distinct.push_back(&tested);
    }
    const std::vector<DayResult> results = solve_days(instance, problem, distinct, days, request);
    std::vector<Evaluation> evaluations;
    for (const std::size_t column : columns) {
        std::vector<DayResult> own;
        for (std::size_t item = column; item < results.size(); item += distinct.size()) {
            own.push_back(results[item]);
        }
        evaluations.push_back(
            summarise(std::move(own), fixed_cost(problem, distinct[column]->design)));
    }
    return evaluations;
}

}  // namespace depotwise::planning
