#include "recourse/exact_days.hpp"

#include <algorithm>
#include <mutex>

#include "exact/enumeration/effort.hpp"
#include "exact/enumeration/enumeration.hpp"
#include "exact/subsets/day.hpp"
#include "exact/subsets/effort.hpp"
#include "exact/subsets/subsets.hpp"
#include "model/compact.hpp"
#include "model/frontier.hpp"

namespace depotwise::recourse {
namespace {

/// Up to here the tours of all sets take milliseconds a depot, once for all days and designs.
constexpr int most_customers_shared = 16;
/// A day with this many fewer orders than there are customers is quicker with tours of its own.
constexpr int too_few_orders = 5;
/// Days up to this size take well under a millisecond, less than is worth estimating.
constexpr int always_quick = 11;
constexpr double seconds_per_step = 10e-9;
/// The search is given this long before the slower recursion is even estimated.
constexpr double first_try_seconds = 2e-3;
/// Under a fleet's rules, a day with so few orders is worth this long, however little it is given.
constexpr int always_enumerated = 8;
constexpr double seconds_for_few_orders = 0.1;
/// How many times its allowance an enumeration that is under way may take.
constexpr double overrun_of_estimate = 4;

using DayTours = std::vector<const subsets::TourCosts*>;

/// The quick search, and where that takes too long the recursion, whose work is bounded.
std::optional<model::Plan> exact_day_plan(const model::Problem& day, const DayTours& tours,
                                          double seconds, const base::Deadline& deadline) {
    const auto search = [&](double allowed) {
        return subsets::solve_day(day, tours, allowed / seconds_per_step, deadline);
    };
    if (day.customer_count() <= always_quick) {
        if (auto plan = search(first_try_seconds)) return plan;
    }
    const subsets::Effort recursion = subsets::frontier_effort(day, SlackMeasure::shortfall);
    if (auto plan = search(std::min(seconds, recursion.seconds))) return plan;
    if (!recursion.within(seconds)) return std::nullopt;
    subsets::Outcome outcome = subsets::solve_frontier(day, {.deadline = deadline});
    if (!outcome.finished) return std::nullopt;
    model::Frontier frontier;
    for (auto& found : outcome.candidates)
        frontier.offer(model::scored(day, std::move(found.plan)));
    return frontier.safest().plan;
}

std::optional<model::Plan> exact_day_plan(const model::Problem& day,
                                          const std::vector<subsets::TourCosts>& costs,
                                          double seconds, const base::Deadline& deadline) {
    DayTours tours;
    for (const auto& own : costs) tours.push_back(own.empty() ? nullptr : &own);
    return exact_day_plan(day, tours, seconds, deadline);
}

std::optional<model::ScoredPlan> enumerated_day(const model::Problem& day, double seconds,
                                                const base::Deadline& deadline) {
    int orders = 0;
    for (int customer = 0; customer < day.customer_count(); ++customer) {
        if (day.whole_of(customer) == customer &&
            day.customers[customer].visit != model::Visit::never)
            ++orders;
    }
    if (orders <= always_enumerated) seconds = std::max(seconds, seconds_for_few_orders);
    if (!enumeration::day_effort(day).within(seconds)) return std::nullopt;
    return enumeration::solve_day(
        day, {.deadline = deadline, .seconds_of_work = overrun_of_estimate * seconds});
}

}  // namespace

/// The tour of every set from each depot, whatever its load. Each is made when first asked for.
struct ExactDays::Shared {
    explicit Shared(const model::Problem& first_stage)
        : problem(first_stage), made(problem.depots.size()), costs(problem.depots.size()) {}

    const subsets::TourCosts& from(int depot) {
        std::call_once(made[depot], [&] {
            const subsets::Tours tours(problem, subsets::loads_by_set(problem), model::infinity);
            costs[depot] = tours.costs_from(depot, {});
        });
        return costs[depot];
    }

    DayTours of(const model::Problem& day) {
        DayTours tours(day.depots.size());
        for (int depot = 0; depot < day.depot_count(); ++depot) {
            if (day.depots[depot].max_vehicles > 0) tours[depot] = &from(depot);
        }
        return tours;
    }

    std::vector<subsets::TourCosts> of(const model::CompactProblem& part) {
        const auto in_whole = subsets::sums_by_set(
            part.problem.customer_count(),
            [&](int customer) { return subsets::only(part.customers[customer]); });
        std::vector<subsets::TourCosts> tours;
        for (const int depot : part.depots) {
            const subsets::TourCosts& whole = from(depot);
            auto& own = tours.emplace_back(in_whole.size());
            std::ranges::transform(in_whole, own.begin(),
                                   [&](subsets::Set set) { return whole[set]; });
        }
        return tours;
    }

    model::Problem problem;
    std::vector<std::once_flag> made;
    std::vector<subsets::TourCosts> costs;
};

ExactDays::ExactDays(const model::Problem& first_stage) {
    if (first_stage.customer_count() <= most_customers_shared &&
        model::supports(model::Solver::subsets, first_stage)) {
        shared_ = std::make_shared<Shared>(first_stage);
    }
}

std::optional<model::ScoredPlan> ExactDays::solve(const model::Problem& day, double seconds,
                                                  const base::Deadline& deadline) const {
    if (deadline.passed()) return std::nullopt;
    if (!model::supports(model::Solver::subsets, day))
        return enumerated_day(day, seconds, deadline);
    const auto absent =
        std::ranges::count(day.customers, model::Visit::never, &model::Order::visit);
    const auto orders = day.customer_count() - absent;
    if (orders > subsets::most_customers) return std::nullopt;
    const bool shares = shared_ && shared_->problem.travel == day.travel && absent < too_few_orders;
    const auto affordable = [&](const model::Problem& problem) {
        return orders <= always_quick || subsets::day_effort(problem).within(seconds);
    };
    std::optional<model::Plan> plan;
    if (shares && absent == 0) {
        if (affordable(day)) plan = exact_day_plan(day, shared_->of(day), seconds, deadline);
    } else if (const model::CompactProblem part = model::compact(day); affordable(part.problem)) {
        const auto costs =
            shares ? shared_->of(part) : subsets::tours_of_day(part.problem, deadline);
        if (costs) plan = exact_day_plan(part.problem, *costs, seconds, deadline);
        if (plan) plan = part.in_whole(std::move(*plan));
    }
    if (!plan) return std::nullopt;
    return model::scored(day, std::move(*plan));
}

}  // namespace depotwise::recourse
