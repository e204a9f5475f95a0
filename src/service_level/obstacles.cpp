#include "service_level/obstacles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "model/fleet.hpp"
#include "recourse/intervals.hpp"
#include "service_level/phrases.hpp"

namespace depotwise::service_level {
namespace {

using recourse::Cause;

/// However late it is, this many failed days are looked into.
constexpr int fewest_explained_days = 50;

/// The days that some customers' orders fail by themselves.
struct Blame {
    int days = 0;
    std::vector<std::string> customers;

    bool add(const Instance& instance, const model::Problem& day, const std::vector<int>& orders) {
        for (const int order : orders) {
            const std::string id = '"' + instance.customers[day.whole_of(order)].id + '"';
            if (std::ranges::count(customers, id) == 0) customers.push_back(id);
        }
        days += orders.empty() ? 0 : 1;
        return !orders.empty();
    }
};

std::string too_large_text(const Instance& instance, const std::vector<std::string>& customers) {
    const bool one_capacity = model::types_of(instance).size() == 1 && instance.loads.size() <= 1;
    return fmt::format(
        "an order of {} is larger than {}{}", list_text(customers),
        one_capacity
            ? fmt::format("the vehicle capacity of {:g}", model::types_of(instance)[0].capacity)
            : "any vehicle that may visit it",
        instance.split_large_orders ? "" : ", so it must be cut (--split-large-orders)");
}

/// " and max_duration".
std::string clock_rules_text(const model::Problem& problem) {
    std::string rules;
    const auto closes = [](const auto& terms) { return std::isfinite(terms.window.latest); };
    if (std::ranges::any_of(problem.site_terms, closes) ||
        std::ranges::any_of(problem.order_terms, closes))
        rules += " and windows";
    for (const model::VehicleLimit& limit : model::vehicle_limits) {
        const auto has_it = [&](const auto& type) { return std::isfinite(type.*limit.most); };
        if (has_it(problem.vehicle) || std::ranges::any_of(problem.other_types, has_it))
            rules += fmt::format(" and {}", limit.field);
    }
    return rules;
}

/// With one type and one load, the most that the design can deliver.
std::optional<double> deliverable_by(const model::Problem& problem, const model::Design& design) {
    if (!model::supports(model::Solver::packing_bounds, problem)) return std::nullopt;
    return packing::Fleet(problem, design).deliverable();
}

}  // namespace

std::vector<std::string> causes_of_failure(const Instance& instance, const DayBudget& day_budget,
                                           const DaySample& days, Verdicts& verdicts,
                                           const Losses& losses, const Allowance& allowance) {
    const std::optional<double> deliverable = deliverable_by(day_budget.problem(), losses.design);
    Blame too_large;
    Blame remote;
    int beyond_total = 0;
    int explained = 0;
    std::map<Cause, int> others;
    for (int index = 0; index < losses.tally.days; ++index) {
        if (verdicts.of(losses.design, index) != recourse::Verdict::failed) continue;
        if (explained >= fewest_explained_days && allowance.deadline().passed()) break;
        ++explained;
        const model::Problem day = day_budget.day_problem(losses.design, days.day(index));
        const recourse::HopelessOrders hopeless = day_budget.solver().hopeless_orders(day);
        if (too_large.add(instance, day, hopeless.too_large) ||
            remote.add(instance, day, hopeless.out_of_reach))
            continue;
        if (deliverable && !model::fits(days.outline(index).required, *deliverable)) {
            ++beyond_total;
        } else {
            ++others[day_budget.solver().cause_of(day)];
        }
    }

    std::vector<std::string> causes;
    const auto add = [&](int count, const std::string& cause) {
        if (count <= 0) return;
        causes.push_back(fmt::format("on {} of {} {}", amount_text(count),
                                     count_text(losses.tally.days, "day"), cause));
    };
    const std::string& whose = losses.whose;
    const std::string rules = clock_rules_text(day_budget.problem());
    add(too_large.days, too_large_text(instance, too_large.customers));
    add(remote.days,
        fmt::format("no route within the roads{} reaches {}", rules, list_text(remote.customers)));
    add(beyond_total, fmt::format("the orders exceed the {} that {} can deliver",
                                  amount_text(deliverable.value_or(0)), whose));
    add(others[Cause::load],
        fmt::format("room for the load runs out: the orders cannot be divided over {}", whose));
    add(others[Cause::fleet],
        fmt::format("the fleet runs out: among {}, too few vehicles may visit some customers, or "
                    "have a road to them",
                    whose));
    add(others[Cause::time],
        fmt::format("time runs out: {} cannot drive the orders within the roads{}", whose, rules));
    add(losses.tally.failures - losses.tally.undecided - explained,
        fmt::format("{} fail for causes that there was no time to look into", whose));
    add(losses.tally.undecided,
        fmt::format("it is undecided whether {} can serve the orders: no routes were found, and no "
                    "proof that there are none",
                    whose));
    return causes;
}

std::string too_few_days(const SplitDays& days, double service_level) {
    if (service_level >= 100) {
        return "no number of days can confirm 100%; the plan at rho 1 is made for the worst case";
    }
    const double failing_share = 1 - service_level / 100;
    if (!days.recorded) {
        return fmt::format(
            "confirming {:g}% takes at least {}, which is more than the limit allowed",
            service_level, count_text(recourse::trials_to_confirm(failing_share), "day"));
    }
    return fmt::format(
        "a history of {} is too short: it supports at most {}%, and confirming {:g}% takes at "
        "least {}",
        count_text(days.choosing.size() + days.confirming.size(), "day"),
        promise_text(100 * (1 - recourse::share_bound(0, days.confirming.size())), service_level),
        service_level, count_text(history_needed(failing_share), "day"));
}

}  // namespace depotwise::service_level
