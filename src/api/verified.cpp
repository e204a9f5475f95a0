#include <fmt/format.h>

#include <set>

#include "api/what_if.hpp"
#include "depotwise/output.hpp"
#include "io/suggest.hpp"
#include "results/named_plans.hpp"
#include "results/shown_plans.hpp"

namespace depotwise {
namespace api {
namespace {

constexpr std::size_t most_differences = 5;

/// One example of each kind of violation says more than the first few, which are all alike.
std::string differences(const std::vector<Violation>& violations) {
    std::string text;
    std::set<std::string> kinds;
    for (const Violation& violation : violations) {
        if (kinds.size() == most_differences || !kinds.insert(violation.kind).second) continue;
        const auto place = violation.plan ? fmt::format("plans[{}]: ", *violation.plan) : "";
        text += fmt::format("; {}{}", place, io::printable(violation.message));
    }
    return text.substr(2);
}

void require_result_of(const Instance& instance, const Result& result) {
    if (result.plans.empty()) throw InputError("plans is empty; give a result or a design to show");
    const std::vector<Violation> violations = check(instance, result);
    if (violations.empty()) return;
    const std::string names =
        result.instance.empty() || result.instance == instance.name
            ? ""
            : fmt::format(R"(it was made for "{}", not "{}"; )", io::printable(result.instance),
                          io::printable(instance.name));
    throw InputError(
        fmt::format("the result does not belong to this instance: {}{}. Give the instance that was "
                    "solved, with the same `history` and other options for tables; `check` "
                    "lists every difference",
                    names, differences(violations)));
}

/// A result file may leave out loads and cost parts.
void recompute_details(const Instance& instance, Result& result) {
    const model::Problem problem = model::first_stage_problem(instance);
    const results::Ids ids(instance);
    if (result.recommendation)
        results::listed_design(instance, ids, results::as_plan(*result.recommendation));
    for (Plan& plan : result.plans) {
        results::listed_design(instance, ids, plan);
        if (!plan.cost && plan.routes.empty()) continue;
        Plan described = results::describe(instance, problem, ids.routes_of(plan, problem));
        plan.cost = described.cost;
        plan.cost_parts = described.cost_parts;
        plan.depots = std::move(described.depots);
        plan.routes = std::move(described.routes);
        plan.unvisited = std::move(described.unvisited);
    }
}

}  // namespace
}  // namespace api

Result verified(const Instance& instance, Result result) {
    const api::WithProposedSites sited(instance, result.options.greenfield);
    api::require_result_of(sited.instance(), result);
    api::recompute_details(sited.instance(), result);
    return result;
}

}  // namespace depotwise
