#include "recourse/fleet_days.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "recourse/failure.hpp"

namespace depotwise::recourse {
namespace {

/// The iterations for each order of the searches for a verdict. Each goes on from the one before.
constexpr std::array fleet_efforts{0.25, 2.0, 10.0, 50.0};
constexpr int fewest_orders_for_effort = 20;
constexpr double most_fleet_iterations = 100'000;
/// The bounds are tried after the first search, and the exact solver after the second.
constexpr std::size_t search_before_exact = 1;
/// A further search is hopeless if more orders than this are left, and the last one did not cut
/// the unserved demand to this share.
constexpr int few_left = 3;
constexpr double promising_share = 0.6;
constexpr double share_after_witness = 0.5;

int orders_left(const model::Problem& day, const model::Plan& plan) {
    return static_cast<int>(std::ranges::count_if(model::unvisited(day, plan), [&](int order) {
        return day.customers[order].skip_slack > 0;
    }));
}

}  // namespace

const fleet_routing::Network& FleetDays::network() const {
    std::call_once(built_, [&] { network_ = fleet_routing::network_of(problem_, threads_); });
    return *network_;
}

RoutedDay FleetDays::judge(const model::Problem& day, const model::Plan& start,
                           const DayBudget& budget) const {
    const int orders = std::max(order_count(day), fewest_orders_for_effort);
    RoutedDay found{{start, {.slack = model::infinity}}};
    for (std::size_t round = 0; round < fleet_efforts.size(); ++round) {
        const double before = found.best.score.slack;
        const double iterations = std::min(fleet_efforts[round] * orders, most_fleet_iterations);
        found.best = fleet_routing::search_day(day, network(), found.best.plan,
                                               {std::ceil(iterations), budget.limit}, round, true);
        if (found.best.score.slack == 0) return {std::move(found.best), Verdict::served};
        if (round == 0 && proven_to_fail(day, travel_))
            return {std::move(found.best), Verdict::failed};
        if (round < search_before_exact) continue;
        if (round == search_before_exact) {
            if (auto best = exact_.solve(day, budget.exact_seconds, budget.limit))
                return optimal_day(day, std::move(*best));
        }
        const bool hopeless = found.best.score.slack > promising_share * before &&
                              orders_left(day, found.best.plan) > few_left;
        if (hopeless || budget.limit.passed()) break;
    }
    return found;
}

RoutedDay FleetDays::route(const model::Problem& day, const model::Plan& start,
                           const DayBudget& budget) const {
    const auto improved = [&](const model::Plan& from, const base::Effort& effort) {
        return fleet_routing::search_day(day, network(), from, effort, budget.seed);
    };
    const double seconds = budget.share.seconds_left();
    RoutedDay routed{improved(start, {budget.iterations, budget.share})};
    if (routed.best.score.slack == 0) return {std::move(routed.best), Verdict::served};
    if (budget.known == Verdict::failed) return {std::move(routed.best), Verdict::failed};
    if (!budget.needs_verdict || (budget.judged && budget.known == Verdict::undecided))
        return routed;
    RoutedDay ruling = judge(day, start, budget);
    if (ruling.optimal) return ruling;
    routed.verdict = ruling.verdict;
    if (ruling.best.score.slack < routed.best.score.slack) routed.best = std::move(ruling.best);
    if (ruling.verdict != Verdict::served) return routed;
    model::ScoredPlan shorter =
        improved(routed.best.plan, {std::ceil(share_after_witness * budget.iterations),
                                    budget.limit.within(share_after_witness * seconds)});
    if (shorter.score.slack == 0) routed.best = std::move(shorter);
    return routed;
}

}  // namespace depotwise::recourse
