#include "api/check_evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/fleet.hpp"
#include "recourse/second_stage.hpp"
#include "service_level/prices.hpp"

namespace depotwise::api {
namespace {

bool days_cost_only_travel(const Instance& instance) {
    const auto handles = [](const Depot& depot) { return depot.handling_cost > 0; };
    const auto penalised = [](const Customer& customer) { return customer.penalty.has_value(); };
    const auto for_hire = [](const Vehicle& type) { return type.hire_cost.has_value(); };
    return std::ranges::none_of(instance.depots, handles) &&
           std::ranges::none_of(instance.customers, penalised) &&
           std::ranges::none_of(model::types_of(instance), for_hire);
}

}  // namespace

void check_shares(const Findings& found, const Evaluation& evaluation, bool has_reliability) {
    if (evaluation.days.empty()) return;
    int failed = 0;
    int undecided = 0;
    for (const auto& day : evaluation.days) {
        if (day.undecided && (day.failed || day.unserved_demand <= 0)) {
            found.note("undecided", fmt::format("day \"{}\" is given as undecided, but also as {}",
                                                day.day, day.failed ? "failed" : "served"));
        }
        if (day.unserved_demand > 0) ++(day.undecided ? undecided : failed);
    }
    if (has_reliability) return;
    const auto routed = static_cast<double>(evaluation.days.size());
    const double judged = evaluation.judged_days > 0 ? evaluation.judged_days : routed;
    // Days that were judged but not routed are not listed, and may each have gone either way.
    double unlisted = std::max(0.0, judged - routed);
    if (evaluation.on_confirming_days) {
        unlisted = judged;
        failed = undecided = 0;
    }
    const auto compare_share = [&](const char* field, double pct, int listed) {
        const double more = std::clamp(std::round(pct * judged / 100) - listed, 0.0, unlisted);
        unlisted -= more;
        found.compare(field, pct, 100 * (listed + more) / judged);
    };
    compare_share("failed_pct", evaluation.failed_pct, failed);
    compare_share("undecided_pct", evaluation.undecided_pct, undecided);
}

void check_costs(const Findings& found, const Instance& instance, const Result& result,
                 const Plan& plan, double fixed_cost) {
    if (!plan.evaluation || plan.evaluation->days.empty()) return;
    const Evaluation& stated = *plan.evaluation;
    const Evaluation means = recourse::summarise(stated.days, fixed_cost);
    const std::string_view of = " of the evaluation";
    const bool advised = result.recommendation && result.recommendation->cost_parts;
    const bool averaged = same_figure(stated.expected_cost, means.expected_cost) &&
                          same_figure(stated.travel_cost, means.travel_cost);
    if (!advised || averaged) {
        found.compare_given("expected_cost", stated.expected_cost, means.expected_cost, of);
        return found.compare_given("travel_cost", stated.travel_cost, means.travel_cost, of);
    }
    for (const double cost : service_level::costs_stated_for(*result.recommendation, plan.depots))
        found.compare("expected_cost", stated.expected_cost, cost, 0, of);
    const double least = fixed_cost + stated.travel_cost;
    if (days_cost_only_travel(instance) || stated.expected_cost < least)
        found.compare("expected_cost", stated.expected_cost, least, 0, of);
}

}  // namespace depotwise::api
