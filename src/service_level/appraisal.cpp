#include "service_level/appraisal.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/fleet.hpp"
#include "recourse/days.hpp"
#include "recourse/intervals.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"
#include "service_level/cost_parts.hpp"
#include "service_level/example_days.hpp"

namespace depotwise::service_level {
namespace {

constexpr int most_routed_days = 200;
constexpr int most_routed_recorded_days = 1000;
/// Up to this size a day may be solved exactly, which takes far longer than a search.
constexpr int slow_exact_customers = 25;
constexpr int most_slow_exact_days = 40;
constexpr int fewest_routed_days = 8;
constexpr int fewest_days_for_rivals = 100;
constexpr int most_days_for_rivals = 2000;
/// Effort is given up for more days, down to the second.
constexpr double routing_effort = 2 * full_effort;
constexpr double fair_effort = 0.5 * full_effort;
constexpr double nominal_effort = 4 * full_effort;
constexpr double last_resort_seconds = 0.1;
/// The saving against the design that is run today is what a move is decided on.
constexpr double share_for_today = 0.85;
constexpr double precision_for_today = 0.0002;

/// A day's orders have no deviation, but a route is shown with its worst load.
model::Problem with_worst_loads(model::Problem day, const Instance& instance) {
    day.gamma = instance.gamma.value_or(model::infinity);
    for (int order = 0; order < day.customer_count(); ++order) {
        const Customer& customer = instance.customers[day.whole_of(order)];
        const double share = day.terms_of_order(order).share;
        day.customers[order].demand.worst += share * customer.deviation;
        for (int load = 1; load < day.load_count(); ++load) {
            day.order_terms[order].other_loads[load - 1].worst +=
                share * model::deviation_of(customer, load);
        }
    }
    return day;
}

void set_share_served(const Tally& tally, double& pct, Interval& interval) {
    interval = {0, 100};
    if (tally.days == 0) return;
    const Interval share = recourse::share_interval(tally.days - tally.failures, tally.days);
    pct = 100.0 * (tally.days - tally.failures) / tally.days;
    interval = {100 * share.low, 100 * share.high};
}

/// Days that mirror all days in their demand and their share of failures, as does any first part
/// of them, in case the time limit drops the last.
std::vector<Day> days_to_route(const Appraisal& appraisal, const Confirmed& chosen, int count) {
    const Workshop& shop = appraisal.shop;
    const bool all = appraisal.recorded || chosen.tally.days == 0;
    const int among = all ? shop.days.size() : chosen.tally.days;
    std::vector<std::tuple<recourse::Verdict, double, int>> sorted;
    sorted.reserve(among);
    for (int day = 0; day < among; ++day)
        sorted.emplace_back(shop.verdicts.of(chosen.design, day), shop.days.outline(day).effort(),
                            day);
    std::ranges::sort(sorted);
    count = std::min(count, among);
    std::vector<Day> days;
    for (const int part : spread_order(count)) {
        const auto rank = static_cast<std::size_t>((part + 0.5) * among / count);
        days.push_back(shop.days.day(std::get<2>(sorted[rank])));
    }
    return days;
}

/// Sets the evaluation and the assignments.
void add_routed_days(const Appraisal& appraisal, const Confirmed& chosen,
                     const Allowance& allowance, Recommendation& advice) {
    const Workshop& shop = appraisal.shop;
    const DayBudget& budget = shop.day_budget;
    const std::vector<recourse::DesignToTest> designs{
        {chosen.design, appraisal.start_for(chosen.design, allowance.share(0.1))}};
    const bool slow = !budget.exact() && budget.orders() <= slow_exact_customers;
    const int most = slow                 ? most_slow_exact_days
                     : appraisal.recorded ? most_routed_recorded_days
                                          : most_routed_days;
    const double count = std::clamp<double>(allowance.left() / budget.seconds(fair_effort),
                                            fewest_routed_days, most);
    const std::vector<Day> days = days_to_route(appraisal, chosen, static_cast<int>(count));
    const double work = static_cast<double>(days.size()) * budget.seconds(routing_effort);
    const double effort = routing_effort * std::min(1.0, allowance.left() / work);
    allowance.charge(std::min(work, allowance.left()));
    std::vector<DayDepots> depots(days.size());
    recourse::DayRequest request{
        .deadline = allowance.deadline(),
        .iterations = static_cast<std::int64_t>(1 + effort * budget.orders()),
        .seed = appraisal.seed,
        .threads = shop.threads,
        .verdicts_first = false,
        .on_routed = [&](int day, const recourse::RoutedDay& routed) {
            depots[day] = depots_on(shop.instance, routed);
        }};
    // A recommendation needs a cost, even after an interruption.
    for (double seconds = last_resort_seconds; advice.evaluation.days.empty(); seconds *= 4) {
        advice.evaluation =
            recourse::test_designs(shop.instance, budget.problem(), designs, days, request)[0];
        request.deadline = base::Deadline(seconds);
    }
    depots.resize(advice.evaluation.days.size());
    advice.assignments = assignments_of(shop.instance, budget.problem(), chosen.design, depots);
}

void add_nominal_routes(const Appraisal& appraisal, const model::Design& design,
                        const Allowance& allowance, Recommendation& advice) {
    const double effort =
        nominal_effort *
        std::min(1.0, allowance.left() / appraisal.shop.day_budget.seconds(nominal_effort));
    const recourse::RoutedDay routed = appraisal.shop.day_budget.route(
        design, recourse::nominal_day(appraisal.shop.instance), effort, allowance.deadline(),
        appraisal.start_for(design, allowance));
    Plan plan =
        results::describe(appraisal.shop.instance,
                          with_worst_loads(routed.day, appraisal.shop.instance), routed.best.plan);
    advice.routes = std::move(plan.routes);
    for (auto& depot : advice.depots) {
        const auto loaded = std::ranges::find(plan.depots, depot.id, &OpenDepot::id);
        if (loaded == plan.depots.end()) continue;
        depot.load = loaded->load;
        depot.worst_load = loaded->worst_load;
    }
}

}  // namespace

void know(const Workshop& shop, const std::vector<model::Design>& designs,
          const Allowance& allowance) {
    for (const model::Design& design : designs) {
        if (!allowance.used_up()) shop.costs.route(design, shop.costs.first_days(), allowance);
    }
}

double expected_cost_of(const Workshop& shop, const model::Design& design,
                        const model::Design& chosen, double chosen_cost) {
    return std::max(model::fixed_cost(shop.day_budget.problem(), design),
                    chosen_cost + shop.costs.extra(design, chosen).value);
}

Alternative alternative_of(const Workshop& shop, const Rival& rival, const model::Design& chosen,
                           const Evaluation& evaluation, const Tally& tally) {
    const model::Problem& problem = shop.day_budget.problem();
    const double cost = expected_cost_of(shop, rival.design, chosen, evaluation.expected_cost);
    Extra extra = rival.name == tie_name ? shop.costs.extra(rival.design, chosen)
                                         : shop.costs.cautious_extra(rival.design, chosen);
    extra.value = cost - evaluation.expected_cost;
    const double margin =
        std::hypot(evaluation.expected_cost_interval.high - evaluation.expected_cost,
                   extra.interval().high - extra.value);
    Alternative other{rival.name,  results::open_depots(shop.instance, rival.design),
                      cost,        {std::max(0.0, cost - margin), cost + margin},
                      extra.value, extra.interval()};
    set_share_served(tally, other.served_pct, other.served_pct_interval);
    other.undecided_pct = 100.0 * tally.undecided / std::max(1, tally.days);
    other.cost_parts = rival.design == chosen ? cost_parts_of(problem, chosen, evaluation.days)
                                              : cost_parts_of(problem, rival.design, cost,
                                                              shop.costs.daily_parts(rival.design));
    return other;
}

model::Plan Appraisal::start_for(const model::Design& design, const Allowance& allowance) const {
    return book == nullptr ? model::Plan() : book->routes_of(design, allowance);
}

void Appraisal::update(Standings& standings, const Confirmed& chosen,
                       const std::vector<Rival>& rivals, const Allowance& allowance) const {
    if (chosen.tally.days == 0) return;
    for (const auto& rival : rivals) standings.try_emplace(rival.design);
    standings[chosen.design] = {chosen.tally, true};
    auto designs_left = static_cast<double>(standings.size());
    const double affordable =
        fewest_days_for_rivals +
        allowance.left() / designs_left / Verdicts::seconds_per_day(shop.day_budget);
    const double count =
        std::min<double>(std::min(chosen.tally.days, most_days_for_rivals), affordable);
    for (auto& [design, standing] : standings) {
        const Allowance part = allowance.share(1 / designs_left--);
        if (design == chosen.design) continue;
        const Tally tally = confirming.tally(design, static_cast<int>(count), part);
        if (tally.days > standing.tally.days || tally.days == chosen.tally.days)
            standing = {tally, true};
    }
}

Recommendation Appraisal::of(const Confirmed& chosen, const Allowance& allowance) const {
    const Tally& tally = chosen.tally;
    Recommendation advice{
        .depots = results::open_depots(shop.instance, chosen.design),
        .served_pct_bound = 100 * (1 - recourse::share_bound(tally.failures, tally.days)),
        .confirming_days = tally.days};
    set_share_served(tally, advice.served_pct, advice.served_pct_interval);
    if (recorded) shop.verdicts.tally(chosen.design, shop.days.size(), allowance.share(0.3));
    add_nominal_routes(*this, chosen.design, allowance.share(0.08), advice);
    advice.typical_day =
        example_day(*this, chosen.design, place_of_typical_day, allowance.share(0.08));
    advice.busy_day = example_day(*this, chosen.design, place_of_busy_day, allowance.share(0.08));

    add_routed_days(*this, chosen, allowance, advice);
    advice.expected_cost = advice.evaluation.expected_cost;
    advice.cost_parts =
        cost_parts_of(shop.day_budget.problem(), chosen.design, advice.evaluation.days);
    if (tally.days > 0) recourse::set_shares(advice.evaluation, tally);
    advice.evaluation.on_confirming_days = tally.days > 0;
    return advice;
}

void Appraisal::price(const model::Design& chosen, const std::vector<Rival>& rivals,
                      const Allowance& allowance) const {
    CostEstimates& costs = shop.costs;
    const auto insist_on = [&](const model::Design& design) {
        costs.route(design, costs.first_days(), allowance);
        // One day's work is bounded, and ends without a deadline too.
        costs.route(design, 1, {base::Deadline(), model::infinity, shop.threads});
    };
    insist_on(chosen);
    for (const Rival& rival : rivals) insist_on(rival.design);
    auto left = static_cast<double>(rivals.size());
    for (const Rival& rival : rivals) {
        const double share = 1 / left--;
        if (rival.name == start_name) {
            costs.settle(rival.design, chosen, allowance.share(share_for_today),
                         precision_for_today);
        } else {
            costs.refine(rival.design, chosen, allowance.share(share));
        }
    }
}

void Appraisal::price_shown(const model::Design& chosen, const std::vector<model::Design>& shown,
                            const Allowance& allowance) const {
    know(shop, shown, allowance);
    auto left = static_cast<double>(shown.size());
    for (const model::Design& design : shown) {
        const Allowance part = allowance.share(1 / left--);
        if (shop.costs.knows(design)) shop.costs.refine(design, chosen, part);
    }
}

std::vector<Alternative> Appraisal::alternatives(const model::Design& chosen,
                                                 const Evaluation& evaluation,
                                                 const std::vector<Rival>& rivals,
                                                 const Standings& standings) const {
    std::vector<Alternative> others;
    for (const Rival& rival : rivals) {
        const auto standing = standings.find(rival.design);
        const bool judged = standing != standings.end() && standing->second.tally.days > 0;
        others.push_back(
            alternative_of(shop, rival, chosen, evaluation,
                           judged ? standing->second.tally : shop.costs.tally_of(rival.design)));
    }
    return others;
}

}  // namespace depotwise::service_level
