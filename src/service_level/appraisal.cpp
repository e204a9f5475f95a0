#include "service_level/appraisal.hpp"

#include <algorithm>
#include <numeric>

#include "model/fleet.hpp"
#include "recourse/days.hpp"
#include "recourse/intervals.hpp"
#include "recourse/second_stage.hpp"
#include "results/named_plans.hpp"

namespace depotwise::service_level {
namespace {

constexpr int most_routed_days = 200;
/// Up to this size a day may be solved exactly, which takes far longer than a search.
constexpr int slow_exact_customers = 25;
constexpr int most_slow_exact_days = 40;
constexpr int fewest_routed_days = 8;
constexpr int fewest_days_for_rivals = 100;
constexpr int most_days_for_rivals = 2000;
constexpr double routing_effort = 2 * full_effort;
constexpr double last_resort_seconds = 0.1;

model::Plan start_for(const Appraisal& appraisal, const model::Design& design,
                      const Allowance& allowance) {
    return appraisal.book == nullptr ? model::Plan() : appraisal.book->routes_of(design, allowance);
}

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

/// Days that mirror all confirming days in their demand and their share of failures.
std::vector<Day> days_to_route(const Appraisal& appraisal, const Confirmed& chosen, int count) {
    const int among = chosen.tally.days > 0 ? chosen.tally.days : appraisal.days.size();
    std::vector<std::tuple<recourse::Verdict, double, int>> sorted;
    sorted.reserve(among);
    for (int day = 0; day < among; ++day) {
        sorted.emplace_back(chosen.tally.days > 0 ? appraisal.verdicts.of(chosen.design, day)
                                                  : recourse::Verdict::undecided,
                            appraisal.days.outline(day).effort(), day);
    }
    std::ranges::sort(sorted);
    count = std::min(count, among);
    std::vector<int> picked(count);
    for (int part = 0; part < count; ++part) {
        picked[part] = std::get<2>(sorted[static_cast<std::size_t>((part + 0.5) * among / count)]);
    }
    // Back in random order, in case the time limit drops the last.
    std::ranges::sort(picked);
    std::vector<Day> days;
    days.reserve(count);
    for (const int day : picked) days.push_back(appraisal.days.day(day));
    return days;
}

std::vector<Evaluation> routed(const Appraisal& appraisal, const Confirmed& chosen,
                               const std::vector<Rival>& rivals, const Allowance& allowance) {
    const model::Problem& problem = appraisal.day_budget.problem();
    std::vector<recourse::DesignToTest> designs{{chosen.design}};
    for (const auto& rival : rivals) designs.push_back({rival.design});
    for (auto& tested : designs)
        tested.start = start_for(appraisal, tested.design, allowance.share(0.1));
    const bool slow =
        !appraisal.day_budget.exact() && problem.customer_count() <= slow_exact_customers;
    const double affordable =
        allowance.left() / appraisal.day_budget.seconds(routing_effort) / designs.size();
    const double count = std::clamp<double>(affordable, fewest_routed_days,
                                            slow ? most_slow_exact_days : most_routed_days);
    const std::vector<Day> days = days_to_route(appraisal, chosen, static_cast<int>(count));
    const double effort = routing_effort * std::min(1.0, affordable / count);
    recourse::DayRequest request{
        .deadline = allowance.deadline(),
        .iterations = static_cast<std::int64_t>(1 + effort * problem.customer_count()),
        .seed = appraisal.seed,
        .threads = appraisal.threads,
        .verdicts_first = false};
    auto evaluations = recourse::test_designs(appraisal.instance, problem, designs, days, request);
    // A recommendation needs a cost, even after an interruption.
    for (double seconds = last_resort_seconds; evaluations[0].days.empty(); seconds *= 4) {
        request.deadline = base::Deadline(seconds);
        evaluations = recourse::test_designs(appraisal.instance, problem, designs, days, request);
    }
    return evaluations;
}

std::vector<double> daily_costs(const Evaluation& evaluation, double fixed) {
    std::vector<double> costs;
    costs.reserve(evaluation.days.size());
    for (const auto& day : evaluation.days) costs.push_back(recourse::cost_of(day, fixed));
    return costs;
}

void add_nominal_routes(const Appraisal& appraisal, const model::Design& design,
                        const Allowance& allowance, Recommendation& advice) {
    const double effort =
        10 * full_effort *
        std::min(1.0, allowance.left() / appraisal.day_budget.seconds(10 * full_effort));
    const recourse::RoutedDay routed =
        appraisal.day_budget.route(design, recourse::nominal_day(appraisal.instance), effort,
                                   allowance.deadline(), start_for(appraisal, design, allowance));
    Plan plan = results::describe(
        appraisal.instance, with_worst_loads(routed.day, appraisal.instance), routed.best.plan);
    advice.routes = std::move(plan.routes);
    for (auto& depot : advice.depots) {
        const auto loaded = std::ranges::find(plan.depots, depot.id, &OpenDepot::id);
        if (loaded == plan.depots.end()) continue;
        depot.load = loaded->load;
        depot.worst_load = loaded->worst_load;
    }
}

}  // namespace

void Appraisal::update(Standings& standings, const Confirmed& chosen,
                       const std::vector<Rival>& rivals, const Allowance& allowance) const {
    if (chosen.tally.days == 0) return;
    for (const auto& rival : rivals) standings.try_emplace(rival.design);
    standings[chosen.design] = {chosen.tally, true};
    auto designs_left = static_cast<double>(standings.size());
    const double affordable = fewest_days_for_rivals + allowance.left() / designs_left /
                                                           Verdicts::seconds_per_day(day_budget);
    const double count =
        std::min<double>(std::min(chosen.tally.days, most_days_for_rivals), affordable);
    for (auto& [design, standing] : standings) {
        const Allowance part = allowance.share(1 / designs_left--);
        if (design == chosen.design) continue;
        const Tally tally = verdicts.tally(design, static_cast<int>(count), part);
        if (tally.days > standing.tally.days || tally.days == chosen.tally.days)
            standing = {tally, true};
    }
}

Recommendation Appraisal::of(const Confirmed& chosen, const std::vector<Rival>& rivals,
                             const Standings& standings, const Allowance& allowance) const {
    const Tally& tally = chosen.tally;
    Recommendation advice{
        .depots = results::open_depots(instance, chosen.design),
        .served_pct_bound = 100 * (1 - recourse::share_bound(tally.failures, tally.days)),
        .confirming_days = tally.days};
    set_share_served(tally, advice.served_pct, advice.served_pct_interval);
    add_nominal_routes(*this, chosen.design, allowance.share(0.1), advice);

    const std::vector<Evaluation> evaluations = routed(*this, chosen, rivals, allowance);
    advice.evaluation = evaluations[0];
    advice.expected_cost = advice.evaluation.expected_cost;
    if (tally.days > 0) recourse::set_shares(advice.evaluation, tally);
    advice.evaluation.on_confirming_days = tally.days > 0;
    const auto own =
        daily_costs(evaluations[0], model::fixed_cost(day_budget.problem(), chosen.design));
    for (std::size_t index = 0; index < rivals.size(); ++index) {
        const auto& [name, design] = rivals[index];
        const Evaluation& test = evaluations[index + 1];
        const recourse::Mean extra = recourse::mean_difference(
            daily_costs(test, model::fixed_cost(day_budget.problem(), design)), own);
        Alternative other{name,
                          results::open_depots(instance, design),
                          test.expected_cost,
                          test.expected_cost_interval,
                          extra.value,
                          extra.interval};
        const auto standing = standings.find(design);
        const bool known = standing != standings.end() && standing->second.tally.days > 0;
        const Tally best_known = known ? standing->second.tally : recourse::tally_of(test.days);
        set_share_served(best_known, other.served_pct, other.served_pct_interval);
        other.undecided_pct = 100.0 * best_known.undecided / std::max(1, best_known.days);
        advice.alternatives.push_back(std::move(other));
    }
    return advice;
}

}  // namespace depotwise::service_level
