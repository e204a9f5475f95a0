#include "api/evaluate.hpp"

#include <algorithm>
#include <utility>

#include "api/day_tests.hpp"
#include "api/what_if.hpp"
#include "depotwise/depotwise.hpp"
#include "recourse/days.hpp"
#include "results/named_plans.hpp"

namespace depotwise {
namespace api {
namespace {

/// Makes the recommended design one of the plans, so that it is tested like them.
void list_recommended_design(Result& result) {
    if (!result.recommendation) return;
    const Plan design{.depots = result.recommendation->depots};
    const bool listed = std::ranges::any_of(
        result.plans, [&](const Plan& plan) { return !plan.cost && plan.depots == design.depots; });
    if (!listed) result.plans.push_back(design);
}

}  // namespace

Result evaluated(const Job& job, Result result) {
    const results::Ids ids(job.instance);
    list_recommended_design(result);
    std::vector<recourse::DesignToTest> designs;
    bool changed = false;
    for (auto& plan : result.plans) {
        designs.push_back(
            {results::listed_design(job.instance, ids, plan), ids.routes_of(plan, job.problem)});
        const model::Design& design = designs.back().design;
        const auto before =
            std::exchange(plan.tightness_pct, results::tightness_pct(job.instance, design));
        const double fixed = plan.cost_parts.opening + plan.cost_parts.vehicles;
        changed |= plan.cost && before &&
                   (!model::nearly_equal(*before, plan.tightness_pct.value_or(0)) ||
                    !model::nearly_equal(fixed, model::fixed_cost(job.problem, design)));
        plan.evaluation.reset();
        plan.reliability.reset();
    }
    if (changed && std::ranges::count(result.warnings, evaluated_on_changed_instance) == 0)
        result.warnings.emplace_back(evaluated_on_changed_instance);
    if (result.instance.empty()) result.instance = job.instance.name;
    result.units = job.instance.units;
    result.seed = job.options.seed;
    forget_warnings_of_tests(result);
    // With no first stage to share it, a time limit is all for the days.
    const std::int64_t iterations =
        job.usual_day_iterations() * (job.options.time_limit ? 1000 : 1);
    test_and_judge(job, designs, recourse::days_for(job.instance, job.options), iterations, result);
    warn_of_undecided_days(result);
    return result;
}

}  // namespace api

Result evaluate(const Instance& instance, Result result, const Options& options) {
    const api::WithProposedSites sited(instance, result.options.greenfield);
    return api::evaluated(api::Job(sited.instance(), options), std::move(result));
}

}  // namespace depotwise
